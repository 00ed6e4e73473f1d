// The dialog for uploading, downloading and bringing back the user's own files.
import { CopiesForm } from "./copies.js";
import { base64Of, button, download, element, make } from "./page.js";

const LARGEST_UPLOAD = 1 << 20;

/** @typedef {{name: string, kind: string, prus: number, exportable: boolean}} FileEntry */
/**
 * @typedef {object} Reply
 * @property {string} [error]
 * @property {string[]} [notes]
 * @property {FileEntry[]} [files]
 * @property {import("./copies.js").KeptCopy[]} [copies]
 * @property {string} [name]
 * @property {string} [text]
 */

/**
 * @param {import("./line.js").Line} line
 * @param {(name: string) => void} load has a workspace loaded
 */
export function setUpFiles(line, load) {
    const message = element("file-message", HTMLElement);
    const chooser = element("upload-file", HTMLInputElement);
    const name = element("upload-name", HTMLInputElement);

    /** @param {string} request */
    const ask = async (request) => /** @type {Reply} */ (await line.ask(request));

    /**
     * @param {Reply} reply
     * @param {string} done
     */
    const report = (reply, done) => {
        message.textContent = reply.error ?? [done, ...(reply.notes ?? [])].join("\n");
    };

    /** @param {FileEntry} file */
    function row(file) {
        const item = make("li", "", make("span", "", `${file.name}: ${file.kind}, ${file.prus} PRUs`));
        /**
         * @param {string} label
         * @param {() => unknown} action
         */
        const offer = (label, action) =>
            item.appendChild(button(label, action)).setAttribute("aria-label", `${label} ${file.name}`);
        if (file.exportable) {
            offer("Download", async () => {
                const reply = await ask(`download ${file.name}`);
                if (reply.name) download(reply.name, reply.text ?? "");
                report(reply, `Downloaded ${reply.name}.`);
            });
        }
        if (file.kind.endsWith("workspace")) {
            offer("Load", () => {
                element("files", HTMLDialogElement).close();
                load(file.name);
            });
        }
        return item;
    }

    const copies = new CopiesForm(element("file-copies", HTMLElement), async (number, newName) => {
        const reply = await ask(`reclaim ${number} ${newName}`);
        if (!reply.error) await list();
        report(reply, "Brought back.");
        message.scrollIntoView({ block: "nearest" });
    });

    async function list() {
        const reply = await ask("list");
        element("file-list", HTMLElement).replaceChildren(...(reply.files ?? []).map(row));
        copies.show(reply.copies ?? []);
        return reply;
    }

    /** @param {File} file */
    async function upload(file) {
        if (file.size > LARGEST_UPLOAD) return { error: "A file to upload is at most 1 MiB." };
        const kind = element("upload-kind", HTMLSelectElement).value;
        const ifThere = element("upload-replace", HTMLInputElement).checked ? "replace" : "keep";
        return ask(`upload ${name.value} ${kind} ${ifThere}\n${await base64Of(file)}`);
    }

    element("open-files", HTMLButtonElement).addEventListener("click", async () => {
        element("files", HTMLDialogElement).showModal();
        const reply = await list();
        report(reply, reply.files?.length ? "" : "You have no files yet.");
    });
    chooser.addEventListener("change", () => {
        name.value = (chooser.files?.[0]?.name ?? "")
            .replace(/\.[^.]*$|[^a-z0-9]/gi, "")
            .slice(0, 7)
            .toUpperCase();
    });
    element("upload", HTMLFormElement).addEventListener("submit", async (event) => {
        event.preventDefault();
        const file = chooser.files?.[0];
        if (!file) return;
        message.textContent = "Uploading…";
        const reply = await upload(file);
        await list();
        report(reply, `Uploaded ${name.value.toUpperCase()}.`);
    });
}
