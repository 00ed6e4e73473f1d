// Warns, under the paper, of a typed command that would lose work.
import { warn } from "./page.js";

const DISCARDING = [")OFF", ")CLEAR", ")LOAD", ")LAB", ")SYSTEM"];
const ANSWERED_IN_EDITOR = [")HELP", ")WHY", ")LAB", ")TEST", ")HANDIN"];

export class Warnings {
    /**
     * @param {import("./line.js").Line} line
     * @param {HTMLInputElement} field
     * @param {() => boolean} holdsLab whether the workspace is a lab's, which these commands do not lose
     */
    constructor(line, field, holdsLab) {
        this.holdsLab = holdsLab;
        this.line = line;
        this.field = field;
        /** The line that RETURN has been pressed on once. */
        this.heldBack = "";
        field.addEventListener("input", () => this.show());
        field.addEventListener("keyup", ({ key }) => ["ArrowUp", "ArrowDown"].includes(key) && this.show());
    }

    /** What is wrong with the command that is being typed, if anything. */
    warning() {
        const apl = this.line.state?.apl;
        const command = /^\s*(\)[a-z]+)/i.exec(this.field.value)?.[1].toUpperCase() ?? "";
        if (!apl || command.length < 3 || apl.mode === "quote-quad") return "";
        if (apl.mode === "definition") {
            if (ANSWERED_IN_EDITOR.some((name) => name.startsWith(command))) return "";
            return "The editor is open, so this would become a line of the function. Close it with ∇ first.";
        }
        const discarding = DISCARDING.find((name) => name.startsWith(command));
        const onlyLists = discarding === ")LAB" && !/\)LAB +\S/i.test(this.field.value);
        if (!discarding || onlyLists || !apl.unsaved || this.holdsLab()) return "";
        const save = apl.workspace ? ")SAVE" : ")SAVE MYWORK";
        return `Your work is not saved, and ${discarding} would lose it. To keep it, first type ${save}.`;
    }

    show() {
        this.heldBack = "";
        warn(this.warning());
    }

    /** RETURN has been pressed. True if the line must wait for it to be pressed again. */
    holdBack() {
        const loses = this.line.wanted && this.line.state?.apl?.mode !== "definition";
        const warning = loses && this.heldBack !== this.field.value ? this.warning() : "";
        this.heldBack = warning && this.field.value;
        warn(warning && `${warning} Or press RETURN again to go on.`);
        if (warning) this.field.select();
        return warning !== "";
    }
}
