// The input field, with its backtick prefix, history and completion.
import { symbolTyped } from "./keys.js";
import { warn } from "./page.js";

/** @typedef {import("./keys.js").SymbolKey} SymbolKey */

const HISTORY = 200;
const MOST_CHOICES = 20;
/** Where each symbol's key lies on the keyboard, for layouts that have no key for that character. */
const PLACES = new Map(
    Object.entries({
        Backquote: "`~",
        Minus: "-_",
        Equal: "=+",
        BracketLeft: "[{",
        BracketRight: "]}",
        Backslash: "\\|",
        Semicolon: ";:",
        Quote: "'\"",
        Comma: ",<",
        Period: ".>",
        Slash: "/?",
    }),
);

export class Keyboard {
    /**
     * @param {HTMLInputElement} field
     * @param {SymbolKey[]} keys
     * @param {() => string[]} words what Tab may complete
     */
    constructor(field, keys, words) {
        this.field = field;
        this.keys = keys;
        this.words = words;
        /** Whether symbols are entered as their $ mnemonics. */
        this.spells = false;
        /** The key at the top left has been pressed, on a layout where it is not a backtick. */
        this.prefixed = false;
        /** @type {string[]} */
        this.history = [];
        this.recalled = 0;
        field.addEventListener("keydown", (event) => this.keyDown(event));
        field.addEventListener("compositionend", () => this.replacePrefix());
        field.addEventListener("input", (event) => {
            if (event instanceof InputEvent && event.inputType === "insertText") this.replacePrefix();
        });
    }

    /**
     * Empties the field, and returns what was in it.
     * @param {boolean} secret
     */
    take(secret) {
        const line = this.field.value;
        this.field.value = "";
        this.recalled = 0;
        if (!secret && line.trim() !== "" && line !== this.history[0]) this.history.unshift(line);
        this.history.length = Math.min(this.history.length, HISTORY);
        return line;
    }

    /** @param {SymbolKey} key */
    textOf(key) {
        return this.spells ? key.spelt : key.symbol;
    }

    /** @param {string} text a line of APL, to be given as this terminal would type it */
    spelt(text) {
        return this.spells
            ? [...text].map((c) => this.keys.find((key) => key.symbol === c)?.spelt ?? c).join("")
            : text;
    }

    /**
     * @param {string} text
     * @param {number} replaced how many characters before the cursor it takes the place of
     */
    insert(text, replaced = 0) {
        const start = this.field.selectionStart ?? this.field.value.length;
        this.field.setRangeText(text, start - replaced, this.field.selectionEnd ?? start, "end");
    }

    beforeCaret() {
        return this.field.value.slice(0, this.field.selectionStart ?? 0);
    }

    replacePrefix() {
        const typed = this.field.type === "password" ? undefined : symbolTyped(this.keys, this.beforeCaret());
        if (typed) this.insert(this.spells ? typed.spelt : typed.symbol, typed.length);
    }

    /** False if there is no unfinished word, so that Tab moves on to the next control as usual. */
    complete() {
        const begun = /(?:⎕|(?<=^\s*)\))?[\p{L}\p{N}∆⍙_]*$/u.exec(this.beforeCaret())?.[0] ?? "";
        const words = this.words()
            .filter((word) => word.toUpperCase().startsWith(begun.toUpperCase()))
            .sort();
        if (!begun || words.every((word) => word.length === begun.length)) return false;
        const [first, last] = [words[0], words[words.length - 1]];
        let shared = begun.length;
        while (shared < first.length && first[shared] === last[shared]) ++shared;
        if (shared > begun.length) this.insert(first.slice(0, shared), begun.length);
        warn(words.length > 1 ? words.slice(0, MOST_CHOICES).join("  ") : "");
        return true;
    }

    /** @param {KeyboardEvent} event */
    keyDown(event) {
        if (["Shift", "Control", "Alt", "AltGraph", "Meta"].includes(event.key) || this.field.type === "password")
            return;
        const prefixed = this.prefixed;
        // What that key types on most other layouts is of no use in APL.
        this.prefixed = !prefixed && event.code === "Backquote" && /^[^ -~]$/.test(event.key);
        this.field.classList.toggle("prefixed", this.prefixed);
        /** @param {string} pressed */
        const keyOf = (pressed) => this.keys.find(({ key }) => key === pressed);
        const key = prefixed ? (keyOf(event.key) ?? keyOf(characterAt(event))) : undefined;
        if (key) this.insert(this.textOf(key));
        const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
        if (step) this.recall(this.recalled + step);
        const completed = event.key === "Tab" && !event.shiftKey && this.complete();
        if (key || step || completed || this.prefixed) event.preventDefault();
    }

    /** @param {number} back */
    recall(back) {
        if (back < 0 || back > this.history.length) return;
        this.recalled = back;
        this.field.value = this.history[back - 1] ?? "";
    }
}

/**
 * What the key in that place types on a US keyboard.
 * @param {KeyboardEvent} event
 */
function characterAt({ code, shiftKey }) {
    const letter = /^Key(.)$/.exec(code)?.[1];
    const digit = /^Digit(.)$/.exec(code)?.[1];
    const pair = letter
        ? letter.toLowerCase() + letter
        : digit
          ? digit + ")!@#$%^&*("[Number(digit)]
          : PLACES.get(code);
    return pair?.[shiftKey ? 1 : 0] ?? "";
}
