// The dialog for uploading, downloading and bringing back the user's own files.
import { CopiesForm } from "./copies.js";
import { button, download, element, make } from "./page.js";
import { UploadForm } from "./upload.js";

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
    const upload = new UploadForm();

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
        const size = `${file.prus} PRU${file.prus === 1 ? "" : "s"}`;
        const item = make("li", "", make("span", "", `${file.name}: ${file.kind}, ${size}`));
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

    element("open-files", HTMLButtonElement).addEventListener("click", async () => {
        element("files", HTMLDialogElement).showModal();
        const reply = await list();
        report(reply, reply.files?.length ? "" : "You have no files yet.");
    });
    element("upload", HTMLFormElement).addEventListener("submit", async (event) => {
        event.preventDefault();
        message.textContent = "Uploading…";
        const reply = await upload.send(ask);
        await list();
        report(reply, `Uploaded ${upload.name}.`);
        message.scrollIntoView({ block: "nearest" });
    });
}
