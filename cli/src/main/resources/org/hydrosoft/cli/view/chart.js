// A titled plot against time, whose legend reads out the values at one moment.
import uPlot from "uplot";
import { element, formatNumber, key } from "./dom.js";

const AXIS = {
  stroke: "#5d6b7a",
  font: "11px system-ui, sans-serif",
  grid: { stroke: "#edf0f4", width: 1 },
  ticks: { show: false },
  gap: 4,
};

const isPowerOfTen = (value) => Math.abs(Math.log10(value) - Math.round(Math.log10(value))) < 1e-6;
const tick = (value) => (Math.abs(value) >= 1e-4 ? String(Number(value.toPrecision(6))) : formatNumber(value));

function options({ time, series, logarithmic, fromZero }) {
  const fromZeroRange = (_, least, most) => [0, most > 0 ? 1.08 * most : 1];
  const values = {
    ...AXIS,
    size: 52,
    space: 22,
    values: (_, ticks) => ticks.map((at) => (at === null ? "" : tick(at))),
  };
  const decades = { filter: (_, ticks) => ticks.map((at) => (isPowerOfTen(at) ? at : null)), grid: { show: false } };
  return {
    width: 300,
    height: 100,
    padding: [8, 16, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
    scales: {
      x: { time: false, range: [0, time.at(-1) || 1] },
      y: logarithmic ? { distr: 3 } : fromZero ? { range: fromZeroRange } : {},
    },
    axes: [
      { ...AXIS, size: 22, values: (_, ticks) => ticks.map((at) => `${tick(at)} s`) },
      logarithmic ? { ...values, ...decades } : values,
    ],
    series: [
      {},
      ...series.map(({ colour, dashed, width = 1.75 }) => ({
        stroke: colour,
        width,
        dash: dashed ? [5, 4] : [],
        spanGaps: true,
      })),
    ].map((line) => ({ ...line, points: { show: false } })),
  };
}

export class Chart {
  #readouts = [];
  #series;
  #unit;

  /** Each of the series has a label, a colour and values, one for each time, and may be dashed. */
  constructor(parent, { title, remark = "", unit, time, series, ...scale }) {
    this.#series = series;
    this.#unit = unit;
    const area = element("div", "plot");
    const heading = element("h3", "", `${title} (${unit}) `, element("span", "muted", remark));
    const keys = element("div", "keys", ...series.map((line) => this.#key(line)));
    parent.append(element("figure", "card chart", heading, keys, area));
    const drawable = (value) => (Number.isFinite(value) && (value > 0 || !scale.logarithmic) ? value : null);
    const columns = [Array.from(time), ...series.map((line) => Array.from(time, (_, i) => drawable(line.values[i])))];
    this.plot = new uPlot(options({ time, series, ...scale }), columns, area);
    new ResizeObserver(() => this.plot.setSize({ width: area.clientWidth, height: area.clientHeight })).observe(area);
  }

  /** Shows the values at this index of the times, or none for null. */
  readOut(index) {
    this.#series.forEach((line, i) => {
      const value = line.values[index];
      this.#readouts[i].value = Number.isFinite(value) ? `${formatNumber(value)} ${this.#unit}` : "";
    });
  }

  #key({ label, colour, dashed }) {
    const readout = element("output", "");
    readout.setAttribute("aria-live", "off");
    this.#readouts.push(readout);
    const made = key(colour, label, readout);
    if (dashed) made.style.setProperty("--stroke", "dotted");
    return made;
  }
}
