// A line to the computer. It is half duplex, as a 2741's was: the host unlocks the keyboard with a
// control character, and lines that are entered before then wait their turn.

/** @typedef {"line" | "exact" | "password" | "log-in"} Wanted */
/** @typedef {import("./state.js").State} State */

/** @type {Record<string, Wanted | undefined>} */
const UNLOCKS = { "\x11": "line", "\x12": "password", "\x13": "exact", "\x14": "log-in" };
/** A network that has gone may say nothing, so the server is asked now and then. In milliseconds. */
export const PING_INTERVAL = 10000;
const PING_PATIENCE = 8000;
const NORMAL_CLOSE = 1000;
const HUNG_UP = "The line is hung up.";

/**
 * @typedef {object} Listener
 * @property {(text: string) => void} printed
 * @property {(line: string, wanted: Wanted) => void} sent
 * @property {() => void} opened
 * @property {() => void} changed the line has been unlocked or lost, or has a new state
 * @property {(byHost: boolean) => void} [lost] it was closed by the host, or else it dropped
 * @property {() => void} [setBack] the job has come back from a checkpoint, perhaps without the last line
 */

export class Line {
    /** @param {Listener} listener */
    constructor(listener) {
        this.listener = listener;
        /** @type {WebSocket | undefined} */
        this.socket = undefined;
        /** @type {Wanted | undefined} what the host is waiting for */
        this.wanted = undefined;
        /** @type {State | undefined} */
        this.state = undefined;
        /** @type {string[]} */
        this.waiting = [];
        /** @type {{line: string, turn: number, socket?: WebSocket} | undefined} the last line, until it has been read */
        this.inDoubt = undefined;
        /** The bytes of output that have been printed, and when anything last came. */
        this.received = 0;
        this.heardAt = 0;
        /** @type {(() => void)[] | undefined} what has come while the paper is in use by another line */
        this.deferred = undefined;
        /** @type {((reply: unknown) => void) | undefined} */
        this.awaitingReply = undefined;
        /** @type {Promise<unknown> | undefined} */
        this.unprompted = undefined;
        /** @type {(() => void)[]} */
        this.watchers = [];
        /** @type {Promise<boolean> | undefined} */
        this.guest = undefined;
    }

    get connected() {
        return this.socket?.readyState === WebSocket.OPEN;
    }

    /** @param {string[]} requests `visit`, or `resume.TOKEN.RECEIVED` */
    dial(...requests) {
        const address = new URL("terminal", location.href);
        address.protocol = address.protocol.replace("http", "ws");
        const socket = new WebSocket(address, ["nosapl.guide", ...requests]);
        const decoder = new TextDecoder();
        /** @param {() => void} action */
        const inTurn = (action) =>
            this.deferred ? this.deferred.push(() => this.socket === socket && action()) : action();
        socket.binaryType = "arraybuffer";
        socket.onopen = () => this.listener.opened();
        socket.onclose = ({ code }) => inTurn(() => this.lose(code === NORMAL_CLOSE));
        socket.onmessage = ({ data }) => {
            this.heardAt = Date.now();
            inTurn(() => {
                if (typeof data === "string") return this.receiveMessage(JSON.parse(data));
                this.received += data.byteLength;
                this.receive(decoder.decode(data, { stream: true }));
            });
        };
        this.socket = socket;
        this.guest = undefined;
        this.notify();
    }

    /** The job is then held for RECOVER, and its token is void. */
    hangUp() {
        this.set("hang-up");
        this.forgetTypeAhead();
        this.close();
        this.notify();
    }

    /** @param {boolean} byHost */
    lose(byHost) {
        this.close();
        this.listener.lost?.(byHost);
        this.notify();
    }

    close() {
        if (this.socket) {
            this.socket.onopen = this.socket.onclose = this.socket.onmessage = null;
            this.socket.close();
        }
        this.socket = this.wanted = undefined;
        this.reply({ error: HUNG_UP });
    }

    /** Takes the line to have dropped unless the server answers soon. */
    probe() {
        const { socket } = this;
        const asked = Date.now();
        this.set("ping");
        setTimeout(() => socket && this.socket === socket && this.heardAt < asked && this.lose(false), PING_PATIENCE);
    }

    /** Nothing is printed or sent until `proceed`. */
    pause() {
        this.deferred ??= [];
    }

    proceed() {
        const actions = this.deferred ?? [];
        this.deferred = undefined;
        for (const action of actions) action();
        this.sendIfUnlocked();
    }

    /** @param {string} line */
    enter(line) {
        this.waiting.push(line);
        this.sendIfUnlocked();
    }

    /**
     * Waits until the host asks for a line and none is waiting.
     * @returns {Promise<State>}
     */
    async question() {
        while (!this.wanted || !this.state) {
            if (!this.socket) throw new Error(HUNG_UP);
            await new Promise((resolve) => {
                this.watchers.push(() => resolve(undefined));
            });
        }
        return this.state;
    }

    interrupt() {
        this.forgetTypeAhead();
        if (!this.connected) return;
        this.wanted = undefined;
        this.socket?.send(Uint8Array.of(3));
    }

    forgetTypeAhead() {
        this.waiting = [];
        this.inDoubt = undefined;
    }

    /** @param {string} setting */
    set(setting) {
        if (this.connected) this.socket?.send(setting);
    }

    /**
     * A request that is answered beside the paper, of which there is one at a time.
     * @param {string} request
     * @returns {Promise<unknown>}
     */
    async ask(request) {
        await this.unprompted;
        return this.request(request);
    }

    /**
     * The same for one that the user did not ask for, which must not get one of theirs refused.
     * @param {string} request
     */
    askUnprompted(request) {
        return (this.unprompted = this.ask(request));
    }

    /**
     * @param {string} request
     * @returns {Promise<unknown>}
     */
    request(request) {
        if (!this.connected) return Promise.resolve({ error: HUNG_UP });
        if (this.awaitingReply) return Promise.resolve({ error: "An earlier request is still under way." });
        this.socket?.send(request);
        return new Promise((resolve) => {
            this.awaitingReply = resolve;
        });
    }

    /** Whether GUEST still has its well-known password. */
    guestIsOpen() {
        this.guest ??= this.ask("guest").then((reply) => {
            const { open, error } = /** @type {{open?: boolean, error?: string}} */ (reply);
            if (!error) return open === true;
            this.guest = undefined;
            throw new Error(error);
        });
        return this.guest;
    }

    /** @param {unknown} reply */
    reply(reply) {
        const resolve = this.awaitingReply;
        this.awaitingReply = undefined;
        resolve?.(reply);
    }

    /** @param {{state?: State, pong?: boolean}} message */
    receiveMessage(message) {
        if (message.pong) return;
        if (!message.state) return this.reply(message);
        this.state = message.state;
        if (this.state.question) this.settleDoubt(this.state);
        this.notify();
    }

    /**
     * A line that went astray as the network dropped is sent again. If it is not even the same job that has come
     * back, or not as it was, nothing that was typed ahead is sent.
     * @param {State} state
     */
    settleDoubt({ turn }) {
        const doubt = this.inDoubt;
        if (!doubt || (doubt.socket === this.socket && turn === doubt.turn)) return;
        this.inDoubt = undefined;
        if (turn === doubt.turn) this.waiting.unshift(doubt.line);
        else if (doubt.socket !== this.socket && turn !== doubt.turn + 1) {
            this.waiting = [];
            this.listener.setBack?.();
        }
    }

    /** @param {string} text */
    receive(text) {
        let start = 0;
        for (let at = 0; at < text.length; ++at) {
            const wanted = UNLOCKS[text[at]];
            if (!wanted) continue;
            this.listener.printed(text.slice(start, at));
            start = at + 1;
            this.wanted = wanted;
            this.sendIfUnlocked();
        }
        this.listener.printed(text.slice(start));
    }

    sendIfUnlocked() {
        const wanted = this.deferred ? undefined : this.wanted;
        const line = wanted && this.waiting.shift();
        if (wanted && line !== undefined) {
            this.wanted = undefined;
            const resumable = wanted !== "password" && this.state?.token ? this.state : undefined;
            this.inDoubt = resumable && { line, turn: resumable.turn, socket: this.socket };
            // The host takes a backtick as a prefix too, unless a blank follows it.
            const keys = [...line.replaceAll("\t", " ")]
                .filter((c) => c >= " ")
                .join("")
                .replaceAll("`", "` ");
            this.socket?.send(new TextEncoder().encode(keys + "\r"));
            this.listener.sent(line, wanted);
        }
        this.notify();
    }

    notify() {
        this.listener.changed();
        for (const watcher of this.watchers.splice(0)) watcher();
    }
}
