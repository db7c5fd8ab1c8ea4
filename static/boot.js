// Starts the Go program, which finds what it needs from the DOM in globalThis.mtensor.
// The classic scripts have run by now: early.js has checked the browser, and loading.js is fetching the program.
import { course } from "./course.js";
import { listen } from "./events.js";
import { keepOffline, onRelease } from "./offline.js";
import { patch } from "./patch.js";
import { copy, download, downloadPNG, keepFile, onLeave, prepareWorker, startWorker } from "./platform.js";
import { openRecords, records } from "./records.js";
import { releasedFile, siteFiles } from "./sitefiles.js";

/** The worker's script is kept in memory, so that a replacement is of this page's release, needs no network,
 * and may start in a sandboxed frame. @returns {Promise<string>} its address */
async function workerScript() {
  const [support, worker] = await Promise.all(["wasm_exec.js", "worker.js"].map(releasedFile));
  return URL.createObjectURL(new Blob([support, "\n", worker], { type: "text/javascript" }));
}

/** Returns only if the program ends. Once it runs, the page needs no more files. */
async function run() {
  const workerReady = workerScript().then((script) => prepareWorker(script, programArrival));
  const [program] = await Promise.all([programArrival, workerReady, openRecords()]);
  globalThis.mtensor = {
    patch, listen, copy, download, downloadPNG, keepFile, onLeave, onRelease, records, course, siteFiles, startWorker,
  };
  const go = new Go();
  const ended = go.run(await WebAssembly.instantiate(program.module, go.importObject));
  if (!release.inCourse) keepOffline(program);
  program.received = undefined; // frees the copy
  await ended;
}

if (!browserObstacle) {
  run().then(() => reportFailure("it ended unexpectedly"), (error) => {
    reportFailure(error.message ?? String(error));
    reportError(error); // latest.js then asks whether the files have gone with their release
  });
}
