// The player of an exported run. crossviz/figures/web_page.py writes its data.
"use strict";

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const MOTION = 650; // Milliseconds.
const POINTS_PER_CURVE = 14;
const state = { at: 0, layers: null, timer: null, frame: null, parts: null };

// Text only ever enters the page as text nodes, so no label can be markup.
function element(name, attributes = {}, ...children) {
  const space = ["svg", "path", "text"].includes(name) ? "2000/svg" : "1999/xhtml";
  const made = document.createElementNS(`http://www.w3.org/${space}`, name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  made.append(...children);
  return made;
}

// Painting

function partsOf(picture) {
  picture.points ??= picture.parts.map((number) => {
    const moves = data.paths[number], points = [];
    for (let i = 0, x = 0, y = 0; i < moves.length; i += 2) {
      points.push([(x += moves[i] / data.grain), (y += moves[i + 1] / data.grain)]);
    }
    return points;
  });
  return picture.points;
}

function dot(kind, [x, y], r) {
  if (kind === "square") return `M${x - r},${y - r}h${2 * r}v${2 * r}h${-2 * r}z`;
  if (kind === "diamond") return `M${x - r},${y}l${r},${-r}l${r},${r}l${-r},${r}z`;
  return `M${x - r},${y}a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0z`;
}

function isOn(layer) {
  return !Object.hasOwn(data.layers, layer) || (state.layers ?? data.steps[state.at].on).includes(layer);
}

function paths(scene, parts, factor, shows = isOn) {
  return data.scenes[scene].filter((shape) => shows(data.styles[data.shapes[shape][0]][5])).map((shape) => {
    const [style, ...places] = data.shapes[shape];
    const [kind, colourName, detail, size, least] = data.styles[style];
    const colour = data.colours[colourName], width = Math.max(size * factor, least);
    const own = places.map((place) => parts[place]).filter(Boolean);
    if (!["line", "area", "plate"].includes(kind)) {
      const d = own.map(([point]) => dot(kind, point, width / 2)).join("");
      return element("path", { d, fill: colour, stroke: data.colours[detail] ?? "none", "stroke-width": 1.5 * factor });
    }
    const d = own.map((points) => `M${points.join(" ")}`).join("");
    if (kind === "area") return element("path", { d, fill: colour, stroke: colour, "fill-rule": "evenodd" });
    const [fill, stroke, dashes] =
      kind === "plate" ? [colour, data.colours[detail[0]] ?? "none", detail[1]] : ["none", colour, detail];
    return element("path", {
      d, fill, stroke, "stroke-width": width,
      "stroke-dasharray": dashes.map((dash) => dash * width).join(" ") || "none",
      "stroke-linecap": dashes.length ? "butt" : "round",
    });
  });
}

function smallPicture({ picture, scene }) {
  const own = data.pictures[picture], [width, height] = own.size;
  return element("svg", { width, height }, ...paths(scene, partsOf(own), own.factor, () => true));
}

function resampled(points) {
  if (points.length === 1) return points;
  const travelled = [0];
  points.slice(1).forEach(([x, y], i) => travelled.push(travelled[i] + Math.hypot(x - points[i][0], y - points[i][1])));
  return Array.from({ length: POINTS_PER_CURVE }, (_, k) => {
    const station = (travelled.at(-1) * k) / (POINTS_PER_CURVE - 1);
    const i = Math.max(1, travelled.findIndex((length) => length >= station - 1e-9));
    return between(points[i - 1], points[i], (station - travelled[i - 1]) / (travelled[i] - travelled[i - 1] || 1));
  });
}

const between = ([x, y], [u, v], share) => [x + share * (u - x), y + share * (v - y)];

function paint(step, scene, tags) {
  const picture = data.pictures[step.picture], parts = partsOf(picture), before = state.parts;
  const words = (list, kind) =>
    data.words[list].map(([text, x, y, colour, bold, flush]) => {
      const made = element("text", { x, y, class: kind, "font-size": step.letters }, text);
      if (colour) Object.assign(made.style, { fill: data.colours[colour], stroke: "none" });
      if (bold) made.style.fontWeight = "bold";
      if (flush) made.style.textAnchor = "start";
      return made;
    });
  const settle = () => {
    state.parts = parts;
    state.frame = null;
    const shapes = paths(scene, parts, picture.factor);
    byId("picture").replaceChildren(...shapes, ...words(step.labels, "label"), ...words(tags, "tag"));
  };
  cancelAnimationFrame(state.frame);
  const alike = state.own === picture.own; // A split vertex has more parts.
  state.own = picture.own;
  if (!before || !alike || before === parts || matchMedia("(prefers-reduced-motion)").matches) return settle();
  const [from, to] = [before, parts].map((each) => each.slice(0, picture.own).map(resampled));
  const begun = performance.now();
  const move = () => {
    const share = (performance.now() - begun) / MOTION, eased = share * share * (3 - 2 * share);
    if (share >= 1) return settle();
    state.parts = to.map((points, i) => points.map((point, k) => between(from[i][k] ?? point, point, eased)));
    byId("picture").replaceChildren(...paths(scene, state.parts, picture.factor));
    state.frame = requestAnimationFrame(move);
  };
  move();
}

// Words

function explain(term, anchor) {
  const box = byId("term"), entry = data.terms[term], place = anchor.getBoundingClientRect();
  box.replaceChildren(element("b", {}, term), "picture" in entry ? smallPicture(entry) : "", entry.meaning);
  box.hidden = false;
  box.style.left = `${Math.max(0, Math.min(place.left, innerWidth - box.offsetWidth))}px`;
  box.style.top = `${Math.max(0, place.top - box.offsetHeight - 4)}px`;
}

// `light` paints the scene in which a phrase's marks are lit, or without an argument the step's own.
function withTerms(stretches, phrases = [], light = () => {}) {
  return stretches.map(([text, term, number]) => {
    if (!term && number === null) return text;
    const made = element(term ? "dfn" : "mark", { tabindex: 0 }, text), [lit, ground] = phrases[number] ?? [];
    Object.assign(made.style, { background: ground ?? "none", ...(term ? {} : { color: "inherit" }) });
    made.onmouseenter = made.onfocus = () => {
      if (term) explain(term, made);
      if (ground) light(lit);
    };
    made.onmouseleave = made.onblur = () => {
      byId("term").hidden = true;
      if (ground && made.isConnected) light();
    };
    return made;
  });
}

function show() {
  const step = data.steps[state.at], on = state.layers ?? step.on;
  const choice = step.layers.reduce((number, layer) => 2 * number + on.includes(layer), 0);
  const [scene, legend, tags, count] = step.choices[choice];
  paint(step, scene, tags);
  byId("term").hidden = true;
  byId("count").textContent = data.words[count];
  byId("stage").textContent = data.stages[step.stage][0];
  byId("title").textContent = step.title;
  byId("source").replaceChildren(...withTerms(step.source));
  byId("caption").replaceChildren(...withTerms(step.caption, step.phrases, (lit) => paint(step, lit ?? scene, tags)));
  byId("checks").textContent = step.checks.map(([claim, holds]) => `${holds ? "✓" : "✗"} ${claim}`).join(" ");
  byId("legend").replaceChildren(
    ...data.words[legend]
      .filter(([role]) => isOn(data.swatches[role].layer))
      .map(([role, words]) => element("span", {}, smallPicture(data.swatches[role]), words)),
  );
  byId("position").textContent = `Step ${step.number} of ${data.last}`;
  byId("slider").value = state.at;
  byId("follow").checked = !state.layers;
  for (const box of byId("layers").querySelectorAll("input")) box.checked = on.includes(box.name);
  for (const line of byId("outline").querySelectorAll("button")) {
    line.setAttribute("aria-current", line.places.includes(state.at));
  }
}

// Controls

function go(at, playing = false) {
  state.at = Math.max(0, Math.min(at, data.steps.length - 1));
  clearTimeout(state.timer);
  const goesOn = playing && state.at < data.steps.length - 1;
  state.timer = goesOn ? setTimeout(() => go(state.at + 1, true), 1000 * data.steps[state.at].seconds) : null;
  byId("play").textContent = goesOn ? "Pause" : "Play";
  show();
}

function playOrPause() {
  if (state.timer) go(state.at);
  else go(state.at === data.steps.length - 1 ? 0 : state.at + 1, true);
}

function switchLayer(layer) {
  const on = state.layers ?? data.steps[state.at].on;
  state.layers = on.includes(layer) ? on.filter((other) => other !== layer) : [...on, layer];
  show();
}

function followStage(follow) {
  state.layers = follow ? null : data.steps[state.at].on;
  show();
}

function buildOutline() {
  byId("method").textContent = data.method;
  for (const [stage, [heading, purpose]] of Object.entries(data.stages)) {
    byId("outline").append(element("h3", { title: purpose }, heading));
    for (const [, text, numbers] of data.outline.filter(([own]) => own === stage)) {
      const line = element("button", {}, text);
      line.places = data.steps.flatMap((step, at) => (numbers.includes(step.number) ? [at] : []));
      line.disabled = !line.places.length;
      line.onclick = () => go(line.places[(line.places.indexOf(state.at) + 1) % line.places.length]);
      byId("outline").append(line);
    }
  }
}

function allowZoom(svg, [width, height]) {
  let box;
  const set = (...values) => svg.setAttribute("viewBox", (box = values).join(" "));
  svg.ondblclick = () => set(0, 0, width, height);
  svg.ondblclick();
  svg.onwheel = (event) => {
    event.preventDefault();
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
    const factor = Math.min(Math.exp(event.deltaY / 500), width / box[2]);
    set(x + (box[0] - x) * factor, y + (box[1] - y) * factor, box[2] * factor, box[3] * factor);
  };
  svg.onpointermove = (event) => {
    const scale = svg.getScreenCTM().a;
    if (event.buttons) set(box[0] - event.movementX / scale, box[1] - event.movementY / scale, box[2], box[3]);
  };
}

const back = () => go(state.at - 1), forward = () => go(state.at + 1);
const keys = {
  ArrowLeft: back, ArrowUp: back, PageUp: back, ArrowRight: forward, ArrowDown: forward, PageDown: forward,
  Home: () => go(0), End: () => go(Infinity), " ": playOrPause, 0: () => followStage(true),
  f: () => byId("picture").ondblclick(),
};
Object.entries(data.layers).forEach(([layer, title], place) => {
  const box = element("input", { type: "checkbox", name: layer });
  keys[place + 1] = box.onchange = () => switchLayer(layer);
  byId("layers").append(element("label", {}, box, place < 9 ? `${title} (${place + 1})` : title));
});
addEventListener("keydown", (event) => {
  const presses = event.key === " " && event.target.matches("button, [type=checkbox]");
  if (event.ctrlKey || event.metaKey || event.altKey || presses || !Object.hasOwn(keys, event.key)) return;
  event.preventDefault();
  keys[event.key]();
});
// A click leaves no control with the focus, so that Space still plays.
addEventListener("pointerup", () =>
  setTimeout(() => document.activeElement.matches("button, input") && document.activeElement.blur()),
);
byId("back").onclick = back;
byId("forward").onclick = forward;
byId("play").onclick = playOrPause;
byId("follow").onchange = (event) => followStage(event.target.checked);
byId("slider").max = data.steps.length - 1;
byId("slider").oninput = (event) => go(Number(event.target.value));
buildOutline();
allowZoom(byId("picture"), data.pictures[data.steps[0].picture].size);
show();
