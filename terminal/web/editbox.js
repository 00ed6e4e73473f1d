// The edit box for functions. The server fixes what is in it by the rules of ∇.
import { prose } from "./help.js";
import { showKeys, symbolTyped } from "./keys.js";
import { confirmed, element, make, onPress, warn } from "./page.js";

/** @typedef {{error?: string, line?: number, name?: string, lines?: string[], remark?: string}} Reply */

/**
 * The part of CodeMirror 5 that is used here.
 * @typedef {{line: number, ch: number}} Place
 * @typedef {object} Editor
 * @property {() => string} getValue
 * @property {(text: string) => void} setValue
 * @property {() => Place} getCursor
 * @property {(place: Place) => void} setCursor
 * @property {(line: number) => string} getLine
 * @property {(text: string, from: Place, to: Place) => void} replaceRange
 * @property {(text: string) => void} replaceSelection
 * @property {(line: number, where: string, name: string) => void} addLineClass
 * @property {(event: string, action: () => void) => void} on
 * @property {(action: (line: number) => void) => void} eachLine
 * @property {(line: number, where: string) => void} removeLineClass
 * @property {(command: string) => void} execCommand
 * @property {() => void} clearHistory
 * @property {() => void} refresh
 * @property {() => void} focus
 */

const NEW_FUNCTION = "Z←DOUBLE N\nZ←2×N";

/** @param {string} name */
function loadScript(name) {
    return new Promise((resolve, reject) => {
        document.head.append(Object.assign(make("script", ""), { src: name, onload: resolve, onerror: reject }));
    });
}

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

    /** CodeMirror is large, so it is fetched only when it is first wanted. */
    async makeEditor() {
        await loadScript("codemirror.js");
        await loadScript("matchbrackets.js");
        /** @type {Editor} */
        const editor = Reflect.get(window, "CodeMirror")(element("edit-text", HTMLElement), {
            lineNumbers: true,
            firstLineNumber: 0,
            lineNumberFormatter: (/** @type {number} */ number) => (number ? `[${number}]` : "∇"),
            lineWrapping: true,
            matchBrackets: true,
            screenReaderLabel: "The function, with its header first",
            extraKeys: { "Tab": false, "Shift-Tab": false },
        });
        editor.on("inputRead", () => {
            const to = editor.getCursor();
            const typed = symbolTyped(this.keys, editor.getLine(to.line).slice(0, to.ch));
            if (typed) editor.replaceRange(typed.symbol, { line: to.line, ch: to.ch - typed.length }, to);
        });
        showKeys(element("edit-keys", HTMLElement), this.keys, ({ symbol }) => {
            editor.replaceSelection(symbol);
            editor.focus();
        });
        return editor;
    }

    /** @param {string} name empty for a new function */
    async open(name) {
        const reply = /** @type {Reply} */ (name ? await this.line.ask(`show ${name}`) : {});
        if (reply.error) return warn(reply.error);
        this.loading ??= this.makeEditor();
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
        editor.eachLine((line) => editor.removeLineClass(line, "background"));
        if (reply.line !== undefined) {
            editor.addLineClass(reply.line, "background", "faulty");
            editor.setCursor({ line: reply.line, ch: 0 });
        }
        editor.focus();
    }

    async leave() {
        if (this.changed && !(await confirmed("Your changes to this function have not been kept.", "Throw them away")))
            return this.editor?.focus();
        this.original = this.editor?.getValue() ?? "";
        this.dialog.close();
    }
}
