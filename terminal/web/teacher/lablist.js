// The table of a class's labs.
import { confirmed, element, make, warn } from "../page.js";
import { call } from "./api.js";
import { LabEditor } from "./labeditor.js";
import { Marks } from "./marks.js";
import { guarded, on, rowButton, tableRow } from "./parts.js";

/** @typedef {{name: string, title: string, due: string, handIns: number[], triedByTeacher: boolean}} Lab */

/** In milliseconds. */
const REFRESH_EVERY = 5000;

export class LabList {
    constructor() {
        this.className = "";
        /** @type {import("./class.js").Home | undefined} */
        this.home = undefined;
        /** The server's date and time, and what the table was last drawn from. */
        this.now = "";
        this.drawn = "";
        this.marks = new Marks();
        this.editor = new LabEditor(() => {
            this.marks.hide();
            return this.refresh();
        });
        on("new-lab", "click", () => this.edit());
    }

    /**
     * @param {string} className
     * @param {import("./class.js").Home} home
     */
    show(className, home) {
        this.className = className;
        this.home = home;
        this.drawn = "";
        this.marks.hide();
        element("lab-rows", HTMLElement).replaceChildren();
        guarded(() => this.refresh())();
        const quietly = guarded(
            () => document.hidden || this.refresh(),
            () => {},
        );
        const timer = setInterval(quietly, REFRESH_EVERY);
        return () => clearInterval(timer);
    }

    async refresh() {
        const { className } = this;
        /** @type {{labs: Lab[], students: number, now: string}} */
        const { labs, students, now } = await call("labs", { class: className });
        this.now = now;
        const source = JSON.stringify([labs, students]);
        if (className !== this.className || source === this.drawn) return;
        this.drawn = source;
        const progress = rowButton("Progress", "in LEARN", () => this.marks.show(className, "LEARN"));
        element("lab-rows", HTMLElement).replaceChildren(
            ...labs.map((lab) => this.row(lab, students)),
            tableRow("LEARN", "The course", "", "", progress),
        );
        await this.marks.refresh();
    }

    /**
     * @param {Lab} lab
     * @param {number} students
     */
    row(lab, students) {
        const { name } = lab;
        const teacher = this.home?.teacher ?? "";
        const trial = () => this.marks.showWork(this.className, name, { name: "Your own hand-in", user: teacher });
        const actions = [
            rowButton("Marks", `for ${name}`, () => this.marks.show(this.className, name)),
            rowButton("Edit", name, () => this.edit(lab)),
            ...(lab.handIns.length ? [] : [rowButton("Take back", name, () => this.takeBack(name))]),
            ...(lab.triedByTeacher ? [rowButton("Your own try", `of ${name}`, trial)] : []),
        ];
        return tableRow(
            name,
            lab.title,
            lab.due,
            `${lab.handIns.length} of ${students}`,
            make("div", "choices", ...actions),
        );
    }

    /** @param {Lab} [lab] */
    edit(lab) {
        return this.editor.open(this.className, this.home?.readyMade ?? [], this.now, lab);
    }

    /** @param {string} name */
    async takeBack(name) {
        if (!(await confirmed(`The lab ${name} and its text will be gone from this class.`, "Take it back"))) return;
        await call("unpublish", { class: this.className, lab: name });
        this.marks.hide();
        await this.refresh();
        warn(`${name} has been taken back.`);
    }
}
