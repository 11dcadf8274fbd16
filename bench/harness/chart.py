"""Throughput against batch size, as one HTML page with an inline SVG."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from html import escape

from .rounds import Series

LEFT, RIGHT, TOP, BOTTOM = 80, 640, 50, 360
LABEL_GAP = 18
COLOURS = ("#0072b2", "#d55e00", "#009e73")


@dataclass(frozen=True)
class Axes:
    """Batch sizes are evenly spaced, since each is a multiple of the last. Rates are linear from zero."""

    sizes: Sequence[int]
    tick: float
    ticks: int

    @staticmethod
    def around(sizes: Sequence[int], highest: float) -> "Axes":
        power = 10.0 ** math.floor(math.log10(highest / 6))
        tick = next(power * factor for factor in (1, 2, 5, 10) if 6 * power * factor >= highest)
        return Axes(sizes, tick, math.ceil(highest / tick))

    def x(self, index: int) -> float:
        return LEFT + (RIGHT - LEFT) * index / max(1, len(self.sizes) - 1)

    def y(self, rate: float) -> float:
        return BOTTOM - (BOTTOM - TOP) * rate / (self.tick * self.ticks)

    def draw(self) -> Iterator[str]:
        for index in range(self.ticks + 1):
            y = self.y(index * self.tick)
            yield f'<path d="M{LEFT} {y:.1f}H{RIGHT}" stroke="#ddd"/>'
            yield f'<text x="{LEFT - 12}" y="{y + 4:.1f}" text-anchor="end">{index * self.tick:,.0f}</text>'
        for index, size in enumerate(self.sizes):
            yield f'<text x="{self.x(index):.1f}" y="{BOTTOM + 22}" text-anchor="middle">{size:,}</text>'
        yield f'<text x="8" y="{TOP - 24}">Control steps a second, over all trajectories</text>'
        yield f'<text x="{(LEFT + RIGHT) / 2}" y="{BOTTOM + 48}" text-anchor="middle">Trajectories in a batch</text>'


def line(axes: Axes, rates: Sequence[Series], colour: str) -> Iterator[str]:
    points = " ".join(f"{axes.x(index):.1f},{axes.y(rate.median):.1f}" for index, rate in enumerate(rates))
    yield f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="2"/>'
    for index, rate in enumerate(rates):
        x = f"{axes.x(index):.1f}"
        yield f'<path d="M{x} {axes.y(min(rate.values)):.1f}V{axes.y(max(rate.values)):.1f}" stroke="{colour}"/>'
        yield f'<circle cx="{x}" cy="{axes.y(rate.median):.1f}" r="4" fill="{colour}"><title>{rate}</title></circle>'


def page(sizes: Sequence[int], lines: Mapping[str, Sequence[Series]], caption: str) -> str:
    axes = Axes.around(sizes, max(value for rates in lines.values() for rate in rates for value in rate.values))
    parts = list(axes.draw())
    label_y = -math.inf
    for colour, (name, rates) in sorted(zip(COLOURS, lines.items()), key=lambda entry: -entry[1][1][-1].median):
        parts += line(axes, rates, colour)
        label_y = max(label_y + LABEL_GAP, axes.y(rates[-1].median) + 4)
        parts.append(f'<text x="{RIGHT + 12}" y="{label_y:.1f}" fill="{colour}">{escape(name)}</text>')
    drawing = "\n".join(parts)
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>Throughput against batch size</title>
<body style="max-width: 840px; margin: 2em auto; font-family: system-ui, sans-serif; color: #222; background: #fff">
<h1 style="font-size: 1.3em">Throughput against batch size</h1>
<p>{escape(caption)}</p>
<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 840 420" font-size="13" fill="#444" role="img"
     aria-label="Throughput against batch size">
{drawing}
</svg>
</html>
"""
