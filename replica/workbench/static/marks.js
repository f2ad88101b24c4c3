// The marks that lie under the text.

const layer = document.getElementById("marks");
const scroller = document.getElementById("scroller");

export let marks = [];

export function paint(text, fresh) {
  const pieces = document.createDocumentFragment();
  let done = 0;
  marks = fresh.filter(({ span }, nth) => !nth || span[0] >= fresh[nth - 1].span[1]);
  for (const mark of marks) {
    mark.element = Object.assign(document.createElement("span"), {
      className: mark.state,
      textContent: text.slice(...mark.span),
    });
    if (mark.suggestion) mark.element.dataset.right = mark.suggestion;
    pieces.append(text.slice(done, mark.span[0]), mark.element);
    done = mark.span[1];
  }
  pieces.append(`${text.slice(done)}\n`);
  layer.replaceChildren(pieces);
}

/** Until the next answer, the marks move with the text, and that of an edited figure goes. */
export function follow(text, { start, removed, added }) {
  const by = added.length - removed;
  const kept = marks.filter(({ span }) => span[1] < start || span[0] > start + removed);
  paint(text, kept.map((mark) => (mark.span[1] < start ? mark : { ...mark, span: mark.span.map((at) => at + by) })));
}

export const markAt = (at) => marks.find(({ span }) => span[0] <= at && at <= span[1]);

/** For each operand of a figure, its printing that is nearest. */
export function operandsOf(mark) {
  const apart = (other) => Math.abs(other.span[0] - mark.span[0]);
  const nearest = (id) => marks.filter((each) => each.id === id).sort((a, b) => apart(a) - apart(b))[0];
  return mark.operands.map(nearest).filter(Boolean);
}

export function light(chosen) {
  const operands = chosen ? operandsOf(chosen) : [];
  for (const mark of marks) {
    mark.element.classList.toggle("chosen", mark === chosen);
    mark.element.classList.toggle("operand", operands.includes(mark));
  }
}

export function scrollTo(mark) {
  scroller.scrollTop = mark.element.offsetTop - scroller.clientHeight / 2;
  scroller.scrollIntoView({ block: "nearest" });
}
