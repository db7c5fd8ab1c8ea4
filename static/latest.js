// Finds out whether a new release has replaced this page, which a cache may have kept for any length of time.
// A page that is still loading starts again. One that is in use gets the attribute data-superseded, and an event.
//
// This is the one script without a hash in its name, so that it loads when the page's other files are gone.
// It may therefore meet the page of any release, and must use no other script.
(() => {
  const root = document.documentElement;
  const ownVersion = document.querySelector("meta[name=release]")?.content;
  // A course system keeps one release for good, and its page must not be reloaded.
  if (!ownVersion || document.querySelector("meta[name=course]")) return;

  let typedIn = false;
  addEventListener("input", () => (typedIn = true), true);

  /** Returns "" if the file cannot be had. @param {string} address @param {RequestCache} cache */
  async function textOf(address, cache) {
    try {
      const response = await fetch(address, { cache });
      return response.ok ? await response.text() : "";
    } catch {
      return "";
    }
  }

  /** Returns the version that a reload would run, if it is another. @returns {Promise<string | undefined>} */
  async function newVersion() {
    const [version] = /^[0-9a-f]{16}/.exec(await textOf(`release.txt?${Date.now()}`, "no-store")) ?? [];
    if (!version || version === ownVersion) return undefined;
    // This request also replaces the page in the browser's cache.
    const page = await textOf(location.href, "reload");
    return page.includes(version) ? version : undefined;
  }

  async function check() {
    const version = await newVersion();
    if (!version) return;
    const inUse = typedIn || root.hasAttribute("data-ready");
    const triedAlready = history.state?.reloadedFor === version;
    if (inUse || triedAlready) {
      root.setAttribute("data-superseded", "");
      dispatchEvent(new Event("superseded"));
      return;
    }
    history.replaceState({ reloadedFor: version }, "");
    location.reload();
  }

  check();
  document.addEventListener("visibilitychange", () => document.hidden || check());
  // A file that fails to load may have gone with its release.
  addEventListener("error", () => root.hasAttribute("data-ready") || check(), true);
  try {
    navigator.serviceWorker?.addEventListener("controllerchange", check);
  } catch {
    // A sandboxed frame may not even ask for the service worker.
  }
})();
