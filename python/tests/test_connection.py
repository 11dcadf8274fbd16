import io
import os
import signal
import subprocess
import sys
import tarfile
import traceback

import numpy as np
import pytest
from support import ENDLESS, ROOT, python, random_actions

import hydrosoft as hs
from hydrosoft import _bundled, _server
from hydrosoft.v1 import hydrosoft_pb2 as pb

FIRST_RELEASE = "431bc01"
RELEASED_PROGRAM = """if True:
    import sys, numpy, hydrosoft as hs
    assert not hasattr(hs, "identify")
    server = hs.Server.connect(sys.argv[1], token=sys.argv[2])
    simulator = hs.Simulator("planar-push", server=server)
    sensor = hs.TactileSensor("planar-push", "bubble", server=server)
    state = simulator.start()
    seen = hs.Observation(state.object_pose, state.body_pose, {"bubble": sensor.markers(state)})
    plan = hs.Controller("planar-push", samples=8, horizon=2, server=server).plan(seen)
    stepped = hs.Simulations("planar-push", 2, server=server).step(numpy.stack([plan.action] * 2))
    found = simulator.gradient(plan.actions[None])
    print(numpy.allclose(stepped.object_pose[1], found.object_pose[0, 1], atol=1e-6), plan.action[0, 0] > 0)
"""


def test_the_released_client_works_against_this_server(daemon, tmp_path):
    archive = subprocess.run(["git", "archive", FIRST_RELEASE, "python/src"], cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip(f"the released client is in commit {FIRST_RELEASE}, which this checkout lacks")
    tarfile.open(fileobj=io.BytesIO(archive.stdout)).extractall(tmp_path)
    program = python(RELEASED_PROGRAM, *daemon, env={"PYTHONPATH": str(tmp_path / "python" / "src")})
    assert program.communicate()[0] == "True True\n"


def test_swapped_axes_are_caught(simulator):
    request = pb.RolloutRequest(size=3, horizon=5, actions=random_actions(5, 3).tobytes())
    assert len(simulator._call("Rollout", request, pb.RolloutReply).cost) == 12
    request.shapes["actions"].lengths.extend([5, 3, 2, 6])
    with pytest.raises(hs.InvalidInput, match=r"shape \[5, 3, 2, 6\].* must have \[3, 5, 2, 6\]"):
        simulator._call("Rollout", request, pb.RolloutReply)


def test_forward_mode_gives_locked_components_on_request(simulator):
    actions = random_actions(1, 2)
    assert not simulator.gradient(actions, mode="forward").gradient[0, :, 1].any()
    whole = simulator.gradient(actions).gradient
    found = simulator.gradient(actions, mode="forward", locked=True).gradient
    np.testing.assert_allclose(found, whole, atol=1e-3 * abs(whole).max())


def test_a_long_call_lives_on_and_a_frozen_server_is_noticed(monkeypatch):
    monkeypatch.setattr(_server, "_PING_SECONDS", 1)
    with hs.Server.start(backend="scalar", threads=1) as server:
        endless = hs.Simulator(ENDLESS, server=server)
        with pytest.raises(hs.DeadlineExceeded):
            endless.rollout(random_actions(64, 500), timeout=5)
        os.kill(server.pid, signal.SIGSTOP)
        try:
            with pytest.raises(hs.ServerUnavailable):
                endless.rollout(random_actions(1, 1), timeout=120)
        finally:
            os.kill(server.pid, signal.SIGKILL)


@pytest.mark.parametrize("ending", ["\nmore", "\u00e9", "\ufeff", "\x00", "\udcff", " more", "x" * 20_000, "x"])
def test_a_bad_token_is_never_printed(daemon, capfd, ending):
    address, token = daemon
    for given in (token + ending, (token + ending).encode(errors="replace")):
        with pytest.raises(hs.HydrosoftError, match="token") as refusal:
            hs.Server.connect(address, token=given)
        assert token not in "".join([*traceback.format_exception(refusal.value), *capfd.readouterr()])


@pytest.mark.skipif(sys.platform != "linux", reason="only on Linux does the locale decide how Java reads a path")
@pytest.mark.parametrize(
    "variables", [{}, {"LANG": "xx_XX.UTF-8"}, {"LC_ALL": "xx_XX.UTF-8"}, {"LANG": "C.UTF-8", "LC_TIME": "xx_XX.UTF-8"}]
)
def test_java_gets_a_locale_that_is_installed(monkeypatch, variables):
    for name in [name for name in os.environ if name == "LANG" or name.startswith("LC_")]:
        monkeypatch.delenv(name)
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    assert _bundled.environment()["LC_ALL"] == "C.UTF-8"
    script = f'. "{ROOT}/scripts/lib/java.sh"; use_working_locale; locale charmap'
    assert subprocess.check_output(["sh", "-c", script], stderr=subprocess.STDOUT) == b"UTF-8\n"


def test_a_locale_that_works_is_kept(monkeypatch):
    monkeypatch.setenv("LC_ALL", "C.utf8")
    assert _bundled.environment()["LC_ALL"] == "C.utf8"
