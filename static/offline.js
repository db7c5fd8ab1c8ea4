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

/** Looks for a new service worker. If none will come, drops the stored copy, which would hide what the host has now.
 * @param {ServiceWorkerRegistration} registration */
async function update(registration) {
  if (!navigator.onLine || !registration.active) return;
  const answered = await registration.update().then(() => true, () => false);
  if (registration.installing || registration.waiting) return;
  const isLeftBehind = (!answered && (await isWithdrawn())) || (await hostHasAnotherRelease());
  if (!isLeftBehind || registration.installing || registration.waiting) return;
  await registration.unregister();
  for (const name of await caches.keys()) {
    if (name.startsWith(`mtensor ${scope} `)) await caches.delete(name);
  }
}

/** Reports whether the service worker has been taken off the host. */
async function isWithdrawn() {
  const response = await fetch(script, { method: "HEAD", cache: "no-store" }).catch(() => null);
  if (!response) return false;
  return response.ok ? !isFile(response) : response.status === 404 || response.status === 410;
}

/** A cache on the way may keep an old service worker, or the host may have broken the new one. */
async function hostHasAnotherRelease() {
  const versionAt = async (address) => {
    const response = await fetch(address, { cache: "no-store" }).catch(() => null);
    return response?.ok ? /^[0-9a-f]{16}/.exec(await response.text())?.[0] : undefined;
  };
  const onHost = await versionAt(`release.txt?from-host=${Date.now()}`);
  const stored = await versionAt("release.txt");
  return Boolean(onHost && stored) && onHost !== stored;
}
