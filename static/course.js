// The way to the course system that plays a SCORM 1.2 package. What is said to it is decided in Go.

/** @typedef {Object<string, (...args: string[]) => unknown>} API */

/** @type {API | undefined} */
let api;

/** Looks for the API in a window and in those that frame it.
 * @param {Window | null} frame @returns {API | undefined} */
function findAbove(frame) {
  while (frame) {
    try {
      if (frame.API?.LMSInitialize) return frame.API;
    } catch {
      // The frame is another site's, but the one above it may not be.
    }
    frame = frame.parent === frame ? null : frame.parent;
  }
  return undefined;
}

/** A course system frames the package, or opens it in a window, which may itself hold frames. */
function findAPI() {
  const mostWindows = 5; // two windows may name each other as opener
  let current = window;
  for (let i = 0; current && i < mostWindows; i++) {
    const found = findAbove(current);
    if (found) return found;
    current = current.opener ?? current.top?.opener;
  }
  return undefined;
}

/** The functions are those of host.Course. */
export const course = {
  /** The fragment of the sheet, if this page is part of a package. @type {string | undefined} */
  sheet: document.querySelector("meta[name=course]")?.content,

  /** @param {string} name @param {...string} args */
  call(name, ...args) {
    api ??= findAPI();
    if (!api) throw new Error("no course system was found");
    try {
      return String(api[name](...args) ?? ""); // some systems answer with booleans or numbers
    } catch (thrown) {
      throw new Error(String(thrown)); // Go can catch only an object
    }
  },

  /** @param {() => void} f */
  onClose(f) {
    addEventListener("pagehide", () => void f());
  },
};
