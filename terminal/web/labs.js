// A student's buttons for labs. Each types its command on the paper.
import { button, element, make, onPress } from "./page.js";

/**
 * @typedef {object} Lab
 * @property {string} name
 * @property {string} title
 * @property {string} status its due date, and when it was handed in
 * @property {string[]} dialects in which it can be opened: that of the student's own work, if there is any
 */
/** @typedef {{error?: string, inClass?: boolean, labs?: Lab[]}} Reply */

export class Labs {
    /**
     * @param {import("./line.js").Line} line
     * @param {import("./pilot.js").Pilot} pilot
     * @param {(errand: () => Promise<unknown>) => unknown} attempt
     * @param {() => void} fetched is called when the list of labs has come
     */
    constructor(line, pilot, attempt, fetched) {
        this.fetched = fetched;
        this.line = line;
        this.pilot = pilot;
        this.attempt = attempt;
        this.dialog = element("labs", HTMLDialogElement);
        /** @type {Lab[]} */
        this.labs = [];
        this.inClass = false;
        /** Whom, and in which workspace, the labs were last asked for. */
        this.user = "";
        this.workspace = "";
        onPress("open-labs", () => this.show());
        onPress("lab-brief", () => attempt(() => pilot.command(`)LAB ${this.workspace}`)));
        onPress("lab-test", () => attempt(() => pilot.command(")TEST")));
        onPress("lab-hand-in", () => attempt(() => pilot.command(")HANDIN")));
    }

    /** The job's state has changed. */
    update() {
        const { user = "", apl, question } = this.line.state ?? {};
        const workspace = apl ? apl.workspace : question === "command" || !user ? "" : this.workspace;
        const newcomer = user !== this.user;
        if (newcomer) [this.labs, this.inClass] = [[], false];
        const due = newcomer || (this.inClass && workspace !== this.workspace);
        [this.user, this.workspace] = [user, workspace];
        if (due && user) this.fetch();
        this.draw();
    }

    draw() {
        element("open-labs", HTMLElement).hidden = !this.inClass;
        element("lab-buttons", HTMLElement).hidden = !this.holdsLab();
    }

    /** Whether the workspace is a lab's, of which the server keeps a draft. */
    holdsLab() {
        return this.labs.some(({ name }) => name === this.workspace);
    }

    async fetch() {
        const user = this.user;
        const reply = /** @type {Reply} */ (await this.line.askUnprompted("labs"));
        if (reply.labs && user === this.user) [this.labs, this.inClass] = [reply.labs, reply.inClass ?? false];
        // It is asked for again when the state next changes.
        if (reply.error) this.user = "";
        this.draw();
        this.fetched();
        return reply;
    }

    async show() {
        const { error } = await this.fetch();
        element("lab-list", HTMLElement).replaceChildren(...this.labs.map((lab) => this.row(lab)));
        element("lab-message", HTMLElement).textContent =
            error ?? (this.labs.length ? "" : "Your teacher has not handed out any yet.");
        this.dialog.showModal();
    }

    /** @param {Lab} lab */
    row(lab) {
        const open = button("Open", () => {
            this.dialog.close();
            this.attempt(() => this.open(lab));
        });
        open.setAttribute("aria-label", `Open ${lab.name}`);
        return make("li", "", make("span", "", `${lab.name}: ${lab.title}`, make("small", "", lab.status)), open);
    }

    /** @param {Lab} lab */
    async open({ name, dialects }) {
        const now = this.line.state?.apl?.dialect ?? "CDC";
        const apl = await this.pilot.reachApl(dialects.includes(now) ? now : dialects[0]);
        if (!this.holdsLab()) await this.pilot.allowDiscarding(apl);
        await this.pilot.type(`)LAB ${name}`);
    }
}
