// The paper: a carrier that moves along a line, and the strokes that it leaves in each column.
// Output only ever becomes text nodes, never markup.
import { make } from "./page.js";

const LINES_SHOWN = 5000;
const LINES_KEPT = 200000;
const LONGEST_LINE = 4096;
const TAB_WIDTH = 8;

const WIDE =
    /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/u;

/** @typedef {{strokes: string[], typed: boolean}} Cell */
/** @typedef {{cells: Cell[], column: number}} OpenLine */
/** @typedef {{text: string, typedFrom: number}} StoredLine `typedFrom` is -1 if nothing on it was typed */

/**
 * Some commands show a password on the paper, as they always did. It is not stored.
 * @param {string} typed
 */
export function withoutPasswords(typed) {
    return typed.replace(/(PASSWOR\b\W).*/i, "$1").replace(/(PW=|^\s*\)\w+ [^:]*:)\s*\w+/gi, "$1");
}

export class Paper {
    /**
     * @param {HTMLElement} finished holds the lines that have been fed past the carrier
     * @param {HTMLElement} open shows the line that the carrier is on
     * @param {Record<string, string>} overstrikes the strokes of each overstruck character
     */
    constructor(finished, open, overstrikes) {
        this.finished = finished;
        this.open = open;
        this.overstrikes = overstrikes;
        this.byStrokes = new Map(Object.entries(overstrikes).map(([c, strokes]) => [[...strokes].sort().join(""), c]));
        /** Whether the type element has only the strokes, as a Selectric's had. */
        this.composes = true;
        /** Whether a stroke replaces what is in its column, as on a screen. */
        this.erases = false;
        /** @type {Cell[]} */
        this.cells = [];
        this.column = 0;
        /** @type {StoredLine[]} */
        this.printed = [];
        /** @type {OpenLine | undefined} the student's prompt, while the tour has the paper */
        this.setAside = undefined;
        /** @type {(typed: boolean) => void} */
        this.moved = () => {};
    }

    /**
     * @param {string} text
     * @param {boolean} typed whether it came from the keyboard, and so is in the other colour of the ribbon
     */
    print(text, typed = false) {
        for (const c of text) {
            if (c === "\r") this.column = 0;
            else if (c === "\n") this.feed();
            else if (c === "\b") this.column = Math.max(0, this.column - 1);
            else if (c === "\t") this.column += TAB_WIDTH - (this.column % TAB_WIDTH);
            else if (c >= " " && c !== "\x7f") this.strike(c, typed);
        }
        this.draw(this.open);
        this.moved(typed);
    }

    /**
     * A line of the page's own, between those of the computer.
     * @param {string} text
     */
    note(text) {
        this.finished.append(make("div", "note", text));
        this.moved(true);
    }

    /** Takes away the line that the carrier is on, so that it can be put back later. */
    takeOpenLine() {
        const { cells, column } = this;
        this.putOpenLine({ cells: [], column: 0 });
        return { cells, column };
    }

    /** @param {OpenLine} line */
    putOpenLine({ cells, column }) {
        this.cells = cells;
        this.column = column;
        this.print("");
    }

    lend() {
        this.setAside = this.takeOpenLine();
    }

    takeBack() {
        if (this.setAside) this.putOpenLine(this.setAside);
        this.setAside = undefined;
    }

    used() {
        return this.printed.length > 0;
    }

    /** How far the carrier is from the margin, in widths of a letter. */
    offset() {
        const passed = this.cells.slice(0, this.column).map((cell) => this.character(cell));
        return this.column + passed.filter((c) => WIDE.test(c)).length - passed.filter((c) => /\p{Mn}/u.test(c)).length;
    }

    /**
     * The last lines, for `restore`.
     * @param {number} count
     */
    stored(count) {
        const lines = this.printed.slice(-count).map(({ text, typedFrom }) => ({
            text: typedFrom < 0 ? text : withoutPasswords(text),
            typedFrom,
        }));
        return { lines, open: this.setAside ?? { cells: this.cells, column: this.column } };
    }

    /** @param {{lines: StoredLine[], open: OpenLine}} stored */
    restore({ lines, open }) {
        for (const { text, typedFrom } of lines) {
            this.cells = [...text].map((c, at) => ({
                strokes: c === " " ? [] : [c],
                typed: typedFrom >= 0 && at >= typedFrom,
            }));
            this.feed();
        }
        this.putOpenLine(open);
    }

    /** All that has been printed. */
    text() {
        return [...this.printed.map(({ text }) => text), this.lineText()].join("\n") + "\n";
    }

    lineText() {
        return this.cells
            .map((cell) => this.character(cell))
            .join("")
            .trimEnd();
    }

    /**
     * @param {string} c
     * @param {boolean} typed
     */
    strike(c, typed) {
        if (this.column >= LONGEST_LINE) return;
        while (this.cells.length <= this.column) this.cells.push({ strokes: [], typed: false });
        const cell = this.cells[this.column++];
        if (this.erases) cell.strokes = [];
        if (c === " " || cell.strokes.includes(c)) return;
        cell.strokes.push(c);
        cell.typed = typed;
    }

    feed() {
        this.draw(this.finished.appendChild(document.createElement("div")));
        this.printed.push({ text: this.lineText(), typedFrom: this.cells.findIndex(({ typed }) => typed) });
        this.cells = [];
        if (this.finished.childNodes.length > LINES_SHOWN) this.finished.firstChild?.remove();
        if (this.printed.length > 2 * LINES_KEPT) this.printed.splice(0, LINES_KEPT);
    }

    /** @param {Cell} cell */
    character({ strokes }) {
        const made = strokes.length > 1 ? this.byStrokes.get([...strokes].sort().join("")) : undefined;
        return made ?? strokes[strokes.length - 1] ?? " ";
    }

    /** @param {HTMLElement} line */
    draw(line) {
        line.replaceChildren();
        /** @type {HTMLElement | undefined} */
        let run;
        for (const cell of this.cells) {
            const c = this.character(cell);
            if (!run || (c !== " " && run.classList.contains("typed") !== cell.typed)) {
                run = line.appendChild(document.createElement("span"));
                run.classList.toggle("typed", cell.typed);
            }
            const strokes = this.strokesOf(cell);
            run.append(strokes.length > 1 ? struck(c, strokes) : WIDE.test(c) ? make("span", "wide", c) : c);
        }
        line.normalize();
    }

    /**
     * No font has the underscored letters as such, so they are always drawn as their strokes.
     * @param {Cell} cell
     */
    strokesOf({ strokes }) {
        const parts = strokes.length === 1 && strokes[0] > "~" ? this.overstrikes[strokes[0]] : undefined;
        return parts && (this.composes || parts.endsWith("_")) ? [...parts] : strokes;
    }
}

/**
 * @param {string} character
 * @param {string[]} strokes
 */
function struck(character, [under, ...over]) {
    const span = document.createElement("span");
    span.className = "struck";
    span.textContent = character;
    span.dataset.under = under;
    span.dataset.over = over.join("");
    return span;
}
