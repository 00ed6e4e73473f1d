// Keeps the student's job and paper through a reload, a closed lid or a dropped network.
//
// The server gives the page a token for its job alone. That and the end of the paper are kept in the tab's
// session storage. No password is.
import { PING_INTERVAL } from "./line.js";
import { withoutPasswords } from "./paper.js";

const STORED = "nosapl";
const LINES_STORED = 1000;
const SAVE_DELAY = 500;
/** In milliseconds. */
const RETRY_DELAYS = [0, 500, 1000, 2000, 4000];

/** @typedef {"" | "hung-up" | "logged-off" | "dropped" | "timed-out" | "taken-over"} Ending */

export class Keeper {
    /**
     * @param {import("./line.js").Line} line
     * @param {import("./paper.js").Paper} paper
     * @param {HTMLInputElement} field
     */
    constructor(line, paper, field) {
        this.field = field;
        this.line = line;
        this.paper = paper;
        this.token = "";
        /** @type {Ending} why there is no line, if there is none and none is being sought */
        this.ending = "";
        /** A job is waiting for RECOVER, at this terminal number. */
        this.heldAt = 0;
        this.terminal = 0;
        /** Whether the job is being sought, and whether it turned out to have ended. */
        this.resuming = false;
        this.expired = false;
        this.retries = 0;
        this.retryTimer = 0;
        this.saveTimer = 0;
        addEventListener("pagehide", () => this.save());
        addEventListener("online", () => this.check());
        document.addEventListener("visibilitychange", () => (document.hidden ? this.save() : this.check()));
        setInterval(() => this.check(), PING_INTERVAL);
    }

    /** Brings back the paper and the job, if the tab has them. */
    start() {
        try {
            const stored = JSON.parse(sessionStorage.getItem(STORED) ?? "{}");
            if (stored.paper) this.paper.restore(stored.paper);
            this.token = stored.token ?? "";
            this.line.received = stored.received ?? 0;
            this.field.value ||= stored.draft ?? "";
        } catch {
            // Storage is forbidden or damaged, so the page starts afresh.
        }
        if (this.token) this.resume();
        else this.redial();
    }

    save() {
        clearTimeout(this.saveTimer);
        this.saveTimer = 0;
        // Only in APL is a half-typed line sure not to be a log-in.
        const draft = this.line.state?.apl ? withoutPasswords(this.field.value) : "";
        const stored = {
            draft,
            token: this.token,
            received: this.line.received,
            paper: this.paper.stored(LINES_STORED),
        };
        try {
            sessionStorage.setItem(STORED, JSON.stringify(stored));
        } catch {
            // With no storage a reload starts afresh, but a dropped network is still survived.
        }
    }

    saveSoon() {
        this.saveTimer ||= setTimeout(() => this.save(), SAVE_DELAY);
    }

    /** Follows the token in the line's latest state. */
    follow() {
        const state = this.line.state;
        if (!state || !this.line.connected) return;
        if (this.resuming && !state.token) this.line.forgetTypeAhead();
        this.expired = this.resuming ? !state.token : this.expired && !state.user;
        this.resuming = false;
        this.retries = 0;
        if (state.token) [this.heldAt, this.terminal] = [0, state.terminal];
        if (state.token === this.token) return;
        this.token = state.token;
        this.save();
    }

    redial() {
        if (this.paper.used()) this.paper.print("\r\n\n");
        this.end("");
        this.line.received = 0;
        this.line.dial();
    }

    hangUp() {
        if (this.token) this.heldAt = this.terminal;
        this.end("hung-up");
        this.line.hangUp();
    }

    takeHeldAt() {
        const { heldAt } = this;
        this.heldAt = 0;
        return heldAt;
    }

    /** @param {boolean} byHost */
    lost(byHost) {
        const state = this.line.state;
        const parting = state?.parting;
        if (parting === "timed-out" && state?.user) this.heldAt = state.terminal;
        if (parting === "timed-out" || parting === "taken-over") return this.end(parting);
        if (!this.token) return this.end(byHost && !parting ? "logged-off" : "dropped");
        this.resuming = true;
        this.retryTimer = setTimeout(
            () => this.resume(),
            RETRY_DELAYS[Math.min(this.retries++, RETRY_DELAYS.length - 1)],
        );
    }

    resume() {
        clearTimeout(this.retryTimer);
        this.resuming = true;
        this.line.state = undefined;
        this.line.dial(`resume.${this.token}.${this.line.received}`);
    }

    /** @param {Ending} ending */
    end(ending) {
        clearTimeout(this.retryTimer);
        this.line.forgetTypeAhead();
        this.line.state = undefined;
        this.ending = ending;
        this.token = "";
        this.resuming = this.expired = false;
        this.save();
    }

    check() {
        if (this.line.socket && this.token) this.line.probe();
        else if (this.resuming) this.resume();
    }
}
