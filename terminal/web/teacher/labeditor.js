// The dialog in which a lab is written or changed, and published.
import { makeEditor, markFaults } from "../code.js";
import { confirmed, element, warn } from "../page.js";
import { call } from "./api.js";
import { counted, on, setText } from "./parts.js";

const EXAMPLE = `⍝ LAB DOUBLE: A first function
⍝ These comments are the brief. Write TWICE N, which doubles N.
∇Z←TWICE N
Z←0
∇
⍝ CHECK 1: TWICE 4 ←→ 8
⍝ HIDDEN 2: TWICE 1 ¯5 ←→ 2 ¯10
`;

/** @param {File} file UTF-8, or UTF-16 with its mark */
async function textOf(file) {
    const bytes = new Uint8Array(await file.arrayBuffer());
    const encoding = { 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0]] ?? "utf-8";
    try {
        return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch {
        throw new Error("That file is not text in UTF-8. Save it as UTF-8, and choose it again.");
    }
}

export class LabEditor {
    /** @param {() => Promise<void>} published */
    constructor(published) {
        this.published = published;
        this.dialog = element("lab", HTMLDialogElement);
        this.ready = element("lab-ready", HTMLSelectElement);
        this.day = element("lab-day", HTMLInputElement);
        this.time = element("lab-time", HTMLInputElement);
        /** @type {import("../code.js").Editor | undefined} */
        this.editor = undefined;
        this.className = "";
        /** The text and the due date as they were put in the dialog. */
        this.original = "";
        this.originalDue = "";
        /** Of the published lab that is being changed, if one is. */
        this.edition = "";

        /** @param {string} text */
        const report = (text) => this.report(text);
        on("lab-ready", "change", () => this.replace(this.ready.value), report);
        on("lab-file", "change", () => this.readFile(), report);
        on("lab-publish", "click", () => this.publish(), report);
        on("lab-cancel", "click", () => this.leave(), report);
        this.dialog.addEventListener("cancel", (event) => {
            event.preventDefault();
            if (event.target === this.dialog) this.leave();
        });
    }

    get changed() {
        return this.editor !== undefined && this.editor.getValue() !== this.original;
    }

    /**
     * @param {string} className
     * @param {import("./class.js").Home["readyMade"]} readyMade
     * @param {string} now on the server's clock
     * @param {import("./lablist.js").Lab} [lab]
     */
    async open(className, readyMade, now, lab) {
        const { text = EXAMPLE, edition = "" } = lab ? await call("lab-text", { class: className, lab: lab.name }) : {};
        this.editor ??= await makeEditor(
            element("lab-text", HTMLElement),
            element("lab-keys", HTMLElement),
            (await (await fetch("keys.json")).json()).keys,
            { screenReaderLabel: "The text of the lab" },
        );
        this.className = className;
        this.edition = edition;
        this.originalDue = lab?.due ?? "";
        [this.day.value, this.time.value] = `${this.originalDue} `.split(" ");
        this.ready.replaceChildren(
            new Option("a short example", EXAMPLE),
            ...readyMade.map((each) => new Option(`${each.name}: ${each.title}`, each.text)),
        );
        this.ready.parentElement?.toggleAttribute("hidden", lab !== undefined);
        setText("lab-title", lab ? `Change ${lab.name}. Students keep their work` : `Hand out a lab to ${className}`);
        setText("lab-now", `By the server's clock, it is now ${now}.`);
        this.dialog.showModal();
        // Text that was being written when the log-in ran out is still here.
        await this.replace(text);
    }

    async mayDiscard() {
        return !this.changed || confirmed("The text that you were writing has not been published.", "Throw it away");
    }

    /** @param {string} text */
    async replace(text) {
        if (!this.editor || !(await this.mayDiscard())) return;
        this.editor.setValue(text);
        this.original = this.editor.getValue();
        this.editor.refresh();
        setText("lab-faults", "");
    }

    async readFile() {
        const chooser = element("lab-file", HTMLInputElement);
        try {
            if (chooser.files?.[0]) await this.replace(await textOf(chooser.files[0]));
        } finally {
            chooser.value = "";
        }
    }

    /** @param {string} faults */
    report(faults) {
        setText("lab-faults", faults);
        const lines = [...faults.matchAll(/^ {2}line (\d+):/gm)].map(([, number]) => Number(number) - 1);
        if (this.editor && faults) markFaults(this.editor, lines);
    }

    /** A date that has been left alone is empty, so that it does not override one in the text. */
    due() {
        if (
            this.day.validity.badInput ||
            this.time.validity.badInput ||
            (this.time.value && !this.day.value && !this.originalDue)
        )
            throw new Error("The due date is not complete.");
        const due = this.day.value && `${this.day.value} ${this.time.value}`.trim();
        // Under another name it is a new lab, which has no date to keep.
        const nameIn = (text = "") => /LAB\s+(\w+)/i.exec(text)?.[1].toUpperCase();
        const renamed = nameIn(this.editor?.getValue()) !== nameIn(this.original);
        return due === this.originalDue && !(renamed && due) ? "" : due || "none";
    }

    async publish() {
        const text = this.editor?.getValue() ?? "";
        const given = { class: this.className, text, due: this.due() };
        let reply = await call("publish", { ...given, edition: this.edition });
        while (reply.replaces) {
            const question =
                `The class has a lab ${reply.replaces} (${reply.title}), whose text is not the one that you began ` +
                "from. That text would be gone, and its hand-ins marked by your checks.";
            if (!(await confirmed(question, "Replace it"))) return;
            reply = await call("publish", { ...given, edition: reply.edition });
        }
        const { name, checks, points, notes } = reply;
        this.original = text;
        this.dialog.close();
        await this.published();
        const summary = `${name} is published, with ${counted(checks, "check")} for ${counted(points, "point")}.`;
        warn([`${summary} Students press Labs, or type )LAB ${name}`, ...notes].join("\n"));
    }

    async leave() {
        if (!(await this.mayDiscard())) return;
        this.original = this.editor?.getValue() ?? "";
        this.dialog.close();
    }
}
