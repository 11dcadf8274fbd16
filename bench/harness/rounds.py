"""Interleaved, repeated measurement. A ratio is taken within each round, so that drift in the machine cancels."""

import math
import statistics
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

Trial = Callable[[], float]


@dataclass(frozen=True)
class Series:
    """One quantity, once for each round."""

    values: tuple[float, ...]

    @property
    def median(self) -> float:
        return statistics.median(self.values)

    def __truediv__(self, other: "Series") -> "Series":
        """The baseline rounds its rates to whole numbers, so a tiny workload on a busy machine can report zero."""
        pairs = zip(self.values, other.values, strict=True)
        return Series(tuple(mine / theirs if theirs else math.inf for mine, theirs in pairs))

    def __mul__(self, factor: float) -> "Series":
        return Series(tuple(value * factor for value in self.values))

    def __str__(self) -> str:
        if self.median >= 100:
            return f"{self.median:,.0f}"
        spread = f" ({min(self.values):.2f} to {max(self.values):.2f})" if len(self.values) > 1 else ""
        return f"{self.median:.2f}{spread}"


def interleave(trials: Mapping[str, Trial], rounds: int) -> dict[str, Series]:
    """Runs every trial once in each round, backwards in every other one."""
    values: dict[str, list[float]] = {name: [] for name in trials}
    for index in range(rounds):
        for name in reversed(list(trials)) if index % 2 else trials:
            values[name].append(trials[name]())
            print(f"  round {index + 1}/{rounds}  {name}: {Series((values[name][-1],))}", file=sys.stderr)
    return {name: Series(tuple(measured)) for name, measured in values.items()}


def table(title: str, columns: Sequence[str], rows: Sequence[Sequence[object]]) -> str:
    """A Markdown table that also lines up in a terminal."""
    cells = [list(columns), *([str(cell) for cell in row] for row in rows)]
    widths = [max(len(row[column]) for row in cells) for column in range(len(columns))]
    cells.insert(1, ["-" * width for width in widths])
    lines = ("| " + " | ".join(cell.ljust(width) for cell, width in zip(row, widths)) + " |" for row in cells)
    return f"### {title}\n\n" + "\n".join(lines) + "\n"
