// The right of the page. A verdict stands only beside the model that it came from.

import { loadTable, picture, pieceHead } from "./building.js";
import { noteCheck } from "./design.js";
import { $, el, reported, select, sentence, tabs } from "./dom.js";
import { drawForm, markError, revealError } from "./editor.js";
import { drawTask, offeredTasks } from "./jobs.js";
import { showDiagrams } from "./loads.js";
import { Unreachable, ask } from "./server.js";
import { subject } from "./slots.js";
import { hooks, remember, work } from "./store.js";

const PAUSE = 40, RETRY = 2000; // ms after the last key, and before asking a silent server again
const LONGER_PAUSE = 200; // for a sized building, whose check is too long to start on half a number
const NONE = "none"; // no check is open, not even the one that a piece opens with
let timer = null, asking = false, slow = false, turn = 0, resultTabs = [];

export function clearResults() {
  resultTabs = [];
  showDiagrams({});
  noteCheck({ result: { sized: false } });
  $("#parts").replaceChildren();
  showVerdict("plain", "Checking", el("div.banner", {}, el("strong", {}, "Checking…")));
  markError(null);
}

export function checkSoon(pause = slow ? LONGER_PAUSE : PAUSE) {
  turn++;
  $("#work").setAttribute("aria-busy", true);
  clearTimeout(timer);
  timer = setTimeout(check, pause);
}

// One question at a time. An answer to a model that has since changed is dropped, and the question put again.
async function check() {
  if (asking) return;
  const asked = turn;
  asking = true;
  const answer = await ask("check", { draft: work.draft, view: work.view }).catch((fault) => ({
    error: { cause: fault.message, silent: fault instanceof Unreachable, elsewhere: true },
  }));
  asking = false;
  if (asked !== turn) return check();
  if (answer.document) {
    work.draft.document = answer.document;
    remember();
    drawForm();
    drawTask();
  }
  if (answer.error) showError(answer.error);
  else showResult(answer.result);
  drawTabs();
  markError(answer.error ?? null);
  showDiagrams(answer.result?.diagrams);
  noteCheck(answer);
  hooks.parsed(answer.result);
  $("#work").setAttribute("aria-busy", false);
  if (answer.error?.silent) timer = setTimeout(check, RETRY);
}

function showVerdict(status, brief, banner) {
  $("#verdict").replaceChildren(banner);
  Object.assign($("#brief"), { className: status, textContent: brief });
  $("#parts").classList.toggle("stale", status === "error");
  $("#parts").inert = status === "error";
}

function showError(error) {
  const line = error.line && (work.formTab === "Text" || !work.draft.document) ? `Line ${error.line}` : "";
  const where = [line, error.key?.replaceAll(".", " › ").replaceAll("_", " ")].filter(Boolean).join(", ");
  const text = el("div", {}, where && el("p.where", {}, where), el("p", {}, sentence(error.cause)));
  const show = !error.elsewhere && el("button", { onclick: revealError }, "Show me");
  showVerdict("error", "not checked", el("div.banner.error", {}, el("strong", {}, "Not checked"), text, show));
}

function showResult(result) {
  const focused = $("#parts").contains(document.activeElement) && document.activeElement.dataset.focus;
  showVerdict(result.status, result.brief, reported(result.banner).firstElementChild);
  resultTabs = result.tabs;
  slow = subject() === "building" && result.sized;
  if (!resultTabs.length && !work.view.tab) {
    work.view.tab = offeredTasks()[0][1].tab;
    drawTask();
  }
  $("#parts").replaceChildren(...result.parts.map(part));
  $("#parts").dataset.tab = result.tab;
  [...$("#parts").querySelectorAll("[data-focus]")].find((own) => own.dataset.focus === focused)?.focus({ preventScroll: true });
}

export function look(change) {
  Object.assign(work.view, change);
  remember();
  checkSoon(0);
  if (!("tab" in change)) return;
  drawTask();
  drawTabs();
  $("#result-pane").scrollTop = 0;
}

export function drawTabs() {
  const tasks = offeredTasks().map(([, task]) => task.tab), names = [...resultTabs, ...tasks];
  const current = names.includes(work.view.tab) ? work.view.tab : resultTabs[0];
  tabs($("#result-tabs"), names, current, (tab) => look({ tab, check: "", piece: "" }));
  $("#parts").hidden = tasks.includes(current);
}

function part(own) {
  if (own.combinations) {
    const label = own.sets[0].toUpperCase() + own.sets.slice(1);
    const properties = { "aria-label": label, "data-focus": `/${own.sets}`, onchange: ({ target }) => look({ [own.sets]: target.value }) };
    const choice = select(own.combinations.map((name, index) => [name, own.words[index]]), own.chosen, properties);
    return el("div.coldframe.chooser", {}, el("h3", {}, own.heading), choice);
  }
  if (own.picture) return picture(own, look);
  if (own.piece) return pieceHead(own, look);
  if (own.loads) return loadTable(own, look);
  const element = reported(own.html);
  if (own.checks) makeClickable(element, own);
  return element;
}

function makeClickable(element, { checks, opened, working, also }) {
  element.classList.add("checks");
  element.querySelectorAll("tbody tr").forEach((row, index) => {
    const id = checks[index], name = row.cells[0];
    name.replaceChildren(el("button", { "aria-expanded": id === opened, "data-focus": id }, name.textContent));
    row.onclick = () => look({ check: id === opened ? NONE : id, ...also });
    if (id === opened) row.after(el("tr.working", {}, el("td", { colSpan: row.cells.length }, reported(working))));
  });
}
