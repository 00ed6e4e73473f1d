// The line to the computer. It is half duplex, as a 2741's was: the host unlocks the keyboard with a
// control character, and lines that are entered before then wait their turn.

/** @typedef {"line" | "exact" | "password" | "log-in"} Wanted */

/** @type {Record<string, Wanted | undefined>} */
const UNLOCKS = { "\x11": "line", "\x12": "password", "\x13": "exact", "\x14": "log-in" };

/**
 * @typedef {object} Listener
 * @property {(text: string) => void} printed
 * @property {(line: string, wanted: Wanted) => void} sent
 * @property {() => void} changed the line has been connected, unlocked or lost
 */

export class Line {
    /** @param {Listener} listener */
    constructor(listener) {
        this.listener = listener;
        /** @type {WebSocket | undefined} */
        this.socket = undefined;
        /** @type {Wanted | undefined} what the host is waiting for */
        this.wanted = undefined;
        /** @type {string[]} */
        this.waiting = [];
        /** @type {((reply: unknown) => void) | undefined} */
        this.awaitingReply = undefined;
    }

    get connected() {
        return this.socket?.readyState === WebSocket.OPEN;
    }

    dial() {
        const address = new URL("terminal", location.href);
        address.protocol = address.protocol.replace("http", "ws");
        const socket = new WebSocket(address);
        const decoder = new TextDecoder();
        socket.binaryType = "arraybuffer";
        socket.onopen = () => this.listener.changed();
        socket.onclose = () => this.hangUp();
        socket.onmessage = ({ data }) => {
            if (typeof data === "string") this.reply(JSON.parse(data));
            else this.receive(decoder.decode(data, { stream: true }));
        };
        this.socket = socket;
    }

    hangUp() {
        if (this.socket) {
            this.socket.onclose = this.socket.onmessage = null;
            this.socket.close();
        }
        this.socket = this.wanted = undefined;
        this.waiting = [];
        this.reply({ error: "The line is hung up." });
        this.listener.changed();
    }

    /** @param {string} line */
    enter(line) {
        if (!this.connected) return;
        this.waiting.push(line);
        this.sendIfUnlocked();
    }

    interrupt() {
        this.waiting = [];
        this.wanted = undefined;
        if (this.connected) this.socket?.send(Uint8Array.of(3));
    }

    /** @param {string} setting */
    set(setting) {
        if (this.connected) this.socket?.send(setting);
    }

    /**
     * A request about files, of which there is one at a time.
     * @param {string} request
     * @returns {Promise<unknown>}
     */
    ask(request) {
        if (!this.connected) return Promise.resolve({ error: "The line is hung up." });
        if (this.awaitingReply) return Promise.resolve({ error: "An earlier request is still under way." });
        this.socket?.send(request);
        return new Promise((resolve) => { this.awaitingReply = resolve; });
    }

    /** @param {unknown} reply */
    reply(reply) {
        const resolve = this.awaitingReply;
        this.awaitingReply = undefined;
        resolve?.(reply);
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
        const wanted = this.wanted;
        const line = wanted && this.waiting.shift();
        if (wanted && line !== undefined) {
            this.wanted = undefined;
            // The host takes a backtick as a prefix too, unless a blank follows it.
            const keys = [...line].filter((c) => c >= " " || c === "\t").join("").replaceAll("`", "` ");
            this.socket?.send(new TextEncoder().encode(keys + "\r"));
            this.listener.sent(line, wanted);
        }
        this.listener.changed();
    }
}
