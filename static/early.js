// Runs before the page is first painted. It keeps to ES5, so that even a very old browser can say why nothing runs.

/** Why this browser cannot run the page, or "" if it can. @type {string} */
var browserObstacle = (function () {
  // MathML came last to Chrome, and dialogs and Object.hasOwn to Safari.
  if (!window.MathMLElement || !window.HTMLDialogElement || !Object.hasOwn) {
    return "This browser is too old for mtensor, which needs Safari 15.4 (iOS 15.4), Chrome or Edge 109, " +
      "or Firefox 102. Update it, or open this address in another browser.";
  }
  if (!window.WebAssembly) {
    return "mtensor needs WebAssembly, which is turned off in this browser, as it is in Lockdown Mode. " +
      "Allow it for this site, or open this address in another browser.";
  }
  return "";
})();

/** Whether the page opens a link or a course's sheet, for which the prerendered problem must not pass. */
var opensLink = location.hash.length > 1 || document.querySelector("meta[name=course]") !== null;

if (opensLink) document.documentElement.setAttribute("data-opening", "link");

/** Calls f once the markup is there, and before the modules run. @param {() => void} f */
function whenParsed(f) {
  if (document.readyState !== "loading") return f();
  document.addEventListener("readystatechange", function parsed() {
    document.removeEventListener("readystatechange", parsed);
    f();
  });
}

/** Puts a message above the page, and returns it. @param {string} text @returns {HTMLElement} */
function showFailure(text) {
  var message = document.createElement("p");
  message.id = "not-running";
  message.className = "message";
  message.setAttribute("role", "alert");
  message.textContent = text;
  document.documentElement.setAttribute("data-failed", "");
  whenParsed(function () {
    if (!document.getElementById(message.id)) document.body.insertBefore(message, document.body.firstChild);
  });
  return message;
}

/** Says that the program is not running. In a frame, whose sandbox may be the cause, it offers a way out.
 * @param {string} cause */
function reportFailure(cause) {
  if (browserObstacle) return;
  var message = showFailure("The solver is not running (" + cause + "). ");
  if (window === top) {
    message.append("Reload the page to try again.");
    return;
  }
  var link = document.createElement("a");
  link.href = location.href;
  link.target = "_blank";
  link.rel = "noopener";
  link.textContent = "Open it in a tab of its own";
  message.append(link, ".");
}

if (browserObstacle) showFailure(browserObstacle);

addEventListener("error", function (event) {
  if (event.target.type === "module") reportFailure("its scripts did not load");
}, true);
