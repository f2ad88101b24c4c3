{
  const marked = document.currentScript.parentElement;
  const choose = (figure) => {
    const operands = figure?.dataset.operands?.split(" ") ?? [];
    for (const each of marked.querySelectorAll(".page span")) {
      each.classList.toggle("chosen", each === figure);
      each.classList.toggle("operand", operands.includes(each.dataset.line));
    }
    marked.querySelector(".told").textContent = figure?.title ?? "";
  };
  marked.addEventListener("click", (event) => choose(event.target.closest(".page span")));
  marked.addEventListener("focusin", (event) => choose(event.target.closest(".page span")));
}
