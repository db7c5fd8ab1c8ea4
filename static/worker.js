// Runs the Go program as the worker. The first message has the compiled module; the rest are for Go.
// boot.js puts wasm_exec.js before this script.

/** @type {Map<string, File>} */
const files = new Map();
/** @type {Uint8Array[]} */
const waiting = [];
let deliver = (message) => waiting.push(message);

/** Reads a file piece by piece. While the pieces follow each other it keeps to one stream and one buffer,
 * which is five times as fast as reading slices. */
class PieceReader {
  /** The reader whose stream is open. @type {PieceReader | undefined} */
  static current;
  piece = new Uint8Array(0);
  #buffer = new ArrayBuffer(1 << 19);
  #file;
  #stream;
  #next;

  /** @param {File} file */
  constructor(file) {
    this.#file = file;
    this.size = file.size;
  }

  /** Sets piece to the bytes from an offset on, or to none at the end. @param {number} offset */
  async read(offset) {
    if (PieceReader.current !== this || offset !== this.#next) this.#seek(offset);
    this.#next = undefined;
    const { value = new Uint8Array(0) } = await this.#stream.read(new Uint8Array(this.#buffer));
    if (this.#buffer.byteLength === 0) this.#buffer = value.buffer; // the stream borrowed it
    // An open stream does not notice that the file has changed under it. A new read does, and throws.
    if (offset > 0 && offset + value.length === this.size) await this.#file.slice(0, 1).arrayBuffer();
    this.piece = value;
    this.#next = offset + value.length;
  }

  /** @param {number} offset */
  #seek(offset) {
    PieceReader.current?.#stream.cancel().catch(() => {});
    PieceReader.current = this;
    const stream = this.#file.slice(offset).stream();
    try {
      this.#stream = stream.getReader({ mode: "byob" });
    } catch {
      this.#stream = stream.getReader(); // Safari brings its own buffers
    }
  }
}

globalThis.mtensor = {
  /** Whether the device has a touch screen. */
  touch: false,
  /** @param {string} handle */
  open: (handle) => (files.has(handle) ? new PieceReader(files.get(handle)) : undefined),
  /** @param {(message: Uint8Array) => void} receive */
  listen(receive) {
    deliver = receive;
    queueMicrotask(() => waiting.splice(0).forEach((message) => receive(message)));
  },
};

onmessage = async ({ data: { module, touch } }) => {
  mtensor.touch = touch;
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
