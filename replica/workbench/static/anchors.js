// Places in a text that is being edited. An anchor is {at, text}: where a figure begins.

/** What changed between two texts: `removed` characters at `start` gave way to `added`. */
export function editBetween(old, now) {
  const most = Math.min(old.length, now.length);
  let start = 0;
  while (start < most && old[start] === now[start]) start++;
  let tail = 0;
  while (tail < most - start && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  return { start, removed: old.length - tail - start, added: now.slice(start, now.length - tail) };
}

/** The anchor in the edited text. Within a passage that was replaced, its figure is sought. */
export function moved(anchor, { start, removed, added }, now) {
  const { at, text } = anchor;
  const shifted = at + added.length - removed;
  if (at + text.length <= start) return anchor;
  if (at >= start + removed && (at > start || !/[0-9]$/.test(added))) return { at: shifted, text };
  const places = [];
  for (let found = now.indexOf(text, Math.min(at, start)); found >= 0; found = now.indexOf(text, found + 1)) {
    if (found >= start + added.length || !text) break;
    places.push(found);
  }
  const apart = (place) => Math.min(Math.abs(place - at), Math.abs(place - shifted));
  const nearest = places.sort((one, other) => apart(one) - apart(other))[0];
  return { at: nearest ?? Math.min(at, start), text };
}

/** The server counts characters, and a browser counts some of them twice. */
export function counting(text) {
  const wide = [...text.matchAll(/[\u{10000}-\u{10ffff}]/gu)].map((found) => found.index);
  return {
    toServer: (at) => at - wide.filter((each) => each < at).length,
    fromServer: (at) => at + wide.filter((each, nth) => each - nth < at).length,
  };
}
