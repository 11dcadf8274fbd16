"""Runs the `python` blocks of the README and the docs. Those of one page run in order, and share their names."""

import re

import pytest
from support import ROOT

BLOCK = re.compile(r"^```python\n(.*?)^```", re.MULTILINE | re.DOTALL)
PAGES = [
    page for page in sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]) if BLOCK.search(page.read_text("utf-8"))
]


def test_the_python_page_is_among_them():
    assert ROOT / "docs" / "python.md" in PAGES


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_blocks_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for folder in ("bench", "examples"):
        (tmp_path / folder).symlink_to(ROOT / folder)
    text, names = page.read_text("utf-8"), {}
    for block in BLOCK.finditer(text):
        if "import torch" in block[1]:
            pytest.importorskip("torch")
        blank_lines = "\n" * text.count("\n", 0, block.start(1))  # A traceback then has the page's line numbers.
        exec(compile(blank_lines + block[1], page, "exec"), names)
