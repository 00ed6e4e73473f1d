// The input field, with its backtick prefix and history, and the APL keys on the screen.

/** @typedef {{key: string, symbol: string, name: string, spelt: string}} SymbolKey */

const HISTORY = 200;
/** Where each symbol's key lies on the keyboard, for layouts that have no key for that character. */
const PLACES = new Map(Object.entries({
    Backquote: "`~", Minus: "-_", Equal: "=+", BracketLeft: "[{", BracketRight: "]}", Backslash: "\\|",
    Semicolon: ";:", Quote: "'\"", Comma: ",<", Period: ".>", Slash: "/?",
}));

export class Keyboard {
    /**
     * @param {HTMLInputElement} field
     * @param {SymbolKey[]} keys
     */
    constructor(field, keys) {
        this.field = field;
        this.keys = new Map(keys.map((key) => [key.key, key]));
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
        const keys = [...this.keys.values()];
        return this.spells ? [...text].map((c) => keys.find((key) => key.symbol === c)?.spelt ?? c).join("") : text;
    }

    /**
     * @param {string} text
     * @param {number} replaced how many characters before the cursor it takes the place of
     */
    insert(text, replaced = 0) {
        const start = this.field.selectionStart ?? this.field.value.length;
        this.field.setRangeText(text, start - replaced, this.field.selectionEnd ?? start, "end");
    }

    // This looks at the text and not at the keys, so it works with a dead key, and on a phone. A dead
    // backtick has by now made a vowel into à, è, ì, ò or ù.
    replacePrefix() {
        if (this.field.type === "password") return;
        const before = this.field.value.slice(0, this.field.selectionStart ?? 0);
        const underscored = /`A([a-z])$/i.exec(before);
        if (underscored && underscored[0][1] === "A") {
            const letter = underscored[1].toUpperCase();
            this.insert(this.spells ? `$${letter}${letter}` : String.fromCodePoint(0x24b6 + letter.charCodeAt(0) - 65), 3);
            return;
        }
        const typed = /`.$|[àèìòùỳẁǹÙ]$/.exec(before)?.[0] ?? "";
        const key = this.keys.get(typed.length === 2 ? typed[1] : typed.normalize("NFD").charAt(0));
        if (key) this.insert(this.textOf(key), typed.length);
    }

    /** @param {KeyboardEvent} event */
    keyDown(event) {
        if (["Shift", "Control", "Alt", "AltGraph", "Meta"].includes(event.key) || this.field.type === "password") return;
        const prefixed = this.prefixed;
        // What that key types on most other layouts is of no use in APL.
        this.prefixed = !prefixed && event.code === "Backquote" && /^[^ -~]$/.test(event.key);
        this.field.classList.toggle("prefixed", this.prefixed);
        const key = prefixed ? this.keys.get(event.key) ?? this.keys.get(characterAt(event)) : undefined;
        if (key) this.insert(this.textOf(key));
        const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
        if (step) this.recall(this.recalled + step);
        if (key || step || this.prefixed) event.preventDefault();
    }

    /** @param {number} back */
    recall(back) {
        if (back < 0 || back > this.history.length) return;
        this.recalled = back;
        this.field.value = this.history[back - 1] ?? "";
    }

    /**
     * The toolbar is one stop for Tab, and the arrow keys move within it.
     * @param {HTMLElement} toolbar
     */
    showOn(toolbar) {
        const buttons = [...this.keys.values()].map((key, index) => this.button(key, index === 0));
        toolbar.replaceChildren(...buttons);
        toolbar.addEventListener("keydown", (event) => {
            const at = buttons.findIndex((button) => button === event.target);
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
     * @param {boolean} first
     */
    button(key, first) {
        const button = document.createElement("button");
        button.type = "button";
        button.tabIndex = first ? 0 : -1;
        button.title = `${key.name}: \`${key.key}`;
        button.setAttribute("aria-label", key.name);
        button.appendChild(document.createElement("b")).textContent = key.symbol.replace("␛", "OUT");
        button.appendChild(document.createElement("small")).textContent = key.key;
        // The field keeps the focus, so that a phone's own keyboard stays where it is.
        button.addEventListener("mousedown", (event) => event.preventDefault());
        button.addEventListener("click", () => {
            this.insert(this.textOf(key));
            this.field.focus();
        });
        return button;
    }
}

/**
 * What the key in that place types on a US keyboard.
 * @param {KeyboardEvent} event
 */
function characterAt({ code, shiftKey }) {
    const letter = /^Key(.)$/.exec(code)?.[1];
    const digit = /^Digit(.)$/.exec(code)?.[1];
    const pair = letter ? letter.toLowerCase() + letter : digit ? digit + ")!@#$%^&*("[Number(digit)] : PLACES.get(code);
    return pair?.[shiftKey ? 1 : 0] ?? "";
}
