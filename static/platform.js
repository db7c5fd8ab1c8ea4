// Files, downloads, the clipboard and the worker.
import { lend } from "./patch.js";

/** The files that the user has given, by handle. Only references: the worker reads the bytes.
 * @type {Map<string, File>} */
const files = new Map();

/** The fields are those of host.File. @param {File} file */
export function keepFile(file) {
  // A handle saved before a reload must not name another file after it.
  const Handle = `${Math.round(performance.timeOrigin).toString(36)}-${files.size}`;
  files.set(Handle, file);
  return { Handle, Name: file.name, Size: file.size };
}

/** @param {string} name @param {Blob} blob */
export function download(name, blob) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @param {string} name @param {string} svg */
export async function downloadPNG(name, svg) {
  const scale = 3; // about 300 dots to the inch
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  try {
    await image.decode();
    const canvas = document.createElement("canvas");
    canvas.width = image.width * scale;
    canvas.height = image.height * scale;
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    const picture = await new Promise((done) => canvas.toBlob(done));
    if (!picture) throw new Error("the picture is too large for this browser");
    download(name, picture);
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

/** The clipboard's own interface is missing over plain HTTP, and a frame may be refused it. @param {string} text */
export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    if (!copyByCommand(text)) throw new Error("the browser refused the clipboard");
  }
}

/** Runs the browser's Copy command, and reports whether it took the text. @param {string} text */
function copyByCommand(text) {
  // Safari runs the command only if something is selected. Outside an open dialog, nothing can be.
  const selected = document.createElement("span");
  selected.className = "visually-hidden";
  selected.textContent = "…";
  (document.querySelector("dialog[open]") ?? document.body).append(selected);
  getSelection().selectAllChildren(selected);

  let taken = false;
  const give = (event) => {
    event.clipboardData.setData("text/plain", text);
    event.preventDefault();
    taken = true;
  };
  document.addEventListener("copy", give);
  try {
    return document.execCommand("copy") && taken;
  } finally {
    document.removeEventListener("copy", give);
    selected.remove();
  }
}

/** A phone closes a page with no notice but that it was hidden. @param {() => void} f */
export function onLeave(f) {
  document.addEventListener("visibilitychange", () => document.hidden && f());
  for (const type of ["beforeunload", "pagehide"]) addEventListener(type, () => void f());
}

/** Makes a worker that runs the program. @type {() => Worker} */
let newWorker;
/** The first worker, until the program asks for it. @type {Worker | undefined} */
let spareWorker;

/** Starts the first worker early, so that it gets ready while the page does.
 * @param {string} script the address of the worker's script @param {Promise<Program>} arrival */
export function prepareWorker(script, arrival) {
  let module;
  // A worker cannot tell an iPad from a Mac, as only the page knows of the touch screen.
  const begin = (worker) => worker.postMessage({ module, touch: navigator.maxTouchPoints > 1 });
  newWorker = () => {
    const worker = new Worker(script);
    begin(worker);
    return worker;
  };
  const first = new Worker(script);
  spareWorker = first;
  // If it fails this early, the program gets another, and hears why that one fails.
  first.onerror = first.onmessage = () => {
    first.terminate();
    spareWorker = undefined;
  };
  return arrival.then((program) => {
    module = program.module;
    begin(first);
  });
}

/** @param {(message: Uint8Array) => void} receive @param {(reason: string) => void} crashed */
export function startWorker(receive, crashed) {
  const worker = spareWorker ?? newWorker();
  spareWorker = undefined;
  let filesSent = 0;
  worker.onerror = (event) => crashed(event.message || "the worker did not load");
  worker.onmessage = ({ data }) => {
    if (data.message) receive(data.message);
    else if (data.handle) lend(data.handle, data.text);
    else if (data.blob) download(data.name, data.blob);
    else crashed(data.crashed);
  };
  return {
    /** @param {Uint8Array} message */
    send(message) {
      worker.postMessage({ message, files: [...files].slice(filesSent) }, [message.buffer]);
      filesSent = files.size;
    },
    terminate() {
      worker.onmessage = worker.onerror = null;
      worker.terminate();
    },
  };
}
