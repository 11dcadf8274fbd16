// The page of measured against predicted wrenches.
import { Chart } from "./chart.js";
import { loadData } from "./data.js";
import { element, finishLoading, formatNumber, setTitle } from "./dom.js";

function addChannel(parent, { component, rms, time, measured, predicted }) {
  const [quantity, unit] = component < 3 ? ["Force", "N"] : ["Torque", "N·m"];
  const chart = new Chart(parent, {
    title: `${quantity} ${"xyz"[component % 3]}`,
    remark: `RMS error ${formatNumber(rms)} ${unit}`,
    unit,
    time,
    series: [
      { label: "measured", colour: "#9aa7b5", values: measured, width: 2.5 },
      { label: "predicted", colour: "#1f6fc4", values: predicted, width: 1.5 },
    ],
  });
  chart.plot.hooks.setCursor = [(plot) => chart.readOut(plot.cursor.idx)];
}

const { title, facts, notes, traces } = await loadData();
setTitle(`Measured and predicted wrenches: ${title}`);
document.getElementById("notes").append(...notes.map((note) => element("p", "note", note)));
for (const { name, value } of facts) {
  document
    .getElementById("facts")
    .append(element("div", "card", element("dt", "muted", name), element("dd", "", value)));
}
for (const { name, channels } of traces) {
  const grid = element("div", "channels");
  document.getElementById("traces").append(element("h2", "", name), channels.length ? grid : "Nothing was measured.");
  channels.forEach((channel) => addChannel(grid, channel));
}
finishLoading();
