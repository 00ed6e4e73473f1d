// The dialog for one student of the live class: the paper, and what a teacher can do.
import { CopiesForm } from "../copies.js";
import { confirmed, element } from "../page.js";
import { call, follow } from "./api.js";
import { identity, on, setText } from "./parts.js";

const ABSENT = "The student is not at a terminal.";

export class StudentDialog {
    /** @param {import("./slips.js").Slips} slips */
    constructor(slips) {
        this.slips = slips;
        this.dialog = element("student", HTMLDialogElement);
        this.paper = element("student-paper", HTMLElement);
        this.whom = { class: "", user: "" };
        /** @type {(() => void) | undefined} */
        this.stopWatching = undefined;

        /** @param {string} text */
        const reply = (text) => setText("student-reply", text);
        on("message", "submit", async () => reply(await this.message()), reply);
        on("student-interrupt", "click", async () => reply(await this.act("interrupt", "Interrupted.")), reply);
        on("student-drop", "click", async () => reply(await this.drop()), reply);
        on("student-reset", "click", async () => reply(await this.resetPassword()), reply);
        on("student-withdraw", "click", () => this.withdraw(), reply);
        on("student-watch", "click", () => this.watch(!this.stopWatching), reply);
        this.lost = element("student-copies", HTMLDetailsElement);
        this.copies = new CopiesForm(this.lost, (number, name) =>
            call("reclaim", { ...this.whom, number, name }).then(
                ({ outcome }) => reply(outcome),
                (error) => reply(error.message),
            ),
        );
        on("student-copies", "toggle", () => this.listCopies(), reply);
        this.dialog.addEventListener("close", () => this.dialog.open || this.watch(false));
    }

    /**
     * @param {string} className
     * @param {import("./parts.js").Student} student
     * @param {boolean} watching
     */
    open(className, student, watching) {
        this.whom = { class: className, user: student.user };
        setText("student-title", student.name || student.user);
        setText("student-facts", [student.user, identity(student)].filter(Boolean).join(" · "));
        setText("student-reply", "");
        this.lost.open = false;
        this.copies.show([]);
        this.watch(watching);
        this.dialog.showModal();
        element("message-text", HTMLElement).focus();
    }

    /** @param {boolean} watching */
    watch(watching) {
        this.stopWatching?.();
        this.paper.hidden = !watching;
        this.paper.textContent = "";
        setText("student-watch", watching ? "Stop watching" : "Watch the paper");
        this.stopWatching = watching ? follow("watch", this.whom, ({ paper }) => this.print(paper)) : undefined;
    }

    /** @param {string[]} lines */
    print(lines) {
        const { paper } = this;
        const atEnd = paper.scrollTop + paper.clientHeight > paper.scrollHeight - 20;
        paper.textContent = lines.length ? lines.join("\n") : "(nothing on the paper)";
        if (atEnd) paper.scrollTop = paper.scrollHeight;
    }

    /**
     * @param {string} route
     * @param {string} done
     */
    async act(route, done, more = {}) {
        return (await call(route, { ...this.whom, ...more })).jobs ? done : ABSENT;
    }

    async message() {
        const field = element("message-text", HTMLInputElement);
        const reply = await this.act("message", `Sent: ${field.value}`, { text: field.value });
        if (reply !== ABSENT) field.value = "";
        return reply;
    }

    async listCopies() {
        const { whom } = this;
        if (!this.lost.open) return;
        const { copies } = await call("copies", whom);
        if (whom === this.whom) this.copies.show(copies);
    }

    async drop() {
        const question =
            "This logs the student off. Work on a lab is kept, and an unsaved workspace goes to Lost work. " +
            "Interrupt stops a loop without that.";
        return (await confirmed(question, "Drop the job")) ? this.act("drop", "Dropped.") : "";
    }

    async resetPassword() {
        if (!(await confirmed(`The present password of ${this.whom.user} will stop working.`, "Reset it"))) return "";
        const [slip] = (await call("reset-password", this.whom)).slips;
        this.slips.correct(slip);
        return `The password of ${slip.user} is now ${slip.password}`;
    }

    async withdraw() {
        const question =
            `${this.whom.user} will leave this table and the marks. The account and all its work are kept, and ` +
            "adding the student again brings them back.";
        if (!(await confirmed(question, "Take out of the class"))) return;
        await call("withdraw", this.whom);
        this.dialog.close();
    }
}
