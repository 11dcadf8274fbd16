"""The package keeps what each release promised, and a break would be seen."""

import json

import promises
import pytest
from support import ROOT

import hydrosoft

pytest.importorskip("torch", reason="the released names include those of hydrosoft.autograd")


def breaks(version="0.1.0"):
    promised = json.loads((ROOT / "compatibility" / version / "python.json").read_text("utf-8"))
    return promises.broken(promised, promises.current())


@pytest.mark.parametrize("version", [record.parent.name for record in ROOT.glob("compatibility/*/python.json")])
def test_every_release_is_kept(version):
    assert breaks(version) == []


@pytest.mark.parametrize(
    "step, message",
    [
        (lambda self, state, move, *, timeout=None: None, "lost: step() takes action"),
        (lambda self, action, state, *, timeout=None: None, "lost: step() takes state at 1"),
        (lambda self, state, *, action, timeout=None: None, "lost: step() takes action at 2"),
        (lambda self, state, action, /, *, timeout=None: None, "lost: step() takes action"),
        (lambda self, state, action: None, "lost: step() takes timeout"),
        (lambda self, state, action, *, timeout=1: None, "lost: step() defaults timeout=None"),
        (lambda self, state, action, *, seed, timeout=None: None, "now requires seed in step()"),
        (property(lambda self: None), "lost: step()"),
    ],
)
def test_a_changed_signature_is_seen(step, message, monkeypatch):
    monkeypatch.setattr(hydrosoft.Simulator, "step", step)
    assert f"hydrosoft.Simulator {message}" in breaks()


def test_a_lost_name_is_seen(monkeypatch):
    monkeypatch.setattr(hydrosoft, "__all__", [name for name in hydrosoft.__all__ if name != "Plan"])
    monkeypatch.delattr(hydrosoft.Gradients, "gradient")
    monkeypatch.setattr(hydrosoft.Rollouts, "__init__", lambda self: None)
    assert {
        "hydrosoft.Plan is gone",
        "hydrosoft.Gradients lost: gradient",
        "hydrosoft.Rollouts lost: cost",
    } <= set(breaks())


def test_additions_pass(monkeypatch):
    monkeypatch.setattr(hydrosoft.Simulator, "step", lambda self, state, action=None, seed=0, timeout=None: None)
    monkeypatch.setattr(hydrosoft.Simulator, "brand_new", lambda self, needed: None, raising=False)
    assert breaks() == []
