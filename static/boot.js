// Starts the Go program, which finds what it needs from the DOM in globalThis.mtensor.
import { course } from "./course.js";
import { listen } from "./events.js";
import { keepOffline, onRelease, superseded } from "./offline.js";
import { patch } from "./patch.js";
import { download, downloadPNG, keepFile, onLeave, startWorker } from "./platform.js";
import { openRecords, records } from "./records.js";

/** @param {string} name */
async function get(name) {
  const response = await fetch(name);
  if (!response.ok) throw new Error(`${name}: HTTP ${response.status}`);
  return response;
}

/** @param {Response} response @returns {Promise<WebAssembly.Module>} */
async function compile(response) {
  // Streaming needs the right MIME type, which a plain file server may not send.
  if (response.headers.get("Content-Type") === "application/wasm") return WebAssembly.compileStreaming(response);
  return WebAssembly.compile(await response.arrayBuffer());
}

/** The worker's script is kept in memory, so that a replacement is of this page's release, needs no network,
 * and may start in a sandboxed frame. */
async function workerScript() {
  const texts = await Promise.all(["wasm_exec.js", "worker.js"].map(async (name) => `${await (await get(name)).text()}\n`));
  return URL.createObjectURL(new Blob(texts, { type: "text/javascript" }));
}

/** Fetches all that the page will ever need. */
async function load() {
  const program = get("app.wasm").then(async (response) => ({ copy: response.clone(), module: await compile(response) }));
  const [{ copy, module }, script] = await Promise.all([program, workerScript()]);
  if (await superseded()) {
    // A new release took over meanwhile, so the files may be of both.
    location.reload();
    await new Promise(() => {});
  }
  keepOffline(copy);
  return { module, script };
}

/** The prerendered answer must not pass for the answer to a link or to something just typed. */
function markPrerenderedStale() {
  if (document.documentElement.hasAttribute("data-ready")) return;
  document.getElementById("results")?.setAttribute("data-stale", "true");
  for (const card of document.querySelectorAll("[data-result]")) {
    card.removeAttribute("data-status");
    card.removeAttribute("data-x");
  }
}

if (location.hash.length > 1) markPrerenderedStale();
document.addEventListener("input", markPrerenderedStale, { once: true });

let cause = "it ended unexpectedly";
try {
  const [{ module, script }] = await Promise.all([load(), openRecords()]);
  globalThis.mtensor = { patch, listen, download, downloadPNG, keepFile, onLeave, onRelease, records, course, startWorker: startWorker.bind(null, module, script) };
  const go = new Go();
  await go.run(await WebAssembly.instantiate(module, go.importObject));
} catch (error) {
  cause = String(error);
}
reportFailure(cause);
