"""Commands that write, on a real file system that is full or read-only. Permissions would not stop root."""

import shutil
import subprocess

import numpy as np
import pytest
from support import COMMAND, random_actions

COMMANDS = {
    "a file": ["rollout", "planar-push", "--actions", "actions.npy", "--backend", "scalar", "--out", "disk/out.npz"],
    "a folder": ["run", "planar-push", "--steps", "1", "--samples", "8", "--backend", "scalar", "--out", "disk/out"],
}


def on_a_small_disk(folder, options, *words):
    """The mount is private to the command, and goes with it."""
    script = f'mount -t tmpfs -o size=4k,{options} none disk && {{ head -c 4096 /dev/zero >disk/filler; "$@"; }}'
    private = ["unshare", "--map-root-user", "--mount", "sh", "-c", script, "sh"]
    return subprocess.run([*private, *words], cwd=folder, capture_output=True, text=True)


@pytest.mark.parametrize("command", COMMANDS)
@pytest.mark.parametrize("options, status, cause", [("rw", 1, "the disk is full"), ("ro", 2, "disk is read-only")])
def test_a_full_disk_and_a_read_only_folder_are_named(tmp_path, command, options, status, cause):
    (tmp_path / "disk").mkdir()
    if not shutil.which("unshare") or on_a_small_disk(tmp_path, "rw", "true").returncode:
        pytest.skip("a small file system cannot be mounted here: that needs Linux, unshare and user namespaces")
    np.save(tmp_path / "actions.npy", random_actions(1, 1))
    ended = on_a_small_disk(tmp_path, options, COMMAND, *COMMANDS[command])
    assert cause in ended.stderr and "Exception" not in ended.stderr
    assert ended.returncode == status


def test_a_state_that_cannot_be_saved_names_its_file(simulator, tmp_path):
    state = simulator.start()
    with pytest.raises(FileNotFoundError, match="absent/my.state"):
        state.save(tmp_path / "absent" / "my.state")
