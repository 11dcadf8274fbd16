// One episode's panel: its heading, its 3D view and its sensor maps.
import { Sphere } from "three";
import { BELIEF, GOAL, PLAN, RUNNER_UP, SLIP, STICK, TRAIL } from "./colours.js";
import { element, formatNumber, key } from "./dom.js";
import { SensorMap } from "./sensor-map.js";
import { gridSpacing } from "./solids.js";
import { Viewport } from "./viewport.js";

const NO_WEBGL =
  "The 3D view needs WebGL 2, which this browser lacks or has turned off. The maps and plots work without it.";

function notesOf({ notes, touchers }) {
  const merged = touchers
    .filter(({ patch }) => patch.mergedWithin)
    .map(({ name, patch }) => `${name} (${formatNumber(1000 * patch.mergedWithin)} mm)`);
  return merged.length ? [...notes, `Close contact points are drawn as one for: ${merged.join(", ")}.`] : notes;
}

export class Side {
  #episode;
  #world;
  #maps;
  #error = element("b", "");
  #phase = element("span", "phase");
  #arrowScale = element("span", "");

  /** `mapScaleOf` gives the scale of a body's map, and `framing` what the camera starts by showing. */
  constructor(parent, { episode, world, framing, mapScaleOf }) {
    this.#episode = episode;
    this.#world = world;
    const view = element("div", "view");
    const maps = element("div", "maps");
    const details = element("span", "muted", episode.details.join(" · "));
    const notes = notesOf(episode).map((note) => element("p", "note", note));
    parent.append(element("section", "card side", element("h2", "", episode.heading, details), ...notes, view, maps));
    this.viewport = Viewport.open(view, world.scene, framing);
    view.append(this.viewport ? this.#legend() : element("p", "note", NO_WEBGL));
    if (episode.errors) view.append(element("div", "error muted", "Error", this.#error, this.#phase));
    this.#maps = episode.touchers
      .filter((body) => body.movable || body.patch.rows.length)
      .sort((one, other) => other.movable - one.movable)
      .map((body) => [body, new SensorMap(maps, body, mapScaleOf(body))]);
  }

  show(seconds, settings, metresPerNewton) {
    const episode = this.#episode;
    const frame = episode.frameAt(seconds);
    this.#world.show(frame, settings, metresPerNewton);
    this.viewport?.redraw();
    this.#maps.forEach(([body, map]) => map.show(episode.contactsOn(frame, body)));
    this.#error.textContent = `${formatNumber(episode.errors?.[frame])} mm`;
    this.#phase.textContent = episode.phases?.[Math.min(frame, episode.frames - 2)] ?? "";
    this.#arrowScale.textContent = metresPerNewton ? `arrows ${formatNumber(1000 * metresPerNewton)} mm/N` : "";
  }

  #legend() {
    const { goal, candidates, tried, belief, bodies } = this.#episode;
    const spacing = gridSpacing(this.#world.bounds.getBoundingSphere(new Sphere()).radius);
    const entries = [
      key(STICK, "stick"),
      key(SLIP, "slip"),
      goal && key(GOAL, "goal"),
      key(TRAIL, "path so far"),
      candidates && key(PLAN, "best plans"),
      tried && key(RUNNER_UP, "contacts tried"),
      belief && key(BELIEF, "where the goal may be"),
      this.#arrowScale,
      bodies.some(({ mesh }) => !mesh) && element("span", "", `grid ${formatNumber(1000 * spacing)} mm`),
    ];
    return element("div", "keys", ...entries.filter(Boolean));
  }
}
