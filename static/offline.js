// The page's side of the service worker.
// Where there is none, as over plain HTTP or in a sandbox, the page works online.

const scope = new URL(".", location.href).href;
const script = `${scope}service-worker.js`;

/** Calls f when latest.js has found a new release, which the next load will run. @param {() => void} f */
export function onRelease(f) {
  if (document.documentElement.hasAttribute("data-superseded")) setTimeout(() => f());
  addEventListener("superseded", () => f(), { once: true });
}

/** Has the site stored for use offline, and looks for a new release now and whenever the user returns to the tab.
 * @param {Program} program */
export async function keepOffline({ name, received }) {
  try {
    const container = navigator.serviceWorker;
    if (!container) return;
    // The service worker finds the program there, and need not fetch it a second time.
    if (received) await (await caches.open(`mtensor ${scope} received`)).put(name, received);
    const registration = await container.register(script, { updateViaCache: "none" });
    document.addEventListener("visibilitychange", () => document.hidden || update(registration));
    await update(registration);
  } catch {
    // Storage is blocked or full. A sandboxed frame may not even ask.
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
    const isGone = response?.status === 404 || response?.status === 410;
    if (!isPage && !isGone) return;
    await registration.unregister();
    for (const name of await caches.keys()) {
      if (name.startsWith(`mtensor ${scope} `)) await caches.delete(name);
    }
  }
}
