// Types the log-in and the commands that reach APL, on the paper, for Start the course, the tour and links.
// It goes by the state that the server reports.
import { answerOf, confirmed, element } from "./page.js";
import { DIALECTS } from "./state.js";

/** More lines than any way into APL takes, with a few wrong passwords. */
const MOST_LINES = 20;
const BUSY = "First finish what is being asked for on the paper. The guide says how.";

/** The user has thought better of it. */
export class Cancelled extends Error {}

/** @param {boolean} again the last name or password was refused */
async function askForAccount(again) {
    const [name, password] = ["account-name", "account-password"].map((id) => element(id, HTMLInputElement));
    element("account-message", HTMLElement).textContent = again ? "That name or password was not accepted." : "";
    const answer = await answerOf(element("account", HTMLDialogElement));
    const account = { name: name.value.trim(), password: password.value };
    password.value = "";
    if (answer !== "yes") throw new Cancelled();
    return account;
}

export class Pilot {
    /**
     * @param {import("./line.js").Line} line
     * @param {(text: string) => string} spelt gives APL as the chosen terminal types it
     * @param {() => number} heldAt gives, once, the terminal number of a job that the page has hung up on; or 0
     */
    constructor(line, spelt, heldAt = () => 0) {
        this.heldAt = heldAt;
        this.line = line;
        this.spelt = spelt;
    }

    /**
     * Types a line of APL, and waits for the next question.
     * @param {string} text
     */
    async type(text) {
        await this.line.question();
        this.line.enter(this.spelt(text));
        return this.line.question();
    }

    /**
     * Types a command, if APL is waiting for a statement.
     * @param {string} text
     */
    async command(text) {
        if (!this.line.wanted || this.line.state?.apl?.mode !== "statement") throw new Error(BUSY);
        return this.type(text);
    }

    /** @param {import("./state.js").Apl} apl */
    async allowDiscarding(apl) {
        const question =
            "This takes the place of your workspace, which is not saved. To keep it, first type )SAVE and a name.";
        if (apl.unsaved && !(await confirmed(question, "Go on, and lose it"))) throw new Cancelled();
    }

    /**
     * Brings the line to where APL, in this dialect, is waiting for a statement.
     * @param {string} dialect
     * @param {string} options for the control card, if APL has to be started
     */
    async reachApl(dialect, options = "") {
        /** @type {{name: string, password: string} | undefined} */
        let account;
        for (let count = 0; count < MOST_LINES; ++count) {
            const { question, apl } = await this.line.question();
            if (question === "user-name") {
                const open = !account && (await this.line.guestIsOpen());
                account = open ? { name: "GUEST", password: "GUEST" } : await askForAccount(account !== undefined);
                this.line.enter(account.name);
            } else if (question === "password" && account) {
                this.line.enter(account.password);
            } else if (question === "family" || question === "recovered" || question === "password") {
                this.line.enter("");
            } else if (question === "recover-or-command" || question === "command") {
                const held = question === "command" ? 0 : this.heldAt();
                this.line.enter(held ? `RECOVER,${held}` : DIALECTS[dialect].card + options);
            } else if (apl?.mode === "statement") {
                if (apl.dialect === dialect) return apl;
                await this.allowDiscarding(apl);
                this.line.enter(")SYSTEM");
            } else {
                break;
            }
        }
        throw new Error(BUSY);
    }

    async startCourse() {
        const { apl } = await this.line.question();
        if (apl?.workspace === "LEARN" && apl.mode === "quote-quad") return;
        await this.load("CDC", "*APL1 LEARN");
    }

    /**
     * @param {string} dialect
     * @param {string} name
     */
    async load(dialect, name) {
        await this.allowDiscarding(await this.reachApl(dialect));
        await this.type(`)LOAD ${name}`);
    }
}
