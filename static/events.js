// Passes DOM events to the Go handlers named by data-on-* attributes, and reports the widths of [data-measure].
import { patching } from "./patch.js";
import { keepFile } from "./platform.js";

const types = [
  "click", "input", "change", "submit", "keydown", "paste", "focusin", "focusout", "close",
  "pointerdown", "pointermove", "pointerup", "pointercancel", "pointerleave",
  "dragenter", "dragover", "dragleave", "drop",
];

/** The fields are those of host.Event. @param {Event} event */
function describe(event) {
  const target = event.target;
  const transfer = event.type === "drop" ? event.dataTransfer : event.clipboardData;
  const chosen = event.type === "change" && target.files;
  const Files = [...(chosen || transfer?.files || [])].map(keepFile);
  if (chosen) target.value = ""; // so that the same file can be chosen again
  return {
    Value: typeof target.value === "string" ? target.value : "",
    Checked: target.checked,
    Start: target.selectionStart,
    End: target.selectionEnd,
    Key: event.isComposing ? "" : event.key,
    Shift: event.shiftKey,
    Ctrl: event.ctrlKey || event.metaKey,
    Alt: event.altKey,
    Pressed: event.buttons > 0,
    Target: target.id,
    InField: target.matches("input, textarea"),
    Text: transfer?.getData("text/plain"),
    Files,
    HasFiles: event.dataTransfer?.types.includes("Files"),
    Early: !document.documentElement.hasAttribute("data-ready"),
  };
}

/** Returns the nodes that may handle an event, the innermost first. @param {Event} event */
function routeOf(event) {
  if (!event.bubbles) return [event.target];
  // What is aimed at the body is aimed at the app, as when nothing has the focus.
  const app = document.getElementById("app");
  return app.contains(event.target) ? event.composedPath() : [app];
}

/** @param {Event} event @param {(path: string) => boolean} handle */
function forward(event, handle) {
  if (patching || !(event.target instanceof Element)) return;
  const name = `data-on-${event.type}`;
  const elements = routeOf(event).filter((node) => node.hasAttribute?.(name));
  if (elements.length === 0) return;
  const common = describe(event);
  const path = elements.map((element) => {
    const box = event instanceof MouseEvent && element.getBoundingClientRect();
    const place = box ? { X: event.clientX - box.left, Y: event.clientY - box.top } : {};
    return { ...common, ...place, Handler: Number(element.getAttribute(name)) };
  });
  if (!handle(JSON.stringify(path))) return;
  event.preventDefault();
  // A handler that claims a press is starting a drag, and keeps the pointer until its release.
  const [innermost] = elements;
  const startsDrag = event.type === "pointerdown" && event.isTrusted && innermost.isConnected;
  if (startsDrag) innermost.setPointerCapture(event.pointerId);
}

/** @param {(widths: string) => void} resized */
function measure(resized) {
  const known = {};
  const report = () => {
    const changed = {};
    for (const element of document.querySelectorAll("[data-measure]")) {
      const width = element.clientWidth;
      if (width === 0 || width === known[element.id]) continue;
      known[element.id] = width;
      changed[element.id] = width;
    }
    if (Object.keys(changed).length > 0) resized(JSON.stringify(changed));
  };
  document.addEventListener("patched", () => requestAnimationFrame(report));
  new ResizeObserver(() => requestAnimationFrame(report)).observe(document.body);
}

/** Scrolls each list of tabs sideways to a newly chosen tab, as one from a link may be out of sight on a phone. */
function revealChosenTabs() {
  let before = [];
  document.addEventListener("patched", () => {
    const chosen = [...document.querySelectorAll('[role="tab"][aria-selected="true"]')];
    for (const tab of chosen.filter((tab) => !before.includes(tab))) {
      const list = tab.parentElement;
      list.scrollLeft = tab.offsetLeft - (list.clientWidth - tab.offsetWidth) / 2;
    }
    before = chosen;
  });
}

/** Returns a function that replays what was typed or chosen while the program was loading. */
function rememberEarlyInput() {
  const edited = [...document.querySelectorAll("input[id], textarea[id], select[id]")]
    .filter((field) => field.value !== (field.defaultValue ?? field.querySelector("[selected]")?.value))
    .map(({ id, value, selectionStart, selectionEnd }) => ({ id, value, selectionStart, selectionEnd }));
  return () => {
    for (const { id, value, selectionStart, selectionEnd } of edited) {
      const field = document.getElementById(id);
      if (!field || field.matches("[type=checkbox], [type=radio]")) continue;
      if (field.value !== value && !field.files) {
        field.value = value;
        if (typeof selectionStart === "number") field.setSelectionRange(selectionStart, selectionEnd);
      }
      field.dispatchEvent(new Event(field.matches("select, [type=file]") ? "change" : "input", { bubbles: true }));
    }
  };
}

/** Submits a form without the browser's help, as a sandbox without allow-forms drops the submit event.
 * Enter in a field clicks the form's button, and so comes here too. @param {MouseEvent} event */
function submitByClick(event) {
  const button = event.target.closest?.("button[type=submit]");
  if (event.defaultPrevented || !button?.form?.hasAttribute("data-on-submit")) return;
  event.preventDefault();
  if (button.form.reportValidity()) button.form.dispatchEvent(new Event("submit", { bubbles: true, cancelable: true }));
}

/** Connects the app, which draws itself for the first time in start.
 * @param {{start(): void, handle(path: string): boolean, resized(widths: string): void, navigated(): void}} app */
export function listen(app) {
  const replay = rememberEarlyInput();
  measure(app.resized);
  revealChosenTabs();
  app.start();
  for (const type of types) document.addEventListener(type, (event) => forward(event, app.handle), true);
  document.addEventListener("click", submitByClick);
  // A number that the app did not take gives way to the one in force.
  document.addEventListener("focusout", ({ target }) => {
    if (target.type === "number") target.value = target.defaultValue;
  });
  addEventListener("popstate", () => app.navigated());
  replay();
  document.documentElement.setAttribute("data-ready", "");
}
