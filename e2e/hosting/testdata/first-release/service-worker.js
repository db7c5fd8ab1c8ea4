// Serves the site from a cache that holds one whole release. The build puts a line above this one that defines
//   release: {version: string, files: Object<string, string>}, with the SHA-256 of each file in hexadecimal.

const scope = registration.scope;
// Caches belong to the origin, which other copies of the site may share.
const prefix = `mtensor ${scope} `;
const cacheName = prefix + release.version;
const index = "index.html";

const ownCaches = async () => (await caches.keys()).filter((name) => name.startsWith(prefix));

/** Returns a copy of a response that is fit to store, or null if it is not this release's file.
 * @param {string} name @param {Response | undefined} response */
async function verified(name, response) {
  if (!response?.ok) return null;
  const body = await response.arrayBuffer();
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", body));
  if (Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("") !== release.files[name]) return null;
  const headers = new Headers(response.headers);
  for (const ofTransfer of ["Content-Encoding", "Content-Length", "Vary"]) headers.delete(ofTransfer);
  if (name.endsWith(".wasm")) headers.set("Content-Type", "application/wasm");
  return new Response(body, { headers });
}

/** Takes a file from an earlier release or from the page if they have it, and otherwise from the server.
 * @param {string} name */
async function obtain(name) {
  for (const cacheName of await ownCaches()) {
    const kept = await verified(name, await caches.match(scope + name, { cacheName, ignoreVary: true }));
    if (kept) return kept;
  }
  for (const cache of ["no-cache", "reload"]) {
    const fetched = await verified(name, await fetch(scope + name, { cache }));
    if (fetched) return fetched;
  }
  throw new Error(`${name} on the server is not that of release ${release.version}`);
}

/** Stores all the files or none. The index goes in last, and marks the cache as whole. */
async function store() {
  const names = [...Object.keys(release.files).filter((name) => name !== index), index];
  const responses = await Promise.all(names.map(obtain));
  const cache = await caches.open(cacheName);
  for (const [i, name] of names.entries()) await cache.put(scope + name, responses[i]);
}

/** @param {FetchEvent} event @param {string} name */
async function respond(event, name) {
  const cached = (file) => caches.match(scope + file, { cacheName }).catch(() => null);
  const response = (await cached(index)) && (await cached(name));
  if (response) return response;
  // The browser has cleared the cache.
  if (name === "release.txt") event.waitUntil(store().catch(() => {}));
  return fetch(event.request);
}

// A running page needs no more files, so a new release takes over at once. A page that is loading notices, and starts again.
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
  if (event.request.method === "GET" && address.startsWith(scope) && Object.hasOwn(release.files, name)) {
    event.respondWith(respond(event, name));
  }
});
