// The edit box for functions. The server fixes what is in it by the rules of ∇.
import { makeEditor, markFaults } from "./code.js";
import { prose } from "./help.js";
import { confirmed, element, onPress, warn } from "./page.js";

/** @typedef {{error?: string, line?: number, name?: string, lines?: string[], remark?: string}} Reply */

/** @typedef {import("./code.js").Editor} Editor */

const NEW_FUNCTION = "Z←DOUBLE N\nZ←2×N";

export class EditBox {
    /**
     * @param {import("./line.js").Line} line
     * @param {import("./keys.js").SymbolKey[]} keys
     */
    constructor(line, keys) {
        this.line = line;
        this.keys = keys;
        this.dialog = element("edit", HTMLDialogElement);
        /** @type {Editor | undefined} */
        this.editor = undefined;
        /** @type {Promise<Editor> | undefined} */
        this.loading = undefined;
        /** The function that was opened, and its text then. */
        this.name = "";
        this.original = "";
        onPress("edit-fix", () => this.fix());
        onPress("edit-cancel", () => this.leave());
        this.dialog.addEventListener("keydown", (event) => {
            if (event.key !== "Escape" && (event.key !== "Enter" || !(event.ctrlKey || event.metaKey))) return;
            event.preventDefault();
            if (event.key === "Escape") this.leave();
            else this.fix();
        });
        // A phone's Back button closes a dialog without any key.
        this.dialog.addEventListener("close", () => {
            if (!this.changed) return;
            this.dialog.showModal();
            this.leave();
        });
    }

    get changed() {
        return this.editor !== undefined && this.editor.getValue() !== this.original;
    }

    /** @param {string} name empty for a new function */
    async open(name) {
        const reply = /** @type {Reply} */ (name ? await this.line.ask(`show ${name}`) : {});
        if (reply.error) return warn(reply.error);
        this.loading ??= makeEditor(element("edit-text", HTMLElement), element("edit-keys", HTMLElement), this.keys, {
            firstLineNumber: 0,
            lineNumberFormatter: (/** @type {number} */ number) => (number ? `[${number}]` : "∇"),
            screenReaderLabel: "The function, with its header first",
        });
        try {
            this.editor = await this.loading;
        } catch {
            this.loading = undefined;
            return warn("The edit box could not be fetched. Try again, or use ∇ on the paper.");
        }
        this.name = name;
        this.original = reply.lines?.join("\n") ?? NEW_FUNCTION;
        element("edit-title", HTMLElement).textContent = name ? `Edit ${name}` : "A new function";
        element("edit-message", HTMLElement).replaceChildren();
        this.dialog.dataset.dialect = this.line.state?.apl?.dialect;
        this.dialog.showModal();
        this.editor.setValue(this.original);
        if (!name) this.editor.execCommand("selectAll");
        this.editor.clearHistory();
        this.editor.refresh();
        this.editor.focus();
    }

    async fix() {
        const editor = this.editor;
        if (!editor) return;
        const text = editor.getValue();
        const reply = /** @type {Reply} */ (await this.line.ask(`fix ${this.name}\n${text}`));
        if (!reply.error) {
            this.original = editor.getValue();
            this.dialog.close();
            return warn(
                reply.remark || `${reply.name} is defined. Type its name on the paper, with any arguments, to use it.`,
            );
        }
        element("edit-message", HTMLElement).replaceChildren(...prose(reply.error));
        markFaults(editor, reply.line === undefined ? [] : [reply.line]);
    }

    async leave() {
        if (this.changed && !(await confirmed("Your changes to this function have not been kept.", "Throw them away")))
            return this.editor?.focus();
        this.original = this.editor?.getValue() ?? "";
        this.dialog.close();
    }
}
