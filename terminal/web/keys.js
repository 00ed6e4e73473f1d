// The APL symbols: how a backtick and a key make one, and the keys on the screen.
import { button, make } from "./page.js";

/** @typedef {{key: string, symbol: string, name: string, spelt: string}} SymbolKey */

/** These come first, since a phone shows only a few keys at a time. */
const COMMONEST = [..."←×÷⍳⍴∇→¯⌈⌊⎕"];

/**
 * The symbol that the end of a text stands for, if any. This looks at the text and not at the keys, so it works
 * with a dead key, and on a phone. A dead backtick has by now made a vowel into à, è, ì, ò or ù.
 * @param {SymbolKey[]} keys
 * @param {string} before
 * @returns {{symbol: string, spelt: string, length: number} | undefined}
 */
export function symbolTyped(keys, before) {
    const letter = /`A([a-zA-Z])$/.exec(before)?.[1].toUpperCase();
    if (letter)
        return {
            symbol: String.fromCodePoint(0x24b6 + letter.charCodeAt(0) - 65),
            spelt: `$${letter}${letter}`,
            length: 3,
        };
    const typed = /`.$|[àèìòùỳẁǹÙ]$/.exec(before)?.[0] ?? "";
    const pressed = typed.length === 2 ? typed[1] : typed.normalize("NFD").charAt(0);
    const found = keys.find(({ key }) => key === pressed);
    return found && { ...found, length: typed.length };
}

/**
 * The toolbar is one stop for Tab, and the arrow keys move within it.
 * @param {HTMLElement} toolbar
 * @param {SymbolKey[]} keys
 * @param {(key: SymbolKey) => void} press
 */
export function showKeys(toolbar, keys, press) {
    /** @param {SymbolKey} key */
    const place = ({ symbol }) => (COMMONEST.includes(symbol) ? COMMONEST.indexOf(symbol) : COMMONEST.length);
    const buttons = [...keys].sort((a, b) => place(a) - place(b)).map((key) => keyButton(key, press));
    buttons[0].tabIndex = 0;
    toolbar.replaceChildren(...buttons);
    toolbar.addEventListener("keydown", (event) => {
        const at = buttons.findIndex((key) => key === event.target);
        const to = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
        if (to === undefined) return;
        event.preventDefault();
        const next = buttons[(to + buttons.length) % buttons.length];
        buttons[at].tabIndex = -1;
        next.tabIndex = 0;
        next.focus();
    });
}

/**
 * @param {SymbolKey} key
 * @param {(key: SymbolKey) => void} press
 */
function keyButton(key, press) {
    const made = button(make("b", "", key.symbol.replace("␛", "OUT")), () => press(key));
    made.append(make("small", "", key.key));
    made.tabIndex = -1;
    made.title = `${key.name}: \`${key.key}`;
    made.dataset.symbol = key.symbol;
    made.setAttribute("aria-label", key.name);
    // The text keeps the focus, so that a phone's own keyboard stays where it is.
    made.addEventListener("mousedown", (event) => event.preventDefault());
    return made;
}
