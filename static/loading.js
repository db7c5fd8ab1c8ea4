// Starts the download of the program while the page is still being parsed, and shows how far it has come.
// It follows early.js, program.js and unpack.js.

/** This page's release. A package for a course system has only the gzipped programs, and stores nothing. */
const release = {
  /** @type {string} */
  version: document.querySelector("meta[name=release]").content,
  /** @type {Sizes} */
  sizes: JSON.parse(document.querySelector("meta[name=release]").dataset.sizes),
  inCourse: document.querySelector("meta[name=course]") !== null,
};

/** The progress bar. The program removes it when it first draws the page. */
const loading = {
  box: document.createElement("div"),
  bar: document.createElement("progress"),
  label: document.createElement("span"),
};

/** @param {number} share how much of the program has arrived, from 0 to 1 */
function showProgress(share) {
  loading.bar.value = share;
  const percent = Math.floor(100 * share);
  loading.label.textContent = share < 1 ? `Loading the solver… ${percent}%` : "Starting the solver…";
}

/** For a link the bar stands where the answer will. Otherwise the example can be read, and the bar is a notice. */
function placeProgress() {
  loading.box.id = "loading";
  loading.bar.setAttribute("aria-label", "Loading the solver");
  loading.box.append(loading.bar, loading.label);
  if (!opensLink) {
    loading.box.className = "toast";
    document.getElementById("toasts").append(loading.box);
    return;
  }
  const heading = document.createElement("h1");
  heading.textContent = release.inCourse ? "Opening the exercises…" : "Opening the link…";
  loading.box.className = "card stack";
  loading.box.prepend(heading);
  document.getElementById("results").prepend(loading.box);
}

/** Puts the equations of a plain link in the editor, where they can be read and changed during the wait. */
function showLinkedEquations() {
  const prefix = "#eq=";
  if (!location.hash.startsWith(prefix)) return;
  try {
    const equations = decodeURIComponent(location.hash.slice(prefix.length));
    document.getElementById("equations").defaultValue = equations.replace(/ *; */g, "\n");
    document.documentElement.dataset.opening = "equations";
  } catch {
    // The program will say what is wrong with the link.
  }
}

/** The prerendered answer must not pass for the answer to a link or to something just typed. */
function markPrerenderedStale() {
  if (document.documentElement.hasAttribute("data-ready")) return;
  if (!opensLink) document.getElementById("results")?.setAttribute("data-stale", "true");
  for (const card of document.querySelectorAll("[data-result]")) {
    card.removeAttribute("data-status");
    card.removeAttribute("data-x");
  }
}

/** Returns the program that was stored for use offline, if any. @param {string} name */
async function storedProgram(name) {
  try {
    return navigator.serviceWorker.controller && !release.inCourse ? await caches.match(name) : undefined;
  } catch {
    return undefined; // there is no service worker here, or storage is blocked
  }
}

/** @typedef {{name: string, module: WebAssembly.Module, received?: Response}} Program
 * received is a copy for the service worker, if the program came from the host. */

/** @param {string} name @returns {Promise<Program>} */
async function loadProgram(name) {
  const stored = await storedProgram(name);
  if (stored) {
    showProgress(1);
    return { name, module: await WebAssembly.compileStreaming(unpacked(stored)) };
  }
  // A reload is the way out if the browser has cached a file that was half uploaded.
  const reloaded = performance.getEntriesByType("navigation")[0]?.type === "reload";
  const response = await fetchProgram(name, release.sizes, {
    cache: reloaded ? "no-cache" : "default",
    gzipOnly: release.inCourse,
    onProgress: showProgress,
  });
  const received = response.clone();
  return { name, received, module: await WebAssembly.compileStreaming(unpacked(response)) };
}

/** @returns {Promise<Program>} */
async function loadBestProgram() {
  const [best, fallback] = programsToTry(release.sizes);
  try {
    return await loadProgram(best);
  } catch (error) {
    if (fallback && error instanceof WebAssembly.CompileError) return loadProgram(fallback);
    throw error;
  }
}

/** The program on its way, for boot.js. A browser that cannot run it does not fetch it. */
const programArrival = browserObstacle ? undefined : loadBestProgram();
programArrival?.catch(() => {}); // boot.js reports the failure

showProgress(0);
document.addEventListener("input", markPrerenderedStale, { once: true });
whenParsed(() => {
  if (opensLink) markPrerenderedStale();
  showLinkedEquations();
  placeProgress();
});
