// Previews a class list, and makes its accounts.
import { base64Of, confirmed, element, make, warn } from "../page.js";
import { call } from "./api.js";
import { counted, on, setText, tableRow } from "./parts.js";

const LARGEST_LIST = 5 << 20;

export class Enrolling {
    /** @param {import("./slips.js").Slips} slips */
    constructor(slips) {
        this.slips = slips;
        this.className = "";
        /** @type {Record<string, string>} the call that was previewed */
        this.list = {};
        this.preview = element("preview", HTMLElement);
        this.bar = element("enrol-progress", HTMLProgressElement);
        this.typed = element("list-text", HTMLTextAreaElement);
        on("list-file", "change", () => this.previewFile());
        on("list-form", "submit", () => this.showPreview({ text: this.typed.value }));
        on("enrol", "click", () => this.enrol());
        on("preview-cancel", "click", () => (this.preview.hidden = true));
        on("reissue", "click", () => this.reissue());
    }

    /**
     * @param {string} className
     * @param {import("./class.js").Home} home
     */
    show(className, home) {
        this.className = className;
        this.preview.hidden = true;
        this.slips.show(className, home);
    }

    async previewFile() {
        const chooser = element("list-file", HTMLInputElement);
        const file = chooser.files?.[0];
        if (!file) return;
        try {
            if (file.size > LARGEST_LIST) throw new Error("A class list is at most 5 MiB.");
            await this.showPreview({ file: await base64Of(file) });
        } finally {
            // So that the same file can be chosen again, once it has been mended.
            chooser.value = "";
        }
    }

    /** @param {Record<string, string>} list */
    async showPreview(list) {
        this.preview.hidden = true;
        this.list = { class: this.className, ...list };
        /** @type {{slips: import("./slips.js").Slip[], notes: string[]}} */
        const { slips, notes } = await call("preview", this.list);
        if (slips.some(({ isNew, email, id }) => !isNew && !email && !id))
            notes.push("a name that is there already is taken for that student; for a namesake, write Name <address>");
        const fresh = slips.filter(({ isNew }) => isNew).length;
        setText("preview-title", `${counted(slips.length, "student")} for ${this.list.class}. Nothing is made yet.`);
        setText("enrol", fresh ? `Make ${counted(fresh, "account")}` : "Put them in the class");
        element("preview-notes", HTMLElement).replaceChildren(...notes.map((note) => make("li", "", note)));
        element("preview-rows", HTMLElement).replaceChildren(
            ...slips.map(({ name, user, email, id, isNew }) =>
                tableRow(name, user, email, id, isNew ? "new" : "already there"),
            ),
        );
        this.preview.hidden = false;
        element("enrol", HTMLElement).focus();
    }

    async enrol() {
        const { list } = this;
        this.preview.hidden = true;
        const { slips } = await call("enrol", list, this.bar);
        this.typed.value = "";
        if (!this.slips.add(list.class, slips)) warn("They all had accounts already, so there are no new slips.");
    }

    async reissue() {
        const { className } = this;
        const question = "Everyone who has never logged in gets a new password, and their old slips stop working.";
        if (!(await confirmed(question, "Issue new slips"))) return;
        const { slips } = await call("reissue", { class: className }, this.bar);
        if (!this.slips.add(className, slips)) warn("There is nobody in the class who has never logged in.");
    }
}
