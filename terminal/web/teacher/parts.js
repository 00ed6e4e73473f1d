// Small pieces of the teacher's page.
import { button, element, make, warn } from "../page.js";

/** @typedef {{name: string, user: string, email: string, id: string}} Student */

/**
 * Makes a handler that runs once at a time, and whose failure is shown.
 * @param {() => unknown} action
 * @param {(text: string) => void} report
 */
export function guarded(action, report = warn) {
    let running = false;
    /** @param {Event} [event] */
    return async (event) => {
        if (event?.type === "submit") event.preventDefault();
        if (running) return;
        running = true;
        report("");
        try {
            await action();
        } catch (error) {
            report(error instanceof Error ? error.message : String(error));
        } finally {
            running = false;
        }
    };
}

/**
 * @param {string} id
 * @param {string} event
 * @param {() => unknown} action
 * @param {(text: string) => void} [report]
 */
export function on(id, event, action, report) {
    element(id, HTMLElement).addEventListener(event, guarded(action, report));
}

/**
 * @param {string} id
 * @param {string} text
 */
export function setText(id, text) {
    element(id, HTMLElement).textContent = text;
}

/** @param {...(Node | string)} cells */
export function tableRow(...cells) {
    return make("tr", "", ...cells.map((cell) => make("td", "", cell)));
}

/**
 * A button that is one of a column of the same, and so says whose it is to a screen reader.
 * @param {string} label
 * @param {string} whose
 * @param {() => unknown} action
 */
export function rowButton(label, whose, action) {
    const made = button(label, guarded(action));
    made.setAttribute("aria-label", `${label} ${whose}`);
    return made;
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
    return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {Student} student */
export function identity({ email, id }) {
    return [email, id].filter(Boolean).join(" · ");
}
