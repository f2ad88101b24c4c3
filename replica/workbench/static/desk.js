// The editor's work: the text, what it is checked against, and his formulas. The browser keeps it.

import { counting, editBetween, moved } from "./anchors.js";

const KEY = "replica-desk-1";
const EMPTY = { name: "page", text: "", against: "", sheet: null, formulas: [] };
const NAME = /[\p{L}][\p{L}\p{N}_.′]*/gu;

/** A formula is {target, parts}: an anchor, and pieces of text with an anchor for each operand. */
export const desk = { ...EMPTY, ...stored() };

function stored() {
  try {
    return JSON.parse(localStorage.getItem(KEY));
  } catch {
    return {};
  }
}

/** False if the browser has no room for it. */
export function keep() {
  try {
    localStorage.setItem(KEY, JSON.stringify(desk));
    return true;
  } catch {
    return false;
  }
}

/** Take a new text, with the formulas still on their figures. Returns the edit. */
export function retype(text) {
  const edit = editBetween(desk.text, text);
  const follow = (part) => (typeof part === "string" ? part : moved(part, edit, text));
  desk.formulas = desk.formulas.map((each) => ({ target: follow(each.target), parts: each.parts.map(follow) }));
  Object.assign(desk, text.trim() ? { text } : { ...EMPTY, text, sheet: desk.sheet });
  return edit;
}

const anchorOf = ({ span }) => ({ at: span[0], text: desk.text.slice(...span) });
const anchorsIn = ({ target, parts }) => [target, ...parts.filter((part) => typeof part !== "string")];

/** Ids change as the text does, so each is replaced by the place of its figure. */
export function setFormula(mark, typed, marks) {
  const byId = new Map(marks.map((each) => [each.id, each]));
  const names = typed.match(NAME) ?? [];
  const parts = typed.split(NAME).flatMap((between, nth) => {
    const name = names[nth] ?? "";
    return [between, byId.has(name) ? anchorOf(byId.get(name)) : name];
  });
  desk.formulas = desk.formulas.filter((each) => each.target.at !== mark.span[0]);
  desk.formulas.push({ target: anchorOf(mark), parts });
}

/** After a check, each anchor learns its figure as that now stands. */
export function refresh(marks) {
  for (const anchor of desk.formulas.flatMap(anchorsIn)) {
    const mark = marks.find(({ span }) => span[0] <= anchor.at && anchor.at < span[1]);
    if (mark) Object.assign(anchor, anchorOf(mark));
  }
}

/** The desk as the server takes it. A formula waits while one of its figures is being retyped. */
export function request() {
  const { toServer } = counting(desk.text);
  const stands = ({ at, text }) => desk.text.startsWith(text, at) || /^\.?[0-9]/.test(desk.text.slice(at, at + 2));
  const written = (part) => (typeof part === "string" ? part : `@${toServer(part.at)}`);
  const formulas = desk.formulas
    .filter((each) => anchorsIn(each).every(stands))
    .map((each) => [toServer(each.target.at), each.parts.map(written).join("")]);
  const against = desk.against === "sheet" ? desk.sheet : desk.against;
  return { name: desk.name, text: desk.text, against, formulas: Object.fromEntries(formulas) };
}
