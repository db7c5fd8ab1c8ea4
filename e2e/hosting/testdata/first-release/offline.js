// The page's side of the service worker. Where there is none, as over plain HTTP or in a sandbox, the page works online.

const scope = new URL(".", location.href).href;
const script = `${scope}service-worker.js`;
const release = document.querySelector("meta[name=release]").content;

/** @type {ServiceWorkerContainer | undefined} */
let container;
try {
  container = navigator.serviceWorker;
} catch {
  // A sandboxed frame may not even ask.
}

/** A copy of the site in a folder above may control this page too, and lets its requests through. */
const controlled = () => container?.controller?.scriptURL === script;

/** Reports whether the site's files are by now those of another release than this page. */
export async function superseded() {
  if (!controlled()) return false;
  const response = await fetch("release.txt", { cache: "no-cache" }).catch(() => null);
  return Boolean(response?.ok) && (await response.text()) !== release;
}

/** Calls f when a new release has been stored, and the next load will run it. @param {() => void} f */
export function onRelease(f) {
  container?.addEventListener("controllerchange", async () => {
    if (await superseded()) f();
  });
}

/** Has the site stored for use offline, and looks for a new release now and whenever the user returns to the tab.
 * @param {Response} wasm the program as the page received it, which saves the service worker a second download */
export async function keepOffline(wasm) {
  if (!container) return;
  try {
    if (!controlled()) await (await caches.open(`mtensor ${scope} received`)).put("app.wasm", wasm);
    const registration = await container.register(script, { updateViaCache: "none" });
    document.addEventListener("visibilitychange", () => document.hidden || update(registration));
    await update(registration);
  } catch {
    // Storage is blocked or full.
  }
}

/** If the site has been taken down, its cached copy must not hide whatever is at the address now.
 * @param {ServiceWorkerRegistration} registration */
async function update(registration) {
  if (!navigator.onLine || !registration.active) return;
  try {
    await registration.update();
  } catch {
    const response = await fetch(script, { method: "HEAD", cache: "no-store" }).catch(() => null);
    const isPage = response?.ok && response.headers.get("Content-Type")?.startsWith("text/html");
    if (!isPage && response?.status !== 404 && response?.status !== 410) return;
    await registration.unregister();
    for (const name of await caches.keys()) {
      if (name.startsWith(`mtensor ${scope} `)) await caches.delete(name);
    }
  }
}
