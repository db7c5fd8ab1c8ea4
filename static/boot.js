// Starts the Go program, which finds what it needs from the DOM in globalThis.mtensor.
import { listen } from "./events.js";
import { patch } from "./patch.js";
import { download, downloadPNG, keepFile, startWorker } from "./platform.js";

/** @returns {Promise<WebAssembly.Module>} */
async function compile() {
  const response = await fetch("app.wasm");
  if (!response.ok) throw new Error(`app.wasm: HTTP ${response.status}`);
  // Streaming needs the right MIME type, which a plain file server may not send.
  if (response.headers.get("Content-Type") === "application/wasm") return WebAssembly.compileStreaming(response);
  return WebAssembly.compile(await response.arrayBuffer());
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
  const module = await compile();
  globalThis.mtensor = { patch, listen, download, downloadPNG, keepFile, startWorker: startWorker.bind(null, module) };
  const go = new Go();
  await go.run(await WebAssembly.instantiate(module, go.importObject));
} catch (error) {
  cause = String(error);
}
const failure = document.createElement("p");
failure.className = "message";
failure.setAttribute("role", "alert");
failure.textContent = `The solver is not running (${cause}). Reload the page to try again.`;
document.body.prepend(failure);
