// The moment on show, and the buttons and scrubber that change it. It sends "change" when the moment moves.

const byId = (id) => document.getElementById(id);

export class Player extends EventTarget {
  step = 0;
  #request = null;

  constructor(lastStep, timeStep) {
    super();
    this.lastStep = lastStep;
    this.timeStep = timeStep;
    byId("scrubber").max = lastStep;
    byId("scrubber").addEventListener("input", ({ target }) => this.seek(target.valueAsNumber));
    byId("back").addEventListener("click", () => this.advance(-1));
    byId("forward").addEventListener("click", () => this.advance(1));
    byId("play").addEventListener("click", () => this.toggle());
    this.#moveTo(0);
  }

  get seconds() {
    return this.step * this.timeStep;
  }

  seek(step) {
    this.#pause();
    this.#moveTo(step);
  }

  advance(steps) {
    this.seek(this.step + steps);
  }

  toggle() {
    if (this.#request !== null) {
      this.#pause();
      return;
    }
    if (this.step === this.lastStep) this.#moveTo(0);
    this.#showPlaying(true);
    this.#play(this.step, performance.now());
  }

  /** Keeps a fractional position, so that speed does not depend on the screen's refresh rate. */
  #play(position, before) {
    this.#request = requestAnimationFrame(() => {
      const now = performance.now();
      const next = position + ((now - before) / 1000 / this.timeStep) * Number(byId("speed").value);
      if (Math.floor(next) !== this.step) this.#moveTo(Math.floor(next));
      if (this.step === this.lastStep) this.#pause();
      else this.#play(next, now);
    });
  }

  #pause() {
    cancelAnimationFrame(this.#request);
    this.#request = null;
    this.#showPlaying(false);
  }

  #showPlaying(playing) {
    byId("play").classList.toggle("playing", playing);
    byId("play").setAttribute("aria-label", playing ? "Pause" : "Play");
  }

  #moveTo(step) {
    this.step = Math.min(Math.max(step, 0), this.lastStep);
    const decimals = Math.max(1, Math.ceil(-Math.log10(this.timeStep)) + 1);
    byId("scrubber").value = this.step;
    byId("clock").textContent = `Step ${this.step} of ${this.lastStep} · ${this.seconds.toFixed(decimals)} s`;
    this.dispatchEvent(new Event("change"));
  }
}
