// The plots of a replay. They share the scrubber's moment, and move it when they are clicked or dragged.
import { Chart } from "./chart.js";
import { SLIP } from "./colours.js";
import { element } from "./dom.js";
import { range } from "./episode.js";

const SIDE_COLOURS = ["#1c2733", "#c2410c"];
const LEAST_LOGARITHMIC_SPAN = 30;
const LEAST_ERROR_MM = 1e-4;

function spansDecades(series) {
  const values = Float64Array.from(series.flatMap((line) => line.values).filter(Number.isFinite)).sort();
  return values.at(-1) > LEAST_LOGARITHMIC_SPAN * Math.max(values[0], LEAST_ERROR_MM);
}

export class Timeline {
  #episodes;
  #time;
  #charts;

  constructor(parent, episodes, player) {
    this.#episodes = episodes;
    this.#time = range(player.lastStep + 1).map((step) => step * player.timeStep);
    const errors = this.#ofEpisodes("errors", "error");
    const plots = [
      {
        title: "Error",
        remark: "mean distance from the goal",
        unit: "mm",
        series: errors,
        logarithmic: spansDecades(errors),
      },
      { title: "Normal force", remark: "sum over points", unit: "N", series: this.#ofBodies("normal") },
      { title: "Shear force", remark: "sum of sizes over points", unit: "N", series: this.#ofBodies("shear") },
      { title: "Load", remark: "as a share of its limit", unit: "%", series: this.#ofLimits() },
      {
        title: "Belief",
        remark: "spread of where the goal may be",
        unit: "mm",
        series: this.#ofEpisodes("beliefSpreads", "spread"),
      },
      {
        title: "Planning time",
        remark: "for the next step",
        unit: "ms",
        series: this.#ofEpisodes("planTimes", "time"),
      },
    ];
    this.#charts = plots
      .filter(({ series }) => series.length)
      .map((plot) => this.#tied(new Chart(parent, { ...plot, time: this.#time, fromZero: true }), player));
  }

  show(step) {
    for (const { chart, line } of this.#charts) {
      chart.readOut(step);
      line.style.left = `${(100 * step) / Math.max(this.#time.length - 1, 1)}%`;
    }
  }

  /** An episode's values at the shared times, with none after its end. */
  #resampled(episode, values) {
    const end = (episode.frames - 1 + 1e-6) * episode.timeStep;
    return this.#time.map((seconds) => (seconds <= end ? values[episode.frameAt(seconds)] : undefined));
  }

  #ofEpisodes(member, label) {
    return this.#episodes
      .map(
        (episode, side) =>
          episode[member] && {
            label: episode.tag || label,
            colour: SIDE_COLOURS[side],
            dashed: side > 0,
            values: this.#resampled(episode, episode[member]),
          },
      )
      .filter(Boolean);
  }

  #ofBodies(member) {
    return this.#episodes.flatMap((episode, side) =>
      episode.touchers
        .filter((body) => body.movable || body.patch.rows.length)
        .map((body, i, shown) => ({
          // Opposed fingers carry equal forces, so earlier lines are wider, and show from under later ones.
          width: i < shown.filter(({ movable }) => movable).length - 1 ? 3 : 1.75,
          label: episode.tag ? `${body.name}, ${episode.tag}` : body.name,
          colour: body.colour,
          dashed: side > 0,
          values: this.#resampled(episode, body.patch[member]),
        })),
    );
  }

  /** Each body that has a max_force, and the joint that works hardest. */
  #ofLimits() {
    const lines = this.#episodes.flatMap((episode, side) =>
      [...episode.bodies, { name: "joints", colour: SIDE_COLOURS[side], forceShares: episode.effortShares }]
        .filter(({ forceShares }) => forceShares)
        .map(({ name, colour, forceShares }) => ({
          label: episode.tag ? `${name}, ${episode.tag}` : name,
          colour,
          dashed: side > 0,
          values: this.#resampled(episode, forceShares).map((share) => 100 * share),
        })),
    );
    const limit = { label: "limit", colour: SLIP, dashed: true, width: 1, values: this.#time.map(() => 100) };
    return lines.length ? [...lines, limit] : [];
  }

  #tied(chart, player) {
    const { over } = chart.plot;
    const line = over.appendChild(element("div", "now"));
    const seek = (event) => {
      const { left, width } = over.getBoundingClientRect();
      if (event.buttons === 1) player.seek(Math.round((player.lastStep * (event.clientX - left)) / width));
    };
    over.addEventListener("pointerdown", (event) => {
      over.setPointerCapture(event.pointerId);
      seek(event);
    });
    over.addEventListener("pointermove", (event) => over.hasPointerCapture(event.pointerId) && seek(event));
    return { chart, line };
  }
}
