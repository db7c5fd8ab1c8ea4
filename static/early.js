// Runs before the page is first painted. It is a classic script, which loads even where modules are refused.
if (location.hash.length > 1) document.documentElement.dataset.opening = "waiting";

/** Says that the program is not running. In a frame, whose sandbox may be the cause, it offers a way out.
 * @param {string} cause */
function reportFailure(cause) {
  const message = document.createElement("p");
  message.className = "message";
  message.setAttribute("role", "alert");
  message.append(`The solver is not running (${cause}). `);
  if (window === top) {
    message.append("Reload the page to try again.");
  } else {
    const link = document.createElement("a");
    Object.assign(link, { href: location.href, target: "_blank", rel: "noopener" });
    link.append("Open it in a tab of its own");
    message.append(link, ".");
  }
  const root = document.documentElement;
  if (root.dataset.opening) root.dataset.opening = "failed";
  document.body.prepend(message);
}

addEventListener("error", ({ target }) => {
  if (target instanceof HTMLScriptElement && target.type === "module") reportFailure("its scripts did not load");
}, true);
