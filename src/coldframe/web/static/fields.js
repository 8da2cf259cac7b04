// The form for any node of the server's description (see form_nodes.py), over the value in a slot.

import { CONTROLS, chooser } from "./controls.js";
import { el, notify, select } from "./dom.js";
import { asRange, diagram, mirrorer } from "./loads.js";
import { isTable, parse, table } from "./server.js";
import { chosenOption, formFor, formOf, item, member, namedElsewhere, nodeAt, rename, root, slotAt, subject, suited, tableAt } from "./slots.js";
import { edit, hooks, setup, work } from "./store.js";

const opened = new Set(); // the keys whose "More" is open
const forms = new Map(); // how the user chose to give a value that is still empty
const ONE = { materials: "material", sections: "section", loads: "load", combinations: "combination", points: "point", lines: "line load", pressures: "pressure", openings: "opening", lean_tos: "lean-to", overrides: "override", bays: "bay", roof_bays: "bay", left_bays: "bay", right_bays: "bay", fly_braces: "row", lean_to_fly_braces: "row", open_walls: "wall" };
const TABULAR = { points: 7, lines: 7, pressures: 7, openings: 4, lean_tos: 3 }; // lists that are set as a table, with this many of their keys as columns

// Whether a building shows a key while it is empty, where that differs from a lone frame.
const IN_BUILDING = Object.fromEntries([
  ...["frame.spacing", "frame.restraint", "frame.deflection_limits", "purlins.bearing", "girts.bearing"].map((key) => [key, false]),
  ...["knee_braces", "fixed_bases", "footings", "tied", "least_footing_depth"].map((key) => [`design.${key}`, true]),
]);
const ABOUT = {
  other: {
    loads: "A load that varies along its member is typed as “3 to 0”.",
    combinations: "With none here, the standard's own are made from each load's kind. Any that you add replace them all.",
  },
  building: {
    loads: "The site's loads are made for you, and stand under Loads in the results. Any that you add here act on every frame too.",
    combinations: "Any that you add are checked as well as the standard's own.",
  },
};

const copy = (value) => parse(JSON.stringify(value));
const inWords = (text) => (subject() === "building" ? text.replace(/^For a building: (.)/, (_, first) => first.toUpperCase()) : text).replace(/\bFalse\b/i, "“No”");
const help = (node) => node.help && el("p.help", {}, inWords(node.help));
const remover = (what, change) => el("button.icon", { title: `Remove ${what}`, "aria-label": `Remove ${what}`, onclick: () => reshape(change) }, "×");
const adder = (slot, what, change) => el("button.add", { "data-focus": `+${slot.key}`, onclick: () => reshape(change) }, `Add ${what}`);

function reshape(change) {
  edit(change);
  hooks.redraw();
}

export function field(node, slot, mode = null) {
  node = suited(node);
  const value = slot.get();
  if (node.type === "either") return either(node, slot);
  if (value !== undefined && formOf(value) !== formFor(node)) return stray(node.label, slot);
  if (node.type in CONTROLS) return row(node, slot, CONTROLS[node.type](node, slot, node.label), mode);
  const optional = (node.type === "variant" || node.optional) && !node.required && !slot.stays;
  const legend = el("div.legend", {}, el("h3", {}, node.label), mode);
  if (optional && value !== undefined) legend.append(remover(node.label.toLowerCase(), () => slot.set(undefined)));
  const plain = !/[.[]/.test(slot.key) || node.key in TABULAR || slot.key.startsWith("site."); // its heading says enough
  const like = () => copy(slot.key === "joints.apex" ? tableAt(member(root, "joints")).eaves ?? {} : {});
  const content = optional && value === undefined ? adder(slot, node.label.toLowerCase(), () => slot.set(like())) : contents(node, slot);
  return el(`div.group.${node.type}`, { "data-key": slot.key, "aria-label": node.label, role: "group" }, legend, !plain && help(node), content);
}

// A top-level table without the keys that stand `elsewhere` on the page. If `folded`, all that is not in use is under "More".
export function part(key, elsewhere, { folded = false } = {}) {
  const whole = nodeAt(key), slot = slotAt(key), shown = (own) => !elsewhere.includes(`${key}.${own.key}`);
  if (!whole) return slot.get() !== undefined && stray(key, slot);
  if (whole.type !== "table" || (slot.get() !== undefined && !isTable(slot.get()))) return field(whole, slot);
  const everyday = subject() === "building" ? IN_BUILDING : {};
  const fields = whole.fields.filter(shown).map((own) => ({ ...own, everyday: !folded && (everyday[`${key}.${own.key}`] ?? own.everyday) }));
  const node = { ...whole, fields, folded, known: whole.fields };
  return folded ? el("div", { "data-key": key }, rows(node, slot)) : field(node, slot);
}

export const contents = (node, slot) => ({ table: rows, variant, named, list })[node.type](node, slot);

function row(node, slot, control, mode) {
  const label = el("span.label", { onclick: () => control.querySelector("input, select")?.focus() }, node.label);
  return el("div.row", { "data-key": slot.key, title: node.help || null }, el("div.name", {}, label, mode), control, help(node));
}

// A key that the form does not know, or a value of the wrong kind. It is shown, so that it can be put right.
export function stray(label, slot) {
  const shown = el("div.control", {}, el("code", {}, JSON.stringify(slot.get()).slice(0, 200)), remover(label, () => slot.set(undefined)));
  return row({ label }, slot, shown);
}

function rows(node, slot, besides = null) {
  const value = tableAt(slot);
  const few = !node.folded && node.fields.length <= 3 && node.fields.every((own) => own.type !== "variant");
  const shown = (own) => few || own.required || own.key in value || (own.everyday && !node.unnamed) || (node.unnamed && own.key === "back_to_back");
  const draw = (own) => field(own, member(slot, own.key, own.required && own.type !== "named"));
  const unknown = Object.keys(value).filter((key) => key !== besides && !(node.known ?? node.fields).some((own) => own.key === key));
  const [first, rest] = [node.fields.filter(shown), node.fields.filter((own) => !shown(own))];
  const drawn = [first.map(draw), unknown.map((key) => stray(key, member(slot, key)))];
  if (!rest.length) return drawn;
  const ontoggle = ({ target }) => (target.open ? opened.add(slot.key) : opened.delete(slot.key));
  const summary = el("summary", {}, "More", el("span", {}, `: ${rest.map((own) => own.label.replace(/^[A-Z]/, (first) => first.toLowerCase())).join(", ")}`));
  return [drawn, el("details", { open: opened.has(slot.key), ontoggle }, summary, el("div.rest", {}, rest.map(draw)))];
}

// Values that the new choice has no place for are put aside, and come back with a choice that has.
function variant(node, slot) {
  const value = tableAt(slot), chosen = chosenOption(node, value), by = member(slot, node.by);
  const choose = (name) => reshape(() => {
    const option = node.options[name], own = table(option.unnamed ? [[option.marked_by, ""]] : [[node.by, name]]);
    const all = (work.spare[slot.key] = Object.assign(table(), work.spare[slot.key], tableAt(slot)));
    for (const { key } of node.options[chosen]?.fields ?? []) {
      if (!(key in tableAt(slot)) && !node.options[chosen].clears?.includes(key)) delete all[key]; // emptied on purpose
    }
    for (const { key } of option.fields) if (key in all && !option.clears?.includes(key)) own[key] = copy(all[key]);
    slot.set(own);
  });
  const control = chooser(Object.keys(node.options), chosen ?? value[node.by], by, node.by_label, false, (name) => name in node.options && choose(name));
  const besides = node.options[chosen]?.unnamed ? null : node.by;
  return [row({ label: node.by_label }, by, control), chosen && rows(node.options[chosen], slot, besides)];
}

function either(node, slot) {
  const value = slot.get(), names = Object.keys(node.options);
  const chosen = value === undefined ? forms.get(slot.key) : names.find((name) => formFor(node.options[name]) === formOf(value));
  if (node.options.varying && !isTable(value)) return field({ ...node, ...node.options.uniform }, asRange(slot));
  const onchange = ({ target }) => reshape(() => {
    const spare = (work.spare[`${slot.key}/`] ??= table()), option = node.options[target.value];
    if (slot.get() !== undefined) spare[formOf(slot.get())] = copy(slot.get());
    forms.set(slot.key, target.value);
    slot.set(spare[formFor(option)] ?? recast(slot.get(), option));
  });
  const properties = { className: "mode", "aria-label": `${node.label}: given as`, "data-focus": `/${slot.key}`, onchange };
  const mode = select(names.map((name) => [name, name]), chosen ?? names[0], properties);
  return field({ ...node, ...node.options[chosen ?? names[0]] }, slot, mode);
}

// The first text in `value`, in the form that `node` takes.
function recast(value, node) {
  while (typeof value === "object") value = Object.values(value)[0];
  if (value === undefined || formFor(node) === "value") return value;
  if (node.type === "list") return node.item.type === "either" ? [value, value] : [node.item.type === "quantity" && /^\D/.test(value) ? "" : value];
  const required = node.fields.filter((own) => own.required);
  return table((required.length ? required : node.fields).map(({ key }) => [key, value]));
}

function list(node, slot) {
  const values = slot.get() ?? [], what = ONE[node.key] ?? "one";
  const drop = (index) => () => slot.set(values.length > 1 ? values.filter((_, other) => other !== index) : undefined);
  const count = node.item.type === "table" && TABULAR[node.key], columns = count ? node.item.fields.slice(0, count) : [];
  const columned = count ? { ...node.item, fields: node.item.fields.map((own) => ({ ...own, everyday: columns.includes(own) })) } : node.item;
  const entry = (_, index) => {
    const own = item(slot, index), name = `${node.label} ${index + 1}`;
    if (formOf(own.get()) !== formFor(node.item) && node.item.type !== "either") return el("div.entry", {}, stray(name, own), remover(name, drop(index)));
    const inner = node.item.type === "table" ? rows(columned, own) : node.item.type === "list" ? pair(node.item, own, name) : field({ ...node.item, label: name }, own);
    return el(`div.entry.of-${node.item.type}`, { "data-key": own.key }, el("div.cells", {}, inner), remover(name, drop(index)));
  };
  const blank = () => ({ table: table(), list: ["", ""], value: "" })[formFor(node.item)];
  const next = () => (node.key === "openings" && isTable(values.at(-1)) ? table(Object.entries(values.at(-1)).filter(([key]) => key !== "offset")) : blank());
  const head = values.length > 0 && el("div.heads", { "aria-hidden": true }, columns.map((own) => el("span", { title: own.help || null }, own.label)));
  return [count ? el(`div.tabular.${node.key}${count < 5 ? ".few" : ""}`, {}, head, values.map(entry)) : values.map(entry), adder(slot, what, () => slot.set([...values, next()]))];
}

function pair(node, slot, name) {
  const length = Math.max(2, slot.get().length);
  return Array.from({ length }, (_, index) => field({ ...node.item, label: `${name}, ${index + 1}` }, item(slot, index)));
}

function named(node, slot) {
  const value = tableAt(slot), what = ONE[node.key];
  if (node.names) {
    const names = new Set([...Object.keys(tableAt(member(root, node.names))), ...Object.keys(value)]);
    return [...names].map((name) => field({ ...node.item, label: name }, member(slot, name)));
  }
  if (node.item.type in CONTROLS) return namedValues(node, slot);
  const fromCatalogue = (name) => setup.catalogue.some((own) => name.toUpperCase().endsWith(own.toUpperCase())) && namedElsewhere(setup.form, slot.key, name);
  const askName = (name) => {
    const to = prompt(`A new name for the ${what} “${name}”. All that refers to it will follow.`, name)?.trim();
    if (!to || to === name) return;
    if (to in tableAt(slot)) notify(`There is a ${what} named “${to}” already.`);
    else if (node.key === "sections" && fromCatalogue(to)) notify(`This model uses the catalogue's “${to}”. Choose another name.`);
    else reshape(() => rename(setup.form, slot.key, name, to));
  };
  const card = (name) => {
    const own = member(slot, name, true);
    const title = el("h4", {}, name), renamer = el("button.link", { "aria-label": `Rename ${what} ${name}`, onclick: () => askName(name) }, "Rename");
    const onFrame = node.key === "loads" && "frame" in tableAt(root);
    const head = el("div.legend", {}, title, renamer, onFrame && mirrorer(name), remover(`${what} ${name}`, () => own.set(undefined)));
    return el(`div.card${onFrame ? ".load" : ""}`, { "data-key": own.key }, head, onFrame && diagram(name), isTable(own.get()) ? contents(node.item, own) : stray(name, own));
  };
  const add = () => {
    let number = Object.keys(value).length + 1;
    while (`${what} ${number}` in value) number++;
    const last = ["sections", "materials"].includes(node.key) && Object.values(value).at(-1);
    member(slot, `${what} ${number}`).set(copy(last || {}));
  };
  const about = ABOUT[subject() === "building" ? "building" : "other"][node.key];
  return [about && el("p.help", {}, about), Object.keys(value).map(card), adder(slot, what, add)];
}

// Numbers under keys that the user types.
function namedValues(node, slot) {
  const add = () => {
    const name = prompt(`The key of the ${ONE[node.key] ?? "value"}`)?.trim();
    if (name) member(slot, name).set(tableAt(slot)[name] ?? 1);
  };
  return [Object.keys(tableAt(slot)).map((name) => field({ ...node.item, label: name }, member(slot, name))), adder(slot, ONE[node.key] ?? "one", add)];
}
