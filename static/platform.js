// Files, downloads and the worker.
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
    const canvas = new OffscreenCanvas(image.width * scale, image.height * scale);
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    download(name, await canvas.convertToBlob());
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

/** A phone closes a page with no notice but that it was hidden. @param {() => void} f */
export function onLeave(f) {
  document.addEventListener("visibilitychange", () => document.hidden && f());
  for (const type of ["beforeunload", "pagehide"]) addEventListener(type, () => void f());
}

/** @param {WebAssembly.Module} module @param {string} script the address of the worker's script
 * @param {(message: Uint8Array) => void} receive @param {(reason: string) => void} crashed */
export function startWorker(module, script, receive, crashed) {
  const worker = new Worker(script);
  let filesSent = 0;
  worker.onerror = (event) => crashed(event.message || "the worker did not load");
  worker.onmessage = ({ data }) => {
    if (data.message) receive(data.message);
    else if (data.handle) lend(data.handle, data.text);
    else if (data.blob) download(data.name, data.blob);
    else crashed(data.crashed);
  };
  worker.postMessage(module);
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
