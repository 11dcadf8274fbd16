// The replay page: joins one or two episodes to the player. Two share their clock, camera and scales.
import { Box3 } from "three";
import { loadData } from "./data.js";
import { finishLoading, setTitle } from "./dom.js";
import { Episode } from "./episode.js";
import { listenToKeys } from "./keyboard.js";
import { MapScale } from "./map-scale.js";
import { Player } from "./player.js";
import { Side } from "./side.js";
import { Timeline } from "./timeline.js";
import { World } from "./world.js";

/** The length of a large force's arrow, as a share of the object's size. */
const ARROW_LENGTH = 0.18;
const MOST_STEPS = 100_000;

const byId = (id) => document.getElementById(id);
const distinct = (values) => [...new Set(values)];

/** Gives each episode a heading, and with two, a short tag for the plots: its law if they differ, else A or B. */
function nameEpisodes(episodes) {
  const titles = distinct(episodes.map(({ title }) => title));
  const laws = distinct(episodes.map(({ label }) => label.replace(/.* with /, "")));
  episodes.forEach((episode, side) => {
    const letter = laws.length < episodes.length ? "AB"[side] : "";
    const label =
      titles.length > 1
        ? `${episode.title}, ${episode.label}`
        : episode.label.replace(/./, (first) => first.toUpperCase());
    episode.heading = letter ? `${letter}: ${label}` : label;
    episode.tag = episodes.length > 1 ? letter || laws[side] : "";
  });
  setTitle(titles.join(" and "));
}

function playerFor(episodes) {
  const duration = Math.max(...episodes.map(({ frames, timeStep }) => (frames - 1) * timeStep));
  const timeStep = Math.max(Math.min(...episodes.map((episode) => episode.timeStep)), duration / MOST_STEPS);
  return new Player(Math.ceil(duration / timeStep - 1e-6), timeStep);
}

function sidesFor(episodes, worlds) {
  const bounds = worlds.reduce((all, world) => all.union(world.bounds), new Box3());
  const framing = { bounds, spread: worlds[0].spread() };
  const scales = new Map();
  const mapScaleOf = ({ name }) => {
    const namesakes = episodes.flatMap((episode) =>
      episode.touchers.filter((body) => body.name === name).map((body) => [episode, body]),
    );
    if (!scales.has(name)) scales.set(name, new MapScale(namesakes));
    return scales.get(name);
  };
  const sides = episodes.map(
    (episode, i) => new Side(byId("sides"), { episode, world: worlds[i], framing, mapScaleOf }),
  );
  const [left, right] = sides.map(({ viewport }) => viewport);
  if (left && right) {
    left.lead(right);
    right.lead(left);
  }
  return sides;
}

const episodes = (await loadData()).map((data) => new Episode(data));
nameEpisodes(episodes);
const worlds = episodes.map((episode) => new World(episode));
const sides = sidesFor(episodes, worlds);
const player = playerFor(episodes);
const timeline = new Timeline(byId("charts"), episodes, player);
let settings;
let metresPerNewton;

function show() {
  sides.forEach((side) => side.show(player.seconds, settings, metresPerNewton));
  timeline.show(player.step);
}

function applySettings() {
  const checked = ["fixed", "bodies", "paths"].map((id) => [id, byId(id).checked]);
  settings = { arrows: byId("arrows").value, ...Object.fromEntries(checked) };
  const force = Math.max(...worlds.map((world) => world.largeForce(settings)));
  metresPerNewton = force > 0 ? (ARROW_LENGTH * worlds[0].size) / force : 0;
  show();
}

byId("fixed").checked = !episodes.every(({ bodies }) => bodies.some((body) => body.movable && body.patch.rows.length));
byId("options").addEventListener("change", applySettings);
player.addEventListener("change", show);
listenToKeys(player, sides[0].viewport);
applySettings();
finishLoading();

// For the browser's console and for tests.
window.replay = { episodes, worlds, player };
