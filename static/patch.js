// Brings the DOM in line with new markup. Nodes that stay are never moved, so focus, caret and scroll stay too.

/** Changing the DOM fires events of its own, which are not the user's. */
export let patching = false;

const siteTitle = document.title;
let title = siteTitle;

/** What host.Port.Lend has given, the oldest first. @type {Map<string, string>} */
const lent = new Map();

/** @param {string} handle @param {string} text */
export function lend(handle, text) {
  const mostKept = 2; // the minimal and the maximal solution
  lent.set(handle, text);
  const [oldest] = lent.keys();
  if (lent.size > mostKept) lent.delete(oldest);
}

/** @param {string} html the root element, #app */
export function patch(html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  const kept = new Map();
  for (const { id } of template.content.querySelectorAll("[data-kept]")) kept.set(id, document.getElementById(id));
  patching = true;
  try {
    update(document.getElementById("app"), template.content.firstChild);
    // Where a parent was built anew, a kept element came in as its empty stand-in.
    for (const standIn of document.querySelectorAll("[data-kept]")) standIn.replaceWith(kept.get(standIn.id));
    for (const { dataset } of document.querySelectorAll("[data-x-lent]:not([data-x])")) {
      if (lent.has(dataset.xLent)) dataset.x = lent.get(dataset.xLent);
    }
    for (const dialog of document.querySelectorAll("dialog:not([open])")) dialog.showModal();
  } finally {
    patching = false;
  }
  const nextTitle = document.querySelector("[data-title]")?.dataset.title ?? siteTitle;
  if (nextTitle !== title) document.title = nextTitle;
  title = nextTitle;
  document.dispatchEvent(new Event("patched"));
}

/** Two nodes are the same thing if their ids agree or, lacking ids, their tags and first classes do.
 * @param {Node} node */
function identity(node) {
  if (!(node instanceof Element)) return node.nodeName;
  return node.id ? `${node.nodeName} #${node.id}` : `${node.nodeName} ${node.classList[0]}`;
}

/** @param {Node} node @param {Node} next */
function update(node, next) {
  if (!(node instanceof Element)) {
    if (node.nodeValue !== next.nodeValue) node.nodeValue = next.nodeValue;
    return;
  }
  if (next.hasAttribute("data-kept")) return;
  if (!(node instanceof HTMLElement) && node.isEqualNode(next)) return; // SVG and MathML hold no fields
  const before = node.defaultValue;
  updateAttributes(node, next);
  updateChildren(node, next);
  updateField(node, before);
}

/** @param {Element} node @param {Element} next */
function updateAttributes(node, next) {
  for (const name of node.getAttributeNames()) {
    // The browser owns "open" on dialog and details.
    if (name !== "open" && !next.hasAttribute(name)) node.removeAttribute(name);
  }
  for (const name of next.getAttributeNames()) {
    const value = next.getAttribute(name);
    if (node.getAttribute(name) !== value) node.setAttribute(name, value);
  }
}

/** The field being typed in is overwritten only when the app has changed its value.
 * @param {Element} node @param {string | undefined} before */
function updateField(node, before) {
  if (node instanceof HTMLOptionElement) {
    if (node.selected !== node.defaultSelected) node.selected = node.defaultSelected;
  } else if (node.type === "checkbox" || node.type === "radio") {
    node.checked = node.defaultChecked;
  } else if (node.matches("input:not([type=file]), textarea") && node.value !== node.defaultValue) {
    if (node !== document.activeElement || node.defaultValue !== before) node.value = node.defaultValue;
  }
}

/** @param {Element} parent @param {Element} next */
function updateChildren(parent, next) {
  const wanted = [...next.childNodes];
  const ids = new Set(wanted.map((child) => child.id).filter(Boolean));
  let cursor = parent.firstChild;
  const removeUpTo = (end) => {
    while (cursor !== end) {
      const gone = cursor;
      cursor = cursor.nextSibling;
      if (gone instanceof HTMLDialogElement) gone.close(); // returns the focus
      gone.remove();
    }
  };
  for (const child of wanted) {
    const match = find(cursor, child, ids);
    if (match) {
      removeUpTo(match);
      cursor = match.nextSibling;
      update(match, child);
    } else {
      parent.insertBefore(child, cursor);
    }
  }
  removeUpTo(null);
}

/** Finds the old node for a child, without passing one that a later child needs for its id or its focus.
 * @param {Node | null} from @param {Node} child @param {Set<string>} ids */
function find(from, child, ids) {
  const key = identity(child);
  for (let node = from; node; node = node.nextSibling) {
    if (identity(node) === key) return node;
    if (!child.id && (ids.has(node.id) || node.contains(document.activeElement))) break;
  }
  return null;
}
