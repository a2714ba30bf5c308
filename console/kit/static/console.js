// Every page works without this file. It only smooths what the server has drawn.

// A page restored from the browser's memory may belong to a role that has since been left.
addEventListener("pageshow", (event) => {
  if (event.persisted) location.reload();
});

/** @type {HTMLElement | null} */ (document.querySelector("[data-problem]"))?.focus();

/** @returns {NodeListOf<HTMLDetailsElement>} */
const openMenus = () => document.querySelectorAll("details.menu[open]");

for (const kind of ["click", "focusin"]) {
  addEventListener(kind, (event) => {
    const target = /** @type {Element} */ (event.target);
    for (const menu of openMenus()) menu.open = menu.contains(target);
  });
}

addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  for (const menu of openMenus()) {
    menu.open = false;
    menu.querySelector("summary")?.focus();
  }
});

for (const button of document.querySelectorAll("[data-print]")) {
  button.addEventListener("click", () => print());
}
