// The page's colours. Stick and slip are blue and vermilion, which colour-blind readers can tell apart.

export const STICK = "#0b62c4";
export const SLIP = "#e8480c";
export const GOAL = "#14a06f";
export const PLAN = "#9333d6";
export const RUNNER_UP = "#cfa6ee";
export const NO_GAIN = "#8a939e";
export const BELIEF = "#d99a00";
export const TRAIL = "#1c2733";
export const OBJECT = "#e3cfa4";

const BODIES = ["#1596b4", "#d1568f", "#b98a10", "#6a62d8", "#5c9a2c", "#a9603a"];
const FIXED_PLANE = "#7d8b9a";

export function bodyColour(body, index) {
  return body.mesh || body.movable ? BODIES[index % BODIES.length] : FIXED_PLANE;
}

/** From no pressure to the most. It stays light, so that arrows can be read on top of it. */
export const PRESSURE = [
  [255, 250, 214],
  [222, 240, 166],
  [160, 216, 160],
  [98, 185, 163],
];

export function pressureColour(share) {
  const at = Math.min(Math.max(share, 0), 1) * (PRESSURE.length - 1);
  const below = Math.min(Math.floor(at), PRESSURE.length - 2);
  return PRESSURE[below].map((part, i) => part + (at - below) * (PRESSURE[below + 1][i] - part));
}
