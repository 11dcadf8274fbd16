import os
import secrets

import pytest
from support import PUSH, ROOT

import hydrosoft
from hydrosoft._launch import Process

os.environ["HYDROSOFT_HOME"] = str(ROOT)
TOKEN = secrets.token_hex(16)


@pytest.fixture(scope="session", autouse=True)
def shared_server():
    """Scalar kernels give the bits of vector ones, and need no seconds to warm up."""
    with hydrosoft.Server.start(backend="scalar") as hydrosoft.Server._shared:
        yield


@pytest.fixture(scope="session")
def simulator():
    with hydrosoft.Simulator(PUSH) as opened:
        yield opened


@pytest.fixture(scope="session")
def daemon():
    """The address and token of a server with tight limits, for several clients."""
    limits = ["--max-message-mb=2", "--max-batch=5000", "--max-memory-mb=200", "--max-handles=24", "--max-calls=4"]
    process = Process(
        [str(ROOT / "scripts" / "hydrosoft")], ["--port=0", "--threads=2", "--backend=scalar", *limits], TOKEN
    )
    yield process.address, TOKEN
    process.stop()


@pytest.fixture
def remote(daemon):
    with hydrosoft.Server.connect(daemon[0], token=daemon[1]) as server:
        yield server
