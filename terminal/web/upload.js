// The form that uploads files, or a folder, to become one permanent file.
import { base64Of, element } from "./page.js";

const LARGEST_UPLOAD = 1 << 20;

/**
 * As `nosapl file import` chooses them: no hidden file, and only those named as APL if there are any.
 * @param {File[]} files
 */
function worthTaking(files) {
    const seen = files.filter((file) => !file.webkitRelativePath.includes("/."));
    const named = seen.filter((file) => /\.(apl.?|atf)$/i.test(file.name));
    return (named.length ? named : seen).sort((a, b) => (a.webkitRelativePath < b.webkitRelativePath ? -1 : 1));
}

export class UploadForm {
    /** @type {File[]} */
    #files = [];
    /** @type {string[]} */
    #notes = [];
    #name = element("upload-name", HTMLInputElement);

    constructor() {
        const files = element("upload-file", HTMLInputElement);
        const folder = element("upload-folder", HTMLInputElement);
        files.addEventListener("change", () => {
            folder.value = "";
            const chosen = Array.from(files.files ?? []);
            this.#choose(chosen, chosen[0]?.name.replace(/(?!^)\..*/, "") ?? "", 0);
        });
        folder.addEventListener("change", () => {
            files.value = "";
            const all = Array.from(folder.files ?? []);
            const chosen = worthTaking(all);
            this.#choose(chosen, all[0]?.webkitRelativePath.split("/")[0] ?? "", all.length - chosen.length);
        });
    }

    get name() {
        return this.#name.value.toUpperCase();
    }

    /**
     * @param {File[]} files
     * @param {string} title of the folder, or of the file without its suffix
     * @param {number} passedOver
     */
    #choose(files, title, passedOver) {
        this.#files = files;
        element("file-message", HTMLElement).textContent = "";
        this.#notes = passedOver ? [`passed over ${passedOver} file(s) not named .apl or .atf`] : [];
        this.#name.value = title
            .replace(/[^a-z0-9]/gi, "")
            .slice(0, 7)
            .toUpperCase();
    }

    /** @param {(request: string) => Promise<import("./files.js").Reply>} ask */
    async send(ask) {
        if (!this.#files.length) return { error: "Choose a file or a folder first." };
        if (this.#files.reduce((size, file) => size + file.size, 0) > LARGEST_UPLOAD) {
            return { error: "An upload is at most 1 MiB." };
        }
        const kind = element("upload-kind", HTMLSelectElement).value;
        const ifThere = element("upload-replace", HTMLInputElement).checked ? "replace" : "keep";
        const extent = element("upload-partial", HTMLInputElement).checked ? "partial" : "whole";
        const lines = await Promise.all(
            this.#files.map(async (file) => `${await base64Of(file)} ${file.name.replace(/\s/g, " ")}`),
        );
        const reply = await ask([`upload ${this.name} ${kind} ${ifThere} ${extent}`, ...lines].join("\n"));
        if (reply.error?.endsWith("ALREADY PERMANENT")) {
            return { error: `${reply.error}: give another name, or tick “Replace” if it is a file of the same kind` };
        }
        return { ...reply, notes: [...this.#notes, ...(reply.notes ?? [])] };
    }
}
