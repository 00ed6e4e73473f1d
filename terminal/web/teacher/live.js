// The table of the live class.
import { button, element, make, warn } from "../page.js";
import { call, follow } from "./api.js";
import { counted, identity, on, rowButton, setText, tableRow } from "./parts.js";
import { StudentDialog } from "./student.js";

/**
 * @typedef {object} Moment
 * @property {string} state
 * @property {boolean} present
 * @property {number | null} idle in seconds
 * @property {string} workspace
 * @property {string} dialect
 * @property {number} lesson under way, or else the highest that is finished
 * @property {number} finished
 * @property {string} error
 * @property {number} errorAge
 * @property {string} stuck
 */
/** @typedef {import("./parts.js").Student & Moment} Glance */

/** @param {number} seconds */
function duration(seconds) {
    return seconds < 60 ? `${seconds} s` : `${Math.floor(seconds / 60)} min`;
}

/**
 * The cells that change: for each, its text and the remark under it.
 * @param {Glance} glance
 */
function textsOf({ state, stuck, idle, workspace, dialect, lesson, finished, error, errorAge }) {
    return [
        [state, stuck],
        [idle === null ? "" : duration(idle), ""],
        [workspace || (dialect && "unnamed"), dialect === "CDC" ? "" : dialect],
        [lesson ? String(lesson) : "", finished ? `${finished} finished` : ""],
        [error, error && `${duration(errorAge)} ago`],
    ];
}

export class LiveClass {
    /** @param {import("./slips.js").Slips} slips */
    constructor(slips) {
        this.className = "";
        this.body = element("live-rows", HTMLTableSectionElement);
        this.dialog = new StudentDialog(slips);
        /** @type {Map<string, HTMLTableRowElement>} by user number. A row is kept, so that it keeps the focus */
        this.rows = new Map();
        on("announce", "submit", async () => {
            const field = element("announce-text", HTMLInputElement);
            const { jobs } = await call("announce", { class: this.className, text: field.value });
            field.value = "";
            warn(`Sent to ${counted(jobs, "terminal")}.`);
        });
    }

    /** @param {string} className */
    show(className) {
        this.className = className;
        this.rows.clear();
        this.body.replaceChildren();
        setText("live-count", className);
        return follow("live", { class: className }, ({ students }) => this.draw(students));
    }

    /** @param {Glance[]} students */
    draw(students) {
        const present = students.filter((student) => student.present).length;
        const stuck = students.filter((student) => student.stuck).length;
        setText(
            "live-count",
            students.length
                ? `${present} of ${students.length} logged in${stuck ? `, ${stuck} may be stuck` : ""}`
                : "No students yet. Add them under Enrol and slips.",
        );
        const rows = students.map((student) => this.updated(student));
        if (rows.length !== this.body.rows.length || rows.some((row, at) => row !== this.body.rows[at])) {
            const focused = document.activeElement;
            this.body.replaceChildren(...rows);
            if (focused instanceof HTMLElement && this.body.contains(focused)) focused.focus({ preventScroll: true });
        }
    }

    /** @param {Glance} student */
    updated(student) {
        const row = this.rows.get(student.user) ?? this.newRow(student);
        this.rows.set(student.user, row);
        row.className = student.stuck ? "stuck" : student.present ? "" : "absent";
        textsOf(student).forEach(([text, remark], at) => {
            const cell = row.cells[at + 2];
            if (cell.textContent !== text + remark) cell.replaceChildren(text, make("small", "", remark));
        });
        return row;
    }

    /** @param {Glance} student */
    newRow(student) {
        const name = button(
            student.name || student.user,
            () => this.dialog.open(this.className, student, false),
            "link",
        );
        name.title = identity(student);
        const watch = rowButton("Watch", student.user, () => this.dialog.open(this.className, student, true));
        const row = tableRow(name, student.user, "", "", "", "", "", watch);
        row.dataset.user = student.user;
        return row;
    }
}
