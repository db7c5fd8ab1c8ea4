// Serves the site from a cache that holds one whole release. The build puts a line above this one that defines
//   release: {version: string, sizes: Sizes, hashes: Object<string, string>}, with each file's SHA-256 in hexadecimal.
importScripts("program.js");
if (!globalThis.DecompressionStream) importScripts("gunzip.js");

const scope = registration.scope;
// Caches belong to the origin, which other copies of the site may share.
const prefix = `mtensor ${scope} `;
const cacheName = prefix + release.version;
const index = "index.html";

/** This header marks a stored file that is not as it was built. */
const altered = "Mtensor-Altered";

const ownCaches = async () => (await caches.keys()).filter((name) => name.startsWith(prefix));

/** @param {string} name */
const isProgram = (name) => name.endsWith(".wasm");

/** The page runs without its icons, its manifest and its licences. @param {string} name */
const isEssential = (name) => name === index || name.includes(release.version);

/** @param {string} name */
const notOfRelease = (name) => new Error(`${name} on the server is not that of release ${release.version}`);

/** @param {ArrayBuffer} body */
async function sha256(body) {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", body));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Returns a copy of a response that is fit to store, or null if it is not this release's file.
 *
 * A host may minify scripts, or add one to the index, so a wrong hash alone refuses only a program.
 * A script or a stylesheet has the version in its name, and the index has it inside.
 * @param {string} name @param {Response | undefined} response */
async function accepted(name, response) {
  if (!response?.ok || (name !== index && !isFile(response))) return null;
  const body = await response.arrayBuffer();
  const headers = new Headers(response.headers);
  for (const ofTransfer of ["Content-Encoding", "Content-Length", "Vary"]) headers.delete(ofTransfer);
  if ((await sha256(body)) !== release.hashes[name]) {
    if (isProgram(name)) return null;
    if (name === index && !new TextDecoder().decode(body).includes(release.version)) return null;
    headers.set(altered, "true");
  }
  return new Response(body, { headers });
}

/** Returns a file from the host, or null. The second request goes past the caches on the way.
 * @param {string} name @param {RequestCache} cache */
async function fromHost(name, cache) {
  const plain = await accepted(name, await fetch(scope + name, { cache }));
  return plain ?? accepted(name, await fetch(`${scope}${name}?${release.version}`, { cache: "reload" }));
}

/** Takes the program from the page or from an earlier release if they have it, and otherwise from the host.
 * @returns {Promise<[string, Response]>} */
async function obtainProgram() {
  const names = programsToTry(release.sizes);
  for (const name of names) {
    const kept = await accepted(name, await caches.match(scope + name, { ignoreVary: true }));
    if (kept) return [name, kept];
  }
  const [best] = names;
  for (const cache of ["default", "reload"]) {
    const fetched = await accepted(best, await fetchProgram(best, release.sizes, { cache }).catch(() => undefined));
    if (fetched) return [best, fetched];
  }
  throw notOfRelease(best);
}

/** @param {string} name @returns {Promise<[string, Response | null]>} */
async function obtain(name) {
  const response = await fromHost(name, name.includes(release.version) ? "default" : "no-cache");
  if (!response && isEssential(name)) throw notOfRelease(name);
  return [name, response];
}

/** Fetches the release, and fails if the host does not have all of it, as during an upload. */
async function obtainAll() {
  const others = Object.keys(release.hashes).filter((name) => name !== index && !isProgram(name));
  const files = await Promise.all([...others, index].map(obtain));
  return [await obtainProgram(), ...files].filter(([, response]) => response);
}

/** The index goes in last, and marks the cache as whole. */
async function store() {
  const files = await obtainAll();
  try {
    const cache = await caches.open(cacheName);
    for (const [name, response] of files) await cache.put(scope + name, response);
  } catch {
    // Storage is full. This release must still replace the last one, and is served from the host.
  }
}

/** An altered file may have been caught half uploaded, so it is fetched again for the next visit.
 * @param {string} name */
async function refresh(name) {
  const response = await fromHost(name, "no-cache");
  if (response && (await caches.has(cacheName))) await (await caches.open(cacheName)).put(scope + name, response);
}

/** @param {FetchEvent} event @param {string} name */
async function respond(event, name) {
  const cached = (file) => caches.match(scope + file, { cacheName }).catch(() => null);
  if (!(await cached(index))) {
    // The browser has cleared the cache. Each load of the page asks for this file.
    if (name === "release.txt") event.waitUntil(store().catch(() => {}));
    return fetch(event.request);
  }
  if (name === "release.txt") return new Response(release.version);
  const response = await cached(name);
  if (response?.headers.has(altered)) event.waitUntil(refresh(name).catch(() => {}));
  return response ?? fetch(event.request);
}

// A running page needs no more files, so a new release takes over at once. A page that is loading starts again.
addEventListener("install", (event) => event.waitUntil(store().then(() => skipWaiting())));

addEventListener("activate", (event) => event.waitUntil((async () => {
  for (const name of await ownCaches()) {
    if (name !== cacheName) await caches.delete(name);
  }
  await clients.claim();
})()));

addEventListener("fetch", (event) => {
  const [address] = event.request.url.split(/[?#]/);
  const name = address.slice(scope.length) || index;
  const isOurs = address.startsWith(scope) && Object.hasOwn(release.hashes, name);
  const asksTheHost = event.request.url.startsWith(`${scope}release.txt?from-host`);
  if (event.request.method === "GET" && isOurs && !asksTheHost) event.respondWith(respond(event, name));
});
