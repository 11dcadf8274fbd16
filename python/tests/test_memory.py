"""The server under long use, in a small heap. bench/server_memory.py compares what it counts with the live heap."""

import numpy as np
import pytest
from support import PUSH, await_that, random_actions

import hydrosoft as hs

TETRAHEDRON = b"v 0 0 0\nv .1 0 0\nv 0 .1 0\nv 0 0 .1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n"


@pytest.fixture(scope="module")
def small():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("HYDROSOFT_JAVA_OPTS", "-Xmx112m")
        with hs.Server.start(backend="scalar", threads=2) as server:
            yield server


def test_closing_frees_what_a_cost_compiled(small):
    for k in range(60):
        with hs.Simulator(PUSH, cost=lambda step: step.object().position.x * k, server=small) as simulator:
            opened = small.info().reserved_bytes
            assert simulator.gradient(random_actions(1, 1)).status[0] == 0
            assert small.info().reserved_bytes > opened
    await_that(lambda: small.info().reserved_bytes == 0)


def test_a_distance_grid_is_refused_before_it_is_built(small, tmp_path):
    (tmp_path / "corner.obj").write_bytes(TETRAHEDRON)
    shape = {"type": "mesh", "file": str(tmp_path / "corner.obj"), "units": "m", "resolution": 256}
    with pytest.raises(hs.LimitExceeded, match="the distance grid of .*corner.obj needs 6[45] MB"):
        hs.Simulator({**PUSH, "bodies": [{**PUSH["bodies"][0], "shape": shape}, PUSH["bodies"][1]]}, server=small)
    assert small.info().reserved_bytes == 0


def test_a_hand_is_charged_only_for_the_pairs_that_touch(small):
    with hs.Controller("hand-turn", samples=8, horizon=2, iterations=1, server=small) as controller:
        assert np.isfinite(controller.plan(controller.start()).cost)
