// Chooses the WebAssembly program, and fetches it in the smallest form that the host has.
// The page and the service worker share this script. The build gives each quoted file its name in the release.

/** The size of each file in the release, by name. @typedef {Object<string, number>} Sizes */

/** Lists the programs that this browser may be able to run, the best first. @param {Sizes} sizes */
function programsToTry(sizes) {
  const moduleWithSIMD = Uint8Array.of(
    0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0, // the preamble
    1, 5, 1, 0x60, 0, 1, 0x7b, // one type: () → v128
    3, 2, 1, 0, // one function of that type
    10, 8, 1, 6, 0, 0x41, 0, 0xfd, 0x0f, 0x0b, // its body: i8x16.splat(0)
  );
  if (!("portable.wasm" in sizes)) return ["app.wasm"];
  return WebAssembly.validate(moduleWithSIMD) ? ["app.wasm", "portable.wasm"] : ["portable.wasm"];
}

/** Asks whether the host would send a program in no more bytes than its .gz file has.
 * @param {string} name @param {number} gzipSize */
async function hostCompresses(name, gzipSize) {
  const response = await fetch(name, { method: "HEAD" }).catch(() => null);
  if (!response?.ok) return false;
  const length = Number(response.headers.get("Content-Length"));
  // A host that compresses as it sends knows no length.
  return length > 0 ? length <= gzipSize : response.headers.get("Content-Encoding") === "br";
}

/** Some hosts answer for a missing file with a page. @param {Response} response */
function isFile(response) {
  return response.ok && !response.headers.get("Content-Type")?.startsWith("text/html");
}

/** Fetches a program, and undoes gzip if it comes gzipped.
 * @param {string} name @param {Sizes} sizes
 * @param {{cache?: RequestCache, gzipOnly?: boolean, onProgress?: (share: number) => void}} options
 * @returns {Promise<Response>} the file as it was built */
async function fetchProgram(name, sizes, { cache, gzipOnly, onProgress } = {}) {
  const gzipName = `${name}.gz`;
  const takeGzip = gzipName in sizes && (gzipOnly || !(await hostCompresses(name, sizes[gzipName])));
  let response = await fetch(takeGzip ? gzipName : name, { cache });
  if (takeGzip && !isFile(response)) response = await fetch(name, { cache });
  if (!isFile(response)) throw new Error(`${name} is missing from the host: HTTP ${response.status}`);

  // Only the first byte tells: a host may send the .gz file as a coding, which the browser has then undone.
  const gzipMagic = 0x1f;
  const reader = response.clone().body.getReader();
  const { value: first = [] } = await reader.read();
  const gzipped = first[0] === gzipMagic;
  countBytes(reader, first.length, (count) => onProgress?.(count / sizes[gzipped ? gzipName : name]));
  return gzipped ? new Response(await gunzipped(response)) : response;
}

/** @param {ReadableStreamDefaultReader<Uint8Array>} reader @param {number} count the bytes read so far
 * @param {(count: number) => void} report */
async function countBytes(reader, count, report) {
  for (;;) {
    report(count);
    const { value } = await reader.read().catch(() => ({})); // whoever reads the response itself gets the error
    if (!value) return;
    count += value.length;
  }
}

/** @param {Response} response @returns {Promise<ReadableStream | Uint8Array>} */
async function gunzipped(response) {
  if (globalThis.DecompressionStream) return response.body.pipeThrough(new DecompressionStream("gzip"));
  if (!globalThis.gunzip) await import("./gunzip.js");
  return gunzip(new Uint8Array(await response.arrayBuffer()));
}
