// The page holds only checksums of the answers. render/handouts/answers.py makes them.
(() => {
  const page = document.currentScript.closest(".replica");
  const blanks = [...page.querySelectorAll("input[data-blank]")];

  function crc32(text) {
    let crc = -1;
    for (const character of text) {
      crc ^= character.charCodeAt(0);
      for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    }
    return String(~crc >>> 0);
  }

  function fingerprint(typed) {
    const text = typed.trim().replace(/[°′″‴'"hms]+([.,·])(?=\d)/g, "$1");
    const groups = [...text.matchAll(/(\d*)[.,·](\d+)|(\d+)/g)].map(
      (found) => `${BigInt(found[3] ?? found[1])}.${(found[2] ?? "").replace(/0+$/, "")}`,
    );
    return crc32((/^[-−–]/.test(text) ? "-" : "") + groups.join(" "));
  }

  function hint(blank) {
    const typed = blank.value;
    const hints = Object.entries(JSON.parse(blank.dataset.hints ?? "{}"));
    const [known] = hints.find(([, prints]) => prints.includes(Number(fingerprint(typed)))) ?? [];
    const swaps = [...typed].map((each, at) => typed.slice(0, at) + (typed[at + 1] ?? "") + each + typed.slice(at + 2));
    const isSwap = swaps.some((each) => blank.dataset.right.split(" ").includes(fingerprint(each)));
    const cause = known ?? (isSwap ? "two digits swapped" : "");
    return cause && `. Likely ${cause}.`;
  }

  function check(blank) {
    const output = blank.closest("td").querySelector("output");
    const has = (key) => blank.dataset[key].split(" ").includes(fingerprint(blank.value));
    const verdict = !blank.value.trim() ? "" : has("right") ? "right" : has("near") ? "near" : "wrong";
    const wrong = verdict === "wrong" && `✗ not yet${hint(blank)}`;
    const words = { right: "✓ right", near: "≈ one out in the last place", wrong };
    output.className = verdict;
    output.textContent = words[verdict] ?? "";
    // In a class set, each sheet has a blank of this number.
    let own = null;
    for (const each of page.querySelectorAll(`[data-blank="${blank.dataset.blank}"], [data-copy="${blank.dataset.blank}"]`)) {
      if (each.dataset.blank) own = each;
      else if (own === blank) each.textContent = blank.value || "…………";
    }
    return verdict === "right";
  }

  for (const blank of blanks) blank.addEventListener("change", () => check(blank));
  const button = page.querySelector("#check");
  button.parentElement.hidden = false;
  button.addEventListener("click", () => {
    page.querySelector("#score").textContent = `${blanks.filter(check).length} of ${blanks.length} right`;
  });
})();
