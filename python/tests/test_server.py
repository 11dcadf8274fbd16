import concurrent.futures
import gc
import os
import signal
import subprocess
from pathlib import Path

import grpc
import pytest
from support import ENDLESS, PUSH, await_that, python, random_actions

import hydrosoft


def work(daemon, seed):
    with hydrosoft.Server.connect(daemon[0], token=daemon[1]) as server:
        simulator = hydrosoft.Simulator(PUSH, server=server)
        controller = hydrosoft.Controller(PUSH, seed=seed, server=server)
        simulations = hydrosoft.Simulations(PUSH, 2, server=server)
        controller.set_goal(controller.draw_goals(2, seed)[1])
        results = [simulator.gradient(random_actions(4, 3, seed)).gradient]
        for _ in range(2):
            results.append(controller.plan(simulations.states([0])[0]).action)
            results.append(simulations.step([results[-1], -results[-1]]).wrench)
        return b"".join(result.tobytes() for result in results)


def test_eight_clients_at_once_each_get_what_they_get_alone(daemon, remote):
    alone = [work(daemon, seed) for seed in range(8)]
    with concurrent.futures.ThreadPoolExecutor(8) as pool:
        assert list(pool.map(work, [daemon] * 8, range(8))) == alone
    assert len(set(alone)) == 8
    assert remote.info().open_handles == 0


def test_a_deadline_stops_the_work(remote):
    with hydrosoft.Simulator(ENDLESS, server=remote) as simulator:
        idle = remote.info().reserved_bytes
        with pytest.raises(hydrosoft.DeadlineExceeded):
            simulator.rollout(random_actions(64, 500), outputs=[], timeout=0.3)
        await_that(lambda: remote.info().reserved_bytes <= idle)


def test_limits_are_refused_by_name(remote):
    simulator = hydrosoft.Simulator(PUSH, server=remote)
    for call, option in [
        (lambda: simulator.rollout(random_actions(1000, 50)), "--max-message-mb"),
        (lambda: simulator.rollout(random_actions(5001, 1)), "--max-batch"),
        (lambda: simulator.rollout(random_actions(5000, 1), outputs=["states"]), "--max-memory-mb"),
        (lambda: hydrosoft.Simulations(PUSH, 5000, server=remote), "--max-memory-mb"),
        (lambda: hydrosoft.Simulator({**PUSH, "object": {"samples": 10**6}}, server=remote), "--max-memory-mb"),
        (lambda: [hydrosoft.Simulator(PUSH, server=remote) for _ in range(24)], "--max-handles"),
    ]:
        with pytest.raises(hydrosoft.LimitExceeded, match=option):
            call()
    gc.collect()
    assert remote.info().open_handles == 1
    assert simulator.rollout(random_actions(1, 1)).status[0] == 0
    simulator.close()
    assert remote.info().open_handles == 0
    with pytest.raises(hydrosoft.HandleClosed):
        simulator.start()


def test_health_needs_no_token(daemon):
    with grpc.insecure_channel(daemon[0], [("grpc.enable_http_proxy", 0)]) as channel:
        assert channel.unary_unary("/grpc.health.v1.Health/Check")(b"", 30) == b"\x08\x01"  # status: SERVING


def test_tls_and_the_token_and_a_client_killed_in_mid_call(tmp_path):
    certificate, key, token = tmp_path / "cert.pem", tmp_path / "key.pem", "a-token-for-this-test"
    request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -days 1 -addext".split()
    subprocess.run(
        ["openssl", *request, "subjectAltName=IP:127.0.0.1", "-out", certificate, "-keyout", key], check=True
    )
    (tmp_path / "token").write_text(token + "\n")
    options = ["--port=0", "--idle-seconds=2", "--backend=scalar", f"--tls-cert={certificate}", f"--tls-key={key}"]
    command = hydrosoft._launch.find_command(None)
    process = hydrosoft._launch.Process(command, [*options, f"--token-file={tmp_path / 'token'}"], "")
    code = """if True:
        import hydrosoft, support, sys
        server = hydrosoft.Server.connect(sys.argv[1], tls=sys.argv[2])
        hydrosoft.Simulator(support.ENDLESS, server=server).rollout(support.random_actions(64, 500))
    """
    try:
        for refused in ({"tls": certificate}, {"tls": certificate, "token": token + "x"}):
            with pytest.raises(hydrosoft.ServerUnavailable, match="token is missing or wrong"):
                hydrosoft.Server.connect(process.address, **refused)
        for untrusting in ({"token": token}, {"token": token, "tls": True}):
            with pytest.raises(hydrosoft.ServerUnavailable, match="cannot use the server"):
                hydrosoft.Server.connect(process.address, **untrusting)

        with hydrosoft.Server.connect(process.address, token=token, tls=certificate) as server:
            with python(code, process.address, certificate, env={"HYDROSOFT_TOKEN": token}) as client:
                try:
                    await_that(lambda: server.info().reserved_bytes > 20 << 20)
                finally:
                    client.kill()
            # The call stops, and its handle goes once it has been idle.
            await_that(lambda: server.info().reserved_bytes == 0)
            assert hydrosoft.Simulator(PUSH, server=server).rollout(random_actions(1, 1)).status[0] == 0
    finally:
        process.stop()


def test_only_loopback_counts_as_local():
    addresses = {
        "127.0.0.1:1": True,
        "[::1]:1": True,
        "localhost:1": True,
        "192.0.2.1:1": False,
        "localhost.a:1": False,
    }
    assert {address: hydrosoft._server.is_loopback(address) for address in addresses} == addresses


@pytest.mark.skipif(not Path("/proc/self").exists(), reason="needs /proc")
def test_a_started_server_ends_when_python_is_killed():
    code = """if True:
        import hydrosoft, os, time
        server = hydrosoft.Server.start()
        if child := os.fork():
            print(server.pid, child, flush=True)
        time.sleep(120)
    """

    def is_running(pid):
        try:
            return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
        except OSError:
            return False

    with python(code) as parent:
        server, child = map(int, parent.stdout.readline().split())
        try:
            assert is_running(server)
            parent.kill()
            await_that(lambda: not is_running(server))
        finally:
            parent.kill()
            os.kill(child, signal.SIGKILL)


def test_a_server_that_cannot_start_says_why(tmp_path):
    with pytest.raises(hydrosoft.ServerUnavailable, match="status 2\n.*--max-calls must be"):
        hydrosoft.Server.start(options=["--max-calls", "0"])
    with pytest.raises(hydrosoft.ServerUnavailable, match="neither the hydrosoft command nor a folder"):
        hydrosoft.Server.start(tmp_path)
