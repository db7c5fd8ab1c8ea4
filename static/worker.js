// Runs the Go program as the worker. The first message is the compiled module; the rest are for Go.
// boot.js puts wasm_exec.js before this script.

/** @type {Map<string, File>} */
const files = new Map();
/** @type {Uint8Array[]} */
const waiting = [];
let deliver = (message) => waiting.push(message);

globalThis.mtensor = {
  files,
  /** @param {(message: Uint8Array) => void} receive */
  listen(receive) {
    deliver = receive;
    queueMicrotask(() => waiting.splice(0).forEach((message) => receive(message)));
  },
};

onmessage = async ({ data: module }) => {
  onmessage = ({ data }) => {
    for (const [handle, file] of data.files) files.set(handle, file);
    deliver(data.message);
  };
  try {
    const go = new Go();
    await go.run(await WebAssembly.instantiate(module, go.importObject));
    postMessage({ crashed: "it may have run out of memory" });
  } catch (error) {
    postMessage({ crashed: String(error) });
  }
};
