// Sees that typing goes to the paper, whatever control was used last.
import { element } from "./page.js";

/** @param {HTMLInputElement} field */
export function keepFocus(field) {
    const inDialog = () => document.querySelector("dialog[open]") !== null;
    let afterDialog = false;
    const back = () => {
        if (inDialog()) return;
        // A dialog that closes can hand the focus back to the field, yet leave it with no caret.
        if (afterDialog) field.blur();
        afterDialog = false;
        field.focus({ preventScroll: true });
    };

    for (const dialog of document.querySelectorAll("dialog")) {
        dialog.addEventListener("focusin", () => {
            afterDialog = true;
        });
        dialog.addEventListener("close", back);
    }
    document.addEventListener("change", ({ target }) => target instanceof HTMLSelectElement && back());
    document.addEventListener("click", ({ target }) => {
        if (!(target instanceof Element) || target.closest("#menu")) return;
        if (target.closest("button") || (target.closest("#sheet") && getSelection()?.isCollapsed)) back();
    });
    // A blank is left to a button or a menu, which it works.
    document.addEventListener(
        "keydown",
        (event) => {
            const prints = (event.key.length === 1 && event.key !== " ") || event.key === "Dead";
            if (event.ctrlKey || event.metaKey ? event.key === "v" : prints) back();
        },
        { capture: true },
    );

    // On a narrow screen the switches are in a menu, which closes when one has been used.
    const menu = element("menu", HTMLButtonElement);
    menu.addEventListener("click", () =>
        menu.setAttribute("aria-expanded", String(menu.getAttribute("aria-expanded") !== "true")),
    );
    document.addEventListener("focusin", ({ target }) => {
        if (target instanceof Element && !target.closest("header")) menu.setAttribute("aria-expanded", "false");
    });
    back();
}
