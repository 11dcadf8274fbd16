// One body's map: pressure as colour, and the shear that it puts on the object as arrows.
import { Vector2, Vector3 } from "three";
import { PRESSURE, SLIP, STICK, pressureColour } from "./colours.js";
import { element, formatNumber, key, roundDown } from "./dom.js";
import { pressureOf } from "./map-scale.js";

const BACKGROUND = "#f3f5f8";
const MUTED = "#5d6b7a";
const MARGIN = 16;
const LEAST_ARROW_SPACING = 11;

/** A point colours the pixels that are nearest to it, as far as this many times the root of its area. */
const TILE_REACH = 0.78;

/** Where points lie too close for an arrow each, those in each square of the picture share one. */
function pooled(spots, side) {
  const squares = new Map();
  for (const { x, y, shear, area, slips } of spots) {
    const name = `${Math.floor(x / side)} ${Math.floor(y / side)}`;
    const sum = squares.get(name) ?? { x: 0, y: 0, shear: new Vector3(), area: 0, slipping: 0 };
    sum.area += area;
    sum.x += ((x - sum.x) * area) / sum.area;
    sum.y += ((y - sum.y) * area) / sum.area;
    sum.slipping += slips ? area : 0;
    sum.slips = sum.slipping > sum.area / 2;
    sum.shear.add(shear);
    squares.set(name, sum);
  }
  return squares.values();
}

export class SensorMap {
  #canvas = element("canvas", "");
  #pen = this.#canvas.getContext("2d");
  #summary = element("span", "muted");
  #scale;
  #contacts = [];
  #pixelsPerMetre;

  constructor(parent, body, scale) {
    this.#scale = scale;
    const bar = element("i", "");
    bar.style.background = `linear-gradient(to right, ${PRESSURE.map((colour) => `rgb(${colour})`)})`;
    const legend = element(
      "div",
      "colour-bar muted",
      "Pressure 0",
      bar,
      `≥ ${formatNumber(scale.pressure / 1000)} kPa`,
    );
    const heading = element("h3", "", key(body.colour, body.name), " ", this.#summary);
    this.#canvas.setAttribute("role", "img");
    this.#canvas.setAttribute("aria-label", `Pressure and shear of ${body.name}`);
    parent.append(element("figure", "map", heading, this.#canvas, legend));
    new ResizeObserver(() => this.#draw()).observe(this.#canvas);
  }

  /** Takes contacts in the body's frame. */
  show(contacts) {
    const areaOf = (some) => some.reduce((sum, { area }) => sum + area, 0);
    const area = areaOf(contacts);
    const slipping = Math.round((100 * areaOf(contacts.filter(({ slips }) => slips))) / area);
    this.#summary.textContent = area ? `${formatNumber(1e6 * area)} mm², ${slipping}% slipping` : "no contact";
    this.#contacts = contacts;
    this.#draw();
  }

  #draw() {
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    if (!width || !height) return;
    const size = this.#scale.bounds.getSize(new Vector2());
    const centre = this.#scale.bounds.getCenter(new Vector2());
    this.#pixelsPerMetre = Math.min((width - MARGIN) / size.x, (height - MARGIN) / size.y);
    const spots = this.#contacts.map((contact) => {
      const at = this.#scale.flatten(contact.position).sub(centre).multiplyScalar(this.#pixelsPerMetre);
      return { ...contact, x: width / 2 + at.x, y: height / 2 - at.y };
    });
    Object.assign(this.#canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    this.#canvas.style.background = BACKGROUND;
    this.#drawPressure(spots);
    this.#pen.scale(devicePixelRatio, devicePixelRatio);
    const spacing = Math.max(this.#scale.spacing * this.#pixelsPerMetre, LEAST_ARROW_SPACING);
    const pixelsPerPascal = (1.6 * spacing) / this.#scale.shear;
    this.#drawShear(spots, spacing, pixelsPerPascal);
    this.#drawRulers(width, height, pixelsPerPascal);
  }

  #drawPressure(spots) {
    const { width, height } = this.#canvas;
    const image = this.#pen.createImageData(width, height);
    const nearest = new Float32Array(width * height).fill(1);
    for (const spot of spots) {
      const [x, y] = [spot.x * devicePixelRatio, spot.y * devicePixelRatio];
      const reach = Math.max(TILE_REACH * Math.sqrt(spot.area) * this.#pixelsPerMetre * devicePixelRatio, 1);
      const colour = [...pressureColour(pressureOf(spot) / this.#scale.pressure), 255];
      for (let row = Math.max(Math.ceil(y - reach), 0); row < Math.min(y + reach, height); row++) {
        for (let column = Math.max(Math.ceil(x - reach), 0); column < Math.min(x + reach, width); column++) {
          const distance = ((column - x) ** 2 + (row - y) ** 2) / reach ** 2;
          const pixel = row * width + column;
          if (distance < nearest[pixel]) {
            nearest[pixel] = distance;
            image.data.set(colour, 4 * pixel);
          }
        }
      }
    }
    this.#pen.putImageData(image, 0, 0);
  }

  #drawShear(spots, spacing, pixelsPerPascal) {
    for (const { x, y, shear, area, slips } of spacing > LEAST_ARROW_SPACING ? spots : pooled(spots, spacing)) {
      const along = this.#scale.flatten(shear).multiplyScalar(pixelsPerPascal / area);
      this.#arrow(x - along.x / 2, y + along.y / 2, along.x, -along.y, slips ? SLIP : STICK);
    }
  }

  #arrow(x, y, dx, dy, colour) {
    const pen = this.#pen;
    const length = Math.hypot(dx, dy);
    const head = Math.min(5, 0.7 * length);
    pen.save();
    pen.translate(x, y);
    pen.rotate(Math.atan2(dy, dx));
    pen.fillStyle = colour;
    if (length < 3) {
      pen.fill(new Path2D("M-1.2 0a1.2 1.2 0 1 0 2.4 0a1.2 1.2 0 1 0 -2.4 0"));
    } else {
      pen.fillRect(0, -0.6, length - head, 1.2);
      pen.fill(new Path2D(`M${length} 0l${-head} ${head / 2}v${-head}z`));
    }
    pen.restore();
  }

  #drawRulers(width, height, pixelsPerPascal) {
    const pen = this.#pen;
    const metres = roundDown(40 / this.#pixelsPerMetre);
    const pascals = roundDown(1.5 * this.#scale.shear);
    const [right, up] = this.#scale.axisNames;
    Object.assign(pen, { fillStyle: MUTED, font: "11px system-ui, sans-serif" });
    pen.fillRect(7, height - 8, metres * this.#pixelsPerMetre, 2);
    pen.fillText(`${formatNumber(1000 * metres)} mm`, 7, height - 12);
    pen.fillText([right && `→ ${right}`, up && `↑ ${up}`].join("  "), 7, 15);
    this.#arrow(width - 7 - pascals * pixelsPerPascal, height - 7, pascals * pixelsPerPascal, 0, MUTED);
    pen.textAlign = "right";
    pen.fillText(`shear ${formatNumber(pascals / 1000)} kPa`, width - 7, height - 13);
  }
}
