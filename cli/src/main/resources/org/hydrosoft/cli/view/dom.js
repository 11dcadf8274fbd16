// Builds the page. Strings always become text nodes, never markup, because names come from the user's files.

export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** A legend's entry: a short line of this colour, then the children. */
export function key(colour, ...children) {
  const made = element("span", "key", ...children);
  made.style.setProperty("--colour", colour);
  return made;
}

export function setTitle(title) {
  document.title = `${title} · Hydrosoft`;
  document.getElementById("title").textContent = title;
}

export function finishLoading() {
  document.getElementById("loading").remove();
}

/** Three significant digits, and an exponent only for the very small. */
export function formatNumber(value) {
  if (!Number.isFinite(value)) return "–";
  const rounded = Number(value.toPrecision(3));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

/** The largest of 1, 2 or 5 times a power of ten that is at most this value. */
export function roundDown(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([5, 2].find((factor) => factor * power <= value) ?? 1);
}
