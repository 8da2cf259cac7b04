// The parts of the results that show a building and its loads (see tabs/parts.py).

import { el, reported } from "./dom.js";
import { reveal } from "./editor.js";

// One stop for the Tab key. The arrows then step through the pieces, from the most used, and Enter opens one.
export function picture({ picture: html, chosen, marked, order }, look) {
  const element = reported(html), svg = element.querySelector("svg"), pieces = [...svg.querySelectorAll("[data-piece]")];
  const hint = el("p.pointed", { "aria-live": "polite" }), usual = "Click a piece for its calculation.";
  let at = order.indexOf(chosen);
  const point = (name) => {
    for (const own of pieces) own.classList.toggle("pointed", own.dataset.piece === name);
    hint.textContent = pieces.find((own) => own.dataset.piece === name)?.dataset.says ?? usual;
  };
  for (const own of pieces) {
    own.dataset.says = own.querySelector("title")?.textContent ?? "";
    own.querySelector("title")?.remove();
    own.classList.toggle("chosen", marked.includes(own.dataset.piece));
  }
  const open = (name) => look({ piece: name === chosen ? "" : name, check: "" });
  svg.onclick = (event) => (nearest(event) ? open(nearest(event)) : chosen && open(chosen));
  svg.onpointermove = (event) => point(nearest(event));
  svg.onpointerleave = () => point(null);
  svg.onkeydown = (event) => {
    const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
    if (step) point(order[(at = (Math.max(at + step, -1) + order.length) % order.length)]);
    else if (["Enter", " "].includes(event.key)) open(order[Math.max(at, 0)]);
    else if (event.key === "Escape" && chosen) open(chosen);
    else return;
    event.preventDefault();
  };
  const label = "The building, coloured by utilisation. The arrow keys step through its pieces, and Enter opens one.";
  for (const [name, value] of Object.entries({ tabindex: 0, role: "application", "aria-label": label, "data-focus": "/picture" })) svg.setAttribute(name, value);
  point(null);
  element.classList.add("picture");
  const side = ([words, value]) => el("button.link", { "data-focus": `/side ${value}`, onclick: () => look({ side: value }) }, words);
  element.append(hint, el("p.sides", {}, "From the ", side(["left", -1]), " or ", side(["right", 1])));
  return element;
}

// A purlin is drawn a pixel or two wide, so a click beside it counts too.
function nearest({ target, clientX, clientY }) {
  if (target.closest("[data-piece]")) return target.closest("[data-piece]").dataset.piece;
  for (const radius of [2, 4, 7]) {
    for (let turn = 0; turn < 8; turn++) {
      const angle = (turn * Math.PI) / 4, found = document.elementFromPoint(clientX + radius * Math.cos(angle), clientY + radius * Math.sin(angle));
      if (found?.closest("[data-piece]")) return found.closest("[data-piece]").dataset.piece;
    }
  }
  return null;
}

export function pieceHead({ piece, about, key }, look) {
  const close = el("button.icon", { "aria-label": "Close", title: "Close", "data-focus": "/close", onclick: () => look({ piece: "", check: "" }) }, "×");
  const change = key && el("button", { onclick: () => reveal(key) }, "Edit its size");
  return el("div.piece", {}, el("h3", {}, piece), el("span", {}, about), change, close);
}

export function loadTable({ loads, opens }, look) {
  const rows = loads.map(({ name, words, title, diagram, actions, opened }) => {
    const open = opened !== undefined, onclick = opens ? () => look({ load: open ? "" : name }) : null;
    const label = opens ? el("button", { "aria-expanded": open, "data-focus": `/load ${name}` }, words) : words;
    const listed = actions.map(([on, action]) => el("li", {}, el("span", {}, on), action && `: ${action}`));
    const cells = [[el("strong", {}, label), el("p.quiet", {}, title)], reported(diagram), el("ul", {}, listed)];
    return [el("tr", { onclick }, cells.map((cell) => el("td", {}, cell))), open && el("tr.working", {}, el("td", { colSpan: 3 }, reported(opened)))];
  });
  const head = el("thead", {}, el("tr", {}, ["Load", "Diagram", "Actions"].map((name) => el("th", {}, name))));
  return el(`div.coldframe.loads${opens ? ".opens" : ""}`, {}, el("table", {}, head, el("tbody", {}, rows)));
}
