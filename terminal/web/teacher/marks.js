// The marks of a class for one lab, and the work of one student.
import { prose } from "../help.js";
import { button, download, element, make } from "../page.js";
import { call } from "./api.js";
import { guarded, identity, on, setText, tableRow } from "./parts.js";

/** @typedef {{handedIn: string, late: boolean, passed: string, mark: number, trouble: string}} Result */
/** @typedef {import("./parts.js").Student & Result} Row */
/** @typedef {{columns: {heading: string, points: number}[], students: Row[], outOf: number, csv: string}} Book */
/**
 * @typedef {object} Work
 * @property {{copy: string, made: string, isDraft: boolean, late: boolean}[]} copies
 * @property {string} copy
 * @property {string} text
 * @property {string[]} notes
 * @property {Check[]} checks
 */
/**
 * @typedef {object} Check
 * @property {string} expression
 * @property {boolean} hidden
 * @property {number} points
 * @property {boolean} passed
 * @property {string} expected
 * @property {string} actual
 * @property {string} remark
 */

/** @param {boolean} passed */
function tick(passed) {
    const made = make("span", passed ? "passed" : "failed", passed ? "✓" : "✗");
    made.setAttribute("role", "img");
    made.setAttribute("aria-label", passed ? "passed" : "not passed");
    return made;
}

/**
 * Fractions of a point add up with noise in the last places.
 * @param {number} points
 */
function rounded(points) {
    return String(Number(points.toFixed(6)));
}

/** @param {Check} check */
function checkRow({ expression, hidden, points, passed, expected, actual, remark }) {
    return tableRow(
        tick(passed),
        make("div", "", make("code", "", expression), make("small", "", `${hidden ? "hidden, " : ""}worth ${points}`)),
        make("pre", "", expected),
        make("div", "", make("pre", "", actual), make("small", "", ...prose(remark))),
    );
}

export class Marks {
    constructor() {
        this.panel = element("marks", HTMLElement);
        this.copies = element("work-copies", HTMLSelectElement);
        /** The class and the lab whose marks are shown. */
        this.shown = { class: "", lab: "" };
        /** Only the marks that were asked for last are shown. */
        this.asked = 0;
        this.whose = { class: "", lab: "", user: "" };
        on("marks-download", "click", () => this.download());
        on("work-copies", "change", () => this.fillWork(this.copies.value));
    }

    hide() {
        this.panel.hidden = true;
        ++this.asked;
    }

    /**
     * @param {string} className
     * @param {string} lab
     */
    async show(className, lab) {
        this.hide();
        this.shown = { class: className, lab };
        if (await this.mark()) element("marks-download", HTMLElement).focus();
    }

    /** Something has been handed in. */
    async refresh() {
        if (!this.panel.hidden) await this.mark();
    }

    /** The file is as of now, however long the table has been open. */
    async download() {
        const { shown } = this;
        const book = await call("marks", shown, element("marks-progress", HTMLProgressElement));
        // The byte-order mark tells Excel that the file is UTF-8.
        download(`${shown.class} ${shown.lab}.csv`, `\uFEFF${book.csv}`);
        if (shown === this.shown) this.draw(book);
    }

    /** False if other marks have been asked for meanwhile. */
    async mark() {
        const asked = ++this.asked;
        const book = await call("marks", this.shown, element("marks-progress", HTMLProgressElement));
        if (asked === this.asked) this.draw(book);
        return asked === this.asked;
    }

    /** @param {Book} book */
    draw(book) {
        const { class: className, lab } = this.shown;
        const isCourse = lab === "LEARN";
        setText("marks-title", isCourse ? "Lessons finished in LEARN" : `Marks for ${lab}. Press a name for the work`);
        const headings = [
            "Student",
            "User",
            isCourse ? "Last finished one" : "Handed in",
            `Out of ${rounded(book.outOf)}`,
        ];
        element("marks-head", HTMLElement).replaceChildren(
            ...[...headings, ...book.columns.map(({ heading }) => heading.replace("_", " "))].map((text) =>
                make("th", "", text),
            ),
        );
        /** @param {Row} row */
        const nameOf = (row) => {
            const open = guarded(() => this.showWork(className, lab, row));
            const name = isCourse ? make("span", "", row.name) : button(row.name || row.user, open, "link");
            name.title = identity(row);
            return name;
        };
        const rows = element("marks-rows", HTMLElement);
        const focused = [...rows.querySelectorAll("button")].findIndex((name) => name === document.activeElement);
        rows.replaceChildren(
            ...book.students.map((row) =>
                tableRow(
                    nameOf(row),
                    row.user,
                    make("span", "", row.handedIn || "not yet", make("small", "failed", row.late ? "late" : "")),
                    row.trouble ? make("b", "failed", `No mark: ${row.trouble}`) : make("b", "", rounded(row.mark)),
                    ...book.columns.map((_, at) => (row.handedIn ? tick(row.passed[at] === "1") : "")),
                ),
            ),
        );
        rows.querySelectorAll("button")[focused]?.focus({ preventScroll: true });
        this.panel.hidden = false;
    }

    /**
     * @param {string} className
     * @param {string} lab
     * @param {{name: string, user: string}} student
     */
    async showWork(className, lab, { name, user }) {
        this.whose = { class: className, lab, user };
        setText("work-title", `${name || user}: ${lab}`);
        this.copies.replaceChildren();
        element("work", HTMLDialogElement).showModal();
        await this.fillWork("");
    }

    /** @param {string} copy empty for the one that counts */
    async fillWork(copy) {
        const { whose } = this;
        const body = element("work-body", HTMLElement);
        body.replaceChildren("Running the checks…");
        /** @type {Work | Error} */
        const work = await call("work", { ...whose, copy }).catch((error) => error);
        if (whose !== this.whose) return;
        if (work instanceof Error) return body.replaceChildren(work.message);
        const counting = work.copies.find(({ isDraft }) => !isDraft);
        this.copies.replaceChildren(
            ...work.copies.map((each) => {
                const kind = each.isDraft ? "a draft, not handed in" : each.late ? "handed in late" : "handed in";
                const label = `${each.made}, ${kind}${each === counting ? ", and counts" : ""}`;
                return new Option(label, each.copy, false, each.copy === work.copy);
            }),
        );
        const head = make("tr", "", ...["Result", "Check", "Expected", "Actual"].map((text) => make("th", "", text)));
        body.replaceChildren(
            make(
                "div",
                "",
                make("h3", "", "The workspace"),
                make("pre", "listing", work.text || work.notes.join("\n")),
            ),
            make("table", "", make("thead", "", head), make("tbody", "", ...work.checks.map(checkRow))),
        );
    }
}
