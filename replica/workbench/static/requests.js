// Asking the server. Of the requests for one job, only the newest gets its answer.

const TAB = Math.random().toString(36).slice(2);
const QUIET_MS = 500;
const GONE = "The workbench does not answer. Start it again with replica serve; your text is kept.";
const newest = new Map();
const status = document.getElementById("status");

/** The answer, {error} or {file}; or null if the job was asked for again meanwhile. */
export async function ask(job, path, body) {
  const own = {};
  const query = `job=${TAB}-${job}`;
  newest.set(job, own);
  const watch = setInterval(async () => {
    const { doing } = await fetch(`/progress?${query}`).then((r) => r.json(), () => ({}));
    if (newest.get(job) === own) status.textContent = `${doing || "working"} …`;
  }, QUIET_MS);
  const isFile = body instanceof Blob;
  const answer = await fetch(`${path}${path.includes("?") ? "&" : "?"}${query}`, {
    method: "POST",
    headers: { "Content-Type": isFile ? "application/octet-stream" : "application/json" },
    body: isFile ? body : JSON.stringify(body),
  }).then(read).catch(() => ({ error: GONE }));
  clearInterval(watch);
  if (newest.get(job) !== own) return null;
  forget(job);
  return answer;
}

/** Whatever was asked for a job is no longer wanted. */
export function forget(job) {
  newest.delete(job);
  status.textContent = "";
}

async function read(response) {
  const attached = response.headers.get("Content-Disposition");
  if (!attached) return response.json();
  const encoded = /filename\*=UTF-8''(.*)/.exec(attached);
  const name = encoded ? decodeURIComponent(encoded[1]) : /filename="?([^";]*)/.exec(attached)[1];
  return { file: new File([await response.blob()], name) };
}

export function save(file) {
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(file),
    download: file.name,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
