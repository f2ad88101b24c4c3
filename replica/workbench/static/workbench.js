// The three tasks of the page. Checking has its own file.

import { complain, sections } from "./check.js";
import { desk, request } from "./desk.js";
import { ask, save } from "./requests.js";

const $ = (id) => document.getElementById(id);
const NOTHING = "Nothing is loaded yet. Under Check, paste a page or open an example.";
let seed = 0;

function show(view) {
  for (const button of document.querySelectorAll("[data-view]")) {
    button.ariaPressed = String(button.dataset.view === view);
    $(button.dataset.view).hidden = button.dataset.view !== view;
  }
  if (view === "calculate") $("expression").focus();
  if (view !== "teach") return;
  const kept = $("section").value;
  const own = sections[1] ? sections.map(([id, title]) => new Option(`${id}. ${title}`, id)) : [];
  $("section").replaceChildren(new Option("The whole", ""), ...own);
  $("section").value = own.some((each) => each.value === kept) ? kept : "";
  teach();
}

async function teach(format) {
  const lesson = { section: $("section").value, kind: $("kind").value, seed, format, key: Boolean(format) };
  lesson.copies = format && lesson.kind !== "worked" ? Math.trunc($("copies").value) || 1 : 1;
  const job = format ? `handout-${format}` : "handout";
  const answer = desk.text.trim() ? await ask(job, "/handout", { ...request(), ...lesson }) : { error: NOTHING };
  if (!answer) return;
  complain($("teach-error"), answer.error);
  if (answer.file) save(answer.file);
  if (format) return;
  $("handout").innerHTML = answer.html ?? "";
  $("another").disabled = $("copies").disabled = lesson.kind === "worked";
  for (const blank of $("handout").querySelectorAll("input")) blank.disabled = true;
}

for (const button of document.querySelectorAll("[data-view]")) {
  button.addEventListener("click", () => show(button.dataset.view));
}
$("lesson").addEventListener("submit", (event) => event.preventDefault());
$("lesson").addEventListener("change", () => {
  seed = 0;
  teach();
});
$("lesson").addEventListener("click", ({ target }) => {
  if (target === $("another")) seed = Math.max(seed, 1) + 1;
  if (target === $("another") || target.dataset.format) teach(target.dataset.format);
});
$("calculator").addEventListener("submit", async (event) => {
  event.preventDefault();
  const expression = $("expression").value || $("expression").placeholder;
  const answer = await ask("calc", "/calc", { expression });
  if (!answer) return;
  complain($("calc-error"), answer.error);
  $("working").innerHTML = answer.html ?? "";
});
