// Requests to the service. Addresses are relative, so the workbench also works under a proxy's path.

export const token = {
  get: () => sessionStorage.getItem("treemine-token") ?? "",
  set: (secret) => sessionStorage.setItem("treemine-token", secret),
};

async function send(path, body, options) {
  const headers = token.get() ? { Authorization: `Bearer ${encodeURIComponent(token.get())}` } : {};
  const post = body && { method: "POST", body: JSON.stringify(body) };
  if (post) headers["Content-Type"] = "application/json";
  const response = await fetch(`api/v1/${path}`, { headers, ...post, ...options }).catch((error) => {
    throw error.name === "AbortError" ? error : new Error("The server cannot be reached.");
  });
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({ status: response.status }));
  throw Object.assign(new Error(problem.detail ?? `The server answered ${response.status}.`), problem);
}

export const get = async (path, signal) => (await send(path, null, { signal })).json();
export const getText = async (path, signal) => (await send(path, null, { signal })).text();

/** The answer, with the server's warnings among its `notes`. */
export async function ask(path, body, signal) {
  const response = await send(path, body, { signal });
  const answer = await response.json();
  const warnings = JSON.parse(response.headers.get("Treemine-Notes") ?? "[]");
  return { ...answer, notes: [...warnings, ...(answer.notes ?? [])] };
}

export const corpusPath = (corpus, route) =>
  `corpora/${encodeURIComponent(corpus)}${route ? `/${route}` : ""}`;
export const documentPath = (corpus, id) => corpusPath(corpus, `documents/${encodeURIComponent(id)}`);

const remembered = new Map();

/** For what seldom changes while a page is open. */
export function getOnce(path) {
  if (!remembered.has(path)) {
    remembered.set(path, get(path));
    remembered.get(path).catch(() => remembered.delete(path));
  }
  return remembered.get(path);
}

/** Run `job` to its end, which a request's time limit might not allow. Gives its file and name. */
export async function runJob(job, onProgress, signal) {
  let status = await (await send("jobs", job)).json();
  const path = `jobs/${status.id}`;
  try {
    for (let wait = 100; ["queued", "running"].includes(status.state); wait *= 1.3) {
      onProgress(status);
      await new Promise((resolve) => setTimeout(resolve, Math.min(wait, 1000)));
      status = await get(path, signal);
    }
    const response = await send(`${path}/result`, null, { signal });
    const [, encoded, plain] = response.headers
      .get("Content-Disposition")
      .match(/filename\*=utf-8''(.*)|filename="(.*)"/i);
    return [await response.blob(), plain ?? decodeURIComponent(encoded)];
  } finally {
    await send(path, null, { method: "DELETE" });
  }
}

export function save(blob, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
