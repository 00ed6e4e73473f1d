// What the other modules need of the page itself.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function element(id, type) {
    const found = document.getElementById(id);
    if (!(found instanceof type)) throw new Error(`the page has no ${id}`);
    return found;
}

/**
 * Has the browser save text as a file.
 * @param {string} name
 * @param {string} text
 */
export function download(name, text) {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([text], { type: "text/plain;charset=utf-8" }));
    link.download = name;
    link.click();
    URL.revokeObjectURL(link.href);
}

/** @param {Blob} file */
export async function base64Of(file) {
    return btoa(Array.from(new Uint8Array(await file.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(""));
}

/**
 * A new element. Text only ever becomes text nodes, never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function make(tag, className, ...children) {
    const made = document.createElement(tag);
    if (className) made.className = className;
    made.append(...children);
    return made;
}

/**
 * @param {Node | string} label
 * @param {() => unknown} action
 */
export function button(label, action, className = "") {
    const made = make("button", className, label);
    made.type = "button";
    made.addEventListener("click", action);
    return made;
}

/**
 * @param {string} id
 * @param {() => unknown} action
 */
export function onPress(id, action) {
    element(id, HTMLButtonElement).addEventListener("click", action);
}

/**
 * Shows a dialog, and gives the value of the button that closed it; empty if it was cancelled.
 * @param {HTMLDialogElement} dialog
 * @returns {Promise<string>}
 */
export function answerOf(dialog) {
    dialog.returnValue = "";
    dialog.showModal();
    return new Promise((resolve) =>
        dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true }),
    );
}

/**
 * Asks before work is thrown away.
 * @param {string} question
 * @param {string} yes
 */
export async function confirmed(question, yes) {
    element("confirm-question", HTMLElement).textContent = question;
    element("confirm-yes", HTMLElement).textContent = yes;
    return (await answerOf(element("confirm", HTMLDialogElement))) === "yes";
}

/**
 * Shows a line under the paper, or takes it away.
 * @param {string} text
 */
export function warn(text) {
    const warning = element("warning", HTMLElement);
    if (warning.textContent !== text) warning.textContent = text;
}

/**
 * A choice that outlasts the tab, if the browser allows.
 * @param {string} name
 * @param {string} [value] to be kept
 */
export function preference(name, value) {
    try {
        if (value !== undefined) localStorage.setItem(`nosapl.${name}`, value);
        return localStorage.getItem(`nosapl.${name}`);
    } catch {
        return null;
    }
}
