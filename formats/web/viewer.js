// Steps through a scene that the program has laid out. Only what is in view is drawn.
"use strict";
const byId = (id) => document.getElementById(id);
const scene = JSON.parse(byId("scene").textContent);
const shapes = scene.shapes.map(([look, x, top, height, label, detail, from, until]) => (
  { style: scene.styles[look], x, top, height, label, detail, from, until }));
const scroller = byId("scroller");
const lastStep = scene.steps.length - 1;
const unit = scene.steps[0].rule ? "round" : "step";
const phone = matchMedia("(max-width: 600px)");
const LONGEST_FRACTION_SHOWN = 24;
const NARROWEST_LABEL = 0.8; // of its natural width
let current = 0;
let shown = []; // the shapes of the current step, from left to right
let chosen = null; // one of them

function add(parent, tag, attributes = {}, text = "") {
  const element = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

// A line may break after the slash, and nowhere else.
function addFraction(parent, text) {
  const [numerator, denominator] = text.split("/");
  parent.append(numerator);
  if (denominator) parent.append("/", document.createElement("wbr"), denominator);
}

function fillTable(title, index) {
  const table = byId("details");
  table.replaceChildren();
  add(table, "caption", {}, title);
  const head = add(add(table, "thead"), "tr");
  for (const name of ["", "Decimal", "Exact"]) add(head, "th", {}, name);
  const body = add(table, "tbody");
  for (const [name, decimal, exact] of scene.details[index]) {
    const row = add(body, "tr");
    add(row, "th", { scope: "row" }, name);
    add(row, "td", {}, decimal);
    const cell = add(row, "td", { class: "exact" });
    if (exact.length <= LONGEST_FRACTION_SHOWN) {
      addFraction(cell, exact);
    } else {
      const folded = add(cell, "details");
      add(folded, "summary", {}, `${exact.replace(/\D/g, "").length} digits`);
      addFraction(add(folded, "code"), exact);
    }
  }
}

// The table is always about the chosen shape, or else about the score.
function updateTable() {
  if (!chosen) return fillTable(`${scene.steps[current].name}: the score`, scene.steps[current].detail);
  const { style, top, height, label, detail } = chosen;
  const row = scene.rows.find(([name, y]) => y === top + height / 2 && /^(Branch|Player)/.test(name));
  const state = row ? `${row[0]}, ${style.name}` : style.name[0].toUpperCase() + style.name.slice(1);
  fillTable(`${state}: ${label}`, detail);
}

function showTable(shape) {
  chosen = shape;
  draw();
  updateTable();
  byId("details").hidden = false;
  byId("details").scrollIntoView({ block: "nearest" });
}

// A label that lost a digit would be another number, so it is narrowed to its room or left out.
// All are measured before any is changed, which lays the page out only once.
function fitLabels(labels) {
  const widths = labels.map(([text]) => text.getComputedTextLength());
  labels.forEach(([text, room], i) => {
    if (room < NARROWEST_LABEL * widths[i]) {
      text.remove();
    } else if (room < widths[i]) {
      text.setAttribute("textLength", room);
      text.setAttribute("lengthAdjust", "spacingAndGlyphs");
    }
  });
}

// Returns its label, and the room for that.
function drawShape(canvas, shape, left, right) {
  const { style, x, top, height, label } = shape;
  const group = add(canvas, "g", {
    class: "shape", role: "option", "aria-label": `${style.name}: ${label}`, "aria-selected": shape === chosen,
  });
  if (shape === chosen) {
    group.id = "chosen-" + shown.indexOf(shape);
    scroller.setAttribute("aria-activedescendant", group.id);
  }
  const points = x.map((corner, i) => `${corner},${i < 2 ? top + height : top}`).join(" ");
  add(group, "polygon", {
    points, fill: `#${style.fill}`, stroke: `#${style.edge}`,
    "stroke-dasharray": style.dashed ? "4 2" : "none",
  });
  // The label stays in the part of the shape that is in view.
  const from = Math.max((x[0] + x[3]) / 2, left);
  const to = Math.min((x[1] + x[2]) / 2, right);
  group.onclick = () => showTable(shape);
  const place = { x: (from + to) / 2, y: top + height / 2 + 4, "text-anchor": "middle" };
  return [add(group, "text", { ...place, fill: `#${style.ink}` }, label), to - from - 4];
}

// The focus stays on the scroller, which this never replaces.
function draw() {
  const canvas = byId("canvas");
  const left = scroller.scrollLeft;
  const width = Math.min(scroller.clientWidth, scene.width);
  canvas.replaceChildren();
  scroller.removeAttribute("aria-activedescendant");
  canvas.setAttribute("width", width);
  canvas.setAttribute("viewBox", `${left} 0 ${width} ${scene.height}`);
  const right = left + width;
  const labels = [];
  scene.steps.slice(0, Math.min(current + 1, lastStep)).forEach((step, i, begun) => {
    if (step.x < left || step.x > right) return;
    add(canvas, "path", { d: `M${step.x} 4V${scene.height - 8}`, stroke: "#ccc" });
    const ink = i === current ? { fill: "#222", style: "font-weight: bold" } : { fill: "#666" };
    const heading = add(canvas, "text", { x: step.x + 3, y: 14, ...ink }, step.rule ? step.name : scene.skipped + i + 1);
    labels.push([heading, Math.min(begun[i + 1]?.x ?? right, right) - step.x - 5]);
  });
  for (const shape of shown) {
    if (shape.x[2] > left && shape.x[0] < right) labels.push(drawShape(canvas, shape, left, right));
  }
  fitLabels(labels);
}

function drawNames() {
  const names = byId("names");
  names.replaceChildren();
  const texts = scene.rows.map(([name, y]) =>
    add(names, "text", { y: y + 4, "text-anchor": "end" }, phone.matches ? name.replace("Branch", "Br.") : name));
  const width = Math.ceil(Math.max(...texts.map((text) => text.getComputedTextLength()))) + 10;
  names.setAttribute("width", width);
  for (const text of texts) text.setAttribute("x", width - 5);
}

// The end has no arrivals of its own, so it shows where the last round was played.
function scrollToTheAction() {
  const width = scroller.clientWidth;
  const opening = scene.steps[Math.min(current, lastStep - 1)].x;
  const latest = shown.at(-1);
  const labelled = latest ? latest.x[0] + 8 * latest.label.length + 24 : 0;
  const left = Math.max(opening - (phone.matches ? 0.3 : 0.55) * width, labelled - width);
  // With nothing started lately, an earlier bar is better than none.
  const bars = shown.filter(({ style }) => !style.name.includes("released"));
  const reach = bars.reduce((most, bar) => Math.max(most, bar.x[1]), 0);
  scroller.scrollLeft = current === lastStep ? Math.min(left, reach - width / 2) : left;
}

function choose(offset) {
  const from = shown.indexOf(chosen);
  const first = shown.findIndex((shape) => shape.x[0] >= scroller.scrollLeft);
  chosen = shown[from < 0 ? Math.max(first, 0) : from + offset] ?? chosen;
  if (!chosen) return;
  const margin = 20;
  const { scrollLeft, clientWidth } = scroller;
  scroller.scrollLeft = Math.min(Math.max(scrollLeft, chosen.x[2] + margin - clientWidth), chosen.x[0] - margin);
  draw();
  updateTable();
}

const fragment = () => (current === lastStep ? "#end" : `#${unit}-${scene.skipped + current + 1}`);

function stepInAddress() {
  const number = /^#(?:(?:round|step)[-=]?)?(\d+)$/.exec(location.hash);
  if (number) return Number(number[1]) - scene.skipped - 1;
  return location.hash === "#end" ? lastStep : scene.firstStep;
}

// Browsers refuse an address that changes too often, as it would under a held key.
let pause = null;
function updateAddress() {
  if (pause || location.hash === fragment()) return;
  history.replaceState(null, "", fragment());
  pause = setTimeout(() => {
    pause = null;
    updateAddress();
  }, 350);
}

function showStep(wanted) {
  current = Math.max(0, Math.min(lastStep, wanted));
  shown = shapes.filter(({ from, until }) => from <= current && current < until);
  shown.sort((a, b) => a.x[0] - b.x[0] || a.top - b.top);
  chosen = null;
  const step = scene.steps[current];
  byId("name").textContent = current < lastStep ? `${step.name} of ${scene.played}.` : `${step.name}.`;
  byId("rule").textContent = step.rule && `Rule: ${step.rule}${step.reason && ": " + step.reason}.`;
  byId("story").textContent = step.story;
  byId("score").textContent = step.score;
  byId("link").href = fragment();
  byId("link").textContent = `Link to ${current < lastStep ? "this " + unit : "the end"}`;
  byId("slider").value = current;
  const focused = document.activeElement;
  byId("first").disabled = byId("back").disabled = current === 0;
  byId("last").disabled = byId("next").disabled = current === lastStep;
  byId("details").hidden = true;
  // What is disabled or hidden hears no keys.
  if (focused?.disabled || byId("details").contains(focused)) byId("slider").focus({ preventScroll: true });
  scrollToTheAction();
  draw();
}

function goTo(step) {
  showStep(step);
  updateAddress();
}

function onKey(actions) {
  return (event) => {
    if (!actions[event.key] || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    actions[event.key]();
  };
}

for (const id of ["names", "canvas"]) byId(id).setAttribute("height", scene.height);
byId("track").style.width = `${scene.width}px`;
for (const { name, fill, edge, ink, dashed } of scene.styles) {
  const border = `border-color: #${edge}; border-style: ${dashed ? "dashed" : "solid"}`;
  add(byId("key"), "span", { style: `background: #${fill}; color: #${ink}; ${border}` }, name);
}

const moves = {
  first: () => goTo(0), back: () => goTo(current - 1), next: () => goTo(current + 1), last: () => goTo(lastStep),
};
const showChosen = () => chosen && showTable(chosen);
for (const [id, move] of Object.entries(moves)) byId(id).onclick = move;
document.onkeydown = onKey({ Home: moves.first, ArrowLeft: moves.back, ArrowRight: moves.next, End: moves.last });
scroller.onkeydown = onKey({ ArrowUp: () => choose(-1), ArrowDown: () => choose(1), Enter: showChosen, " ": showChosen });
byId("slider").max = lastStep;
byId("slider").oninput = (event) => goTo(Number(event.target.value));
byId("exact").onclick = () => showTable(null);
scroller.onscroll = draw;
window.onresize = () => {
  drawNames();
  draw();
};
window.onhashchange = () => showStep(stepInAddress());
drawNames();
showStep(stepInAddress());
