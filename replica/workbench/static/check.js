// The loop of checking: edit the text, see the marks, choose a finding, correct it.

import { counting } from "./anchors.js";
import { desk, keep, refresh, request, retype, setFormula } from "./desk.js";
import { follow, light, markAt, marks, operandsOf, paint, scrollTo } from "./marks.js";
import { ask, forget, save } from "./requests.js";

const $ = (id) => document.getElementById(id);
const made = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });
const NO_ROOM = "This text is too long for the browser to keep. Download the sheet before you close the page.";
const text = $("text");
const undoable = [];
let chosen = null;
let isInferred = false;
let opening = [];
let shownBy = {};
export let sections = [];

export function complain(element, message) {
  element.textContent = message ?? "";
  element.hidden = !message;
}

async function check() {
  const isEmpty = !desk.text.trim();
  const warnings = keep() ? [] : [NO_ROOM];
  showDesk(isEmpty);
  if (isEmpty) forget("check");
  $("panel").ariaBusy = "true";
  const answer = isEmpty ? { marks: [], panel: "" } : await ask("check", "/check", request());
  if (!answer) return;
  complain($("error"), answer.error);
  $("panel").ariaBusy = "false";
  $("panel").classList.toggle("stale", Boolean(answer.error));
  $("downloads").hidden = isEmpty || Boolean(answer.error);
  if (answer.error) return;
  const { fromServer } = counting(desk.text);
  paint(desk.text, answer.marks.map((mark) => ({ ...mark, span: mark.span.map(fromServer) })));
  refresh(marks);
  isInferred = answer.inferred;
  shownBy = answer.shown_by ?? {};
  sections = answer.sections ?? [];
  $("panel").innerHTML = answer.panel;
  const notices = new Set([...warnings, ...opening, ...(answer.notices ?? [])]);
  $("notices").replaceChildren(...[...notices].map((notice) => made("li", notice)));
  choose(document.activeElement === text ? markAt(text.selectionStart) : chosen && markAt(chosen.span[0]));
}

function showDesk(isEmpty) {
  $("welcome").hidden = !isEmpty;
  $("name").textContent = desk.name === "page" ? "" : desk.name;
  $("own-sheet").hidden = !desk.sheet;
  $("own-sheet").textContent = `Formulas: ${desk.sheet?.name}`;
  $("against").value = desk.against;
  $("undo").disabled = !undoable.length;
  $("own").hidden = !desk.formulas.length;
  $("own").lastElementChild.replaceChildren(...desk.formulas.map(listed));
}

function listed(formula) {
  const written = formula.parts.map((part) => part.text ?? part).join("");
  const item = made("li", `${formula.target.text} ${written ? `= ${written}` : "is a datum"}`);
  const button = made("button", "Remove");
  button.addEventListener("click", () => change(() => desk.formulas.splice(desk.formulas.indexOf(formula), 1)));
  item.append(button);
  return item;
}

function choose(mark) {
  const isTyping = document.activeElement === $("formula") && mark?.span[0] === chosen?.span[0];
  chosen = mark ?? null;
  light(chosen);
  $("figure").hidden = !chosen;
  for (const each of $("panel").querySelectorAll(".choice")) {
    each.ariaCurrent = chosen && markOf(each) === chosen ? "true" : null;
  }
  if (!chosen) return;
  const operands = operandsOf(chosen).map((each) => `${each.id} = ${each.printed}`);
  $("figure-name").textContent = `${chosen.label || "Figure"}: ${chosen.printed}`;
  $("figure-id").textContent = chosen.id;
  $("figure-reason").textContent = chosen.reason;
  $("figure-operands").textContent = operands.length ? `From ${operands.join("; ")}` : "";
  $("formula-row").hidden = !isInferred;
  if (!isTyping) $("formula").value = chosen.formula ?? "";
  $("accept").hidden = !chosen.corrected;
  $("accept").textContent = `Accept ${chosen.suggestion}`;
}

/** A slip that was never printed is looked for at the first figure that shows it. */
function markOf({ dataset }) {
  if (Object.hasOwn(shownBy, dataset.id)) return marks.find((mark) => shownBy[dataset.id].includes(mark.id));
  const own = marks.filter((mark) => mark.id === dataset.id);
  return own.find((mark) => mark.suggestion && mark.locator === dataset.locator) ?? own.find((mark) => mark.suggestion);
}

/** Do something to the desk that Undo can take back. */
function change(act) {
  undoable.push({ before: structuredClone(desk) });
  act();
  showText();
  return check();
}

function showText() {
  if (text.value === desk.text) return;
  text.value = desk.text;
  paint(desk.text, []);
}

function edited() {
  follow(text.value, retype(text.value));
  check();
}

function replace(start, end, words) {
  text.setRangeText(words, start, end, "end");
  edited();
}

function accept() {
  const { span, corrected } = chosen;
  undoable.push({ at: span[0], put: corrected, was: desk.text.slice(...span) });
  replace(...span, corrected);
  $("undo").focus({ preventScroll: true });
}

/** A correction is taken back alone, so that what was typed since is not lost. */
function undo() {
  const { before, at, put, was } = undoable.pop();
  if (before) {
    const isSameFile = before.name === desk.name && !before.isOpening;
    const now = desk.text;
    Object.assign(desk, before, { isOpening: false });
    if (isSameFile) retype(now);
    showText();
    return check();
  }
  const places = [desk.text.lastIndexOf(put, at), desk.text.indexOf(put, at)].filter((each) => each >= 0);
  const [place] = places.sort((a, b) => Math.abs(a - at) - Math.abs(b - at));
  return place === undefined ? check() : replace(place, place + put.length, was);
}

async function open(path, body) {
  const answer = await ask("open", path, body);
  if (!answer) return;
  if (answer.error) return complain($("error"), answer.error);
  const { name, kind } = answer;
  const wasSheet = desk.sheet?.name === desk.name;
  opening = answer.notices ?? [];
  choose(null);
  $("panel").replaceChildren();
  const checked = change(() => {
    if (wasSheet) desk.sheet.text = desk.text;
    if (kind === "sheet") desk.sheet = { name, text: answer.text };
    const kept = kind === "sheet" ? "" : kind === "transcript" && wasSheet ? "sheet" : desk.against;
    Object.assign(desk, { name, text: answer.text, formulas: [], against: answer.against ?? kept });
  });
  undoable.at(-1).before.isOpening = true;
  $("scroller").scrollTop = 0;
  return checked;
}

function openFile(file) {
  const largest = Number(document.body.dataset.largest);
  if (file.size <= largest) return open(`/open?name=${encodeURIComponent(file.name)}`, file);
  return complain($("error"), `${file.name}: it is over ${largest / 1e6} MB. Split it into parts.`);
}

function chooseFinding(event) {
  const choice = event.target.closest(".choice");
  if (!choice || (event.type === "keydown" && !["Enter", " "].includes(event.key))) return;
  event.preventDefault();
  choose(markOf(choice));
  if (!chosen) return;
  scrollTo(chosen);
  text.setSelectionRange(chosen.span[1], chosen.span[1]);
  if (event.type === "keydown") $("accept").focus({ preventScroll: true });
  if ($("findings").scrollHeight > $("findings").clientHeight) choice.scrollIntoView({ block: "nearest" });
}

// One paste may come as many inputs. An answer that is on its way is stale from the first.
let pending = 0;
text.addEventListener("input", () => {
  forget("check");
  clearTimeout(pending);
  pending = setTimeout(edited);
});
for (const event of ["click", "keyup"]) text.addEventListener(event, () => choose(markAt(text.selectionStart)));
for (const event of ["click", "keydown"]) $("panel").addEventListener(event, chooseFinding);
$("accept").addEventListener("click", accept);
$("undo").addEventListener("click", undo);
$("formula").addEventListener("focus", () => {
  const near = marks.filter(({ span }) => Math.abs(span[0] - chosen.span[0]) < 4000);
  $("ids").replaceChildren(...near.map((mark) => new Option(mark.printed, mark.id)));
});
$("figure").addEventListener("submit", (event) => {
  event.preventDefault();
  change(() => setFormula(chosen, $("formula").value.trim(), marks));
});
$("against").addEventListener("change", ({ target }) => change(() => (desk.against = target.value)));
$("browse").addEventListener("click", () => $("file").click());
$("file").addEventListener("change", async ({ target }) => {
  if (target.files[0]) await openFile(target.files[0]);
  target.value = "";
});
$("example").addEventListener("click", ({ target }) => open("/bundled", { name: target.dataset.name }));
$("bundled").addEventListener("change", ({ target }) => {
  if (target.value) open("/bundled", { name: target.value });
  target.value = "";
});
$("downloads").addEventListener("click", async ({ target }) => {
  const { format } = target.dataset;
  const answer = format && (await ask(format, "/download", { ...request(), format }));
  if (answer?.file) save(answer.file);
  if (answer) complain($("error"), answer.error);
});
for (const name of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(name, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", name === "dragover");
    if (name === "drop") openFile(event.dataTransfer.files[0]);
  });
}

text.value = desk.text;
paint(desk.text, []);
check();
