// The help text, which is that of )HELP: finding a topic, showing its prose, and the dialog that shows it whole.
import { symbolTyped } from "./keys.js";
import { button, element, make } from "./page.js";

/** @typedef {{kind: "paragraph" | "item" | "typed" | "printed" | "varying", text: string, prompt: string}} Passage */
/** @typedef {{names: string[], title: string, dialects: string[], words: string[], see: string[], body: Passage[]}} Topic */

const MOST_FOUND = 12;

/**
 * Prose, in which APL stands between backticks.
 * @param {string} text
 */
export function prose(text) {
    return text.split("`").map((piece, index) => (index % 2 ? make("code", "", piece) : piece));
}

export class Help {
    /**
     * @param {{topics: Topic[], vocabulary: Record<string, string[]>}} text
     * @param {import("./keyboard.js").Keyboard} keyboard
     */
    constructor({ topics, vocabulary }, keyboard) {
        this.topics = topics;
        this.vocabulary = vocabulary;
        this.keyboard = keyboard;
        this.dialect = "CDC";
        this.dialog = element("help", HTMLDialogElement);
        const query = element("help-query", HTMLInputElement);
        query.addEventListener("input", () => {
            const typed = symbolTyped(keyboard.keys, query.value);
            if (typed) query.value = query.value.slice(0, -typed.length) + typed.symbol;
            this.search(query.value);
        });
    }

    inDialect() {
        return this.topics.filter(({ dialects }) => dialects.length === 0 || dialects.includes(this.dialect));
    }

    /** @param {string} name */
    named(name) {
        return this.inDialect().find(({ names }) => names.some((known) => known.toUpperCase() === name.toUpperCase()));
    }

    /**
     * The topic of the symbol, system name or command at a place in a line.
     * @param {string} line
     * @param {number} at
     */
    at(line, at) {
        for (const word of line.matchAll(/(?:⎕|(?<=^\s*)\))[a-z]+/gi))
            if (at >= (word.index ?? 0) && at < (word.index ?? 0) + word[0].length) return this.named(word[0]);
        const inNumber = line[at] === "." && /\d/.test(line[at + 1] ?? "");
        return /[^\s\p{L}\p{N}]/u.test(line[at] ?? "") && !inNumber ? this.named(line[at]) : undefined;
    }

    /**
     * How to type the symbols that some text has; nothing if it has none.
     * @param {string} text
     */
    keysFor(text) {
        const keys = this.keyboard.keys.filter(({ symbol }) => symbol > "~" && text.includes(symbol));
        const hints = keys.map((key) =>
            make(
                "span",
                "",
                make("code", "", key.symbol),
                " is ",
                ...(this.keyboard.spells
                    ? [make("kbd", "", key.spelt)]
                    : [make("kbd", "", "`"), " then ", make("kbd", "", key.key)]),
            ),
        );
        return hints.length ? [make("p", "key-hints", ...hints)] : [];
    }

    /** @param {string} name */
    link(name, label = name) {
        return button(label, () => this.open(name), "link");
    }

    /** @param {string} name */
    open(name, searching = false) {
        element("help-query", HTMLInputElement).value = "";
        this.show(this.named(name), []);
        if (!this.dialog.open) this.dialog.showModal();
        element(searching ? "help-query" : "help-topic", HTMLElement).focus();
    }

    /** @param {string} query */
    search(query) {
        const wanted = query.trim().toLowerCase();
        if (!wanted) return this.show(this.named("start"), []);
        /** @param {Topic} topic */
        const distance = ({ names, words, title }) => {
            const all = [...names, ...words].map((word) => word.toLowerCase());
            const exact = all.findIndex((word) => word === wanted || word === `)${wanted}` || word === `⎕${wanted}`);
            if (exact >= 0) return exact < names.length ? 0 : 1 + exact - names.length;
            return [...all, title.toLowerCase()].some((word) => word.includes(wanted)) ? 100 : Infinity;
        };
        const found = this.inDialect()
            .filter((topic) => distance(topic) < Infinity)
            .sort((a, b) => distance(a) - distance(b));
        this.show(
            found[0],
            found.slice(1, MOST_FOUND).map(({ names }) => names[0]),
        );
    }

    /**
     * @param {Topic | undefined} topic
     * @param {string[]} others
     */
    show(topic, others) {
        const place = element("help-topic", HTMLElement);
        if (!topic) return place.replaceChildren(make("p", "", "Nothing was found. Try another word."));
        place.replaceChildren(
            make("h3", "", make("code", "", topic.names[0]), ` ${topic.title}`),
            ...this.keysFor(topic.names[0]),
        );
        for (const { kind, text, prompt } of topic.body) {
            const tag = kind === "paragraph" ? "p" : kind === "item" ? "ul" : "pre";
            const block =
                tag !== "p" && place.lastElementChild?.localName === tag
                    ? place.lastElementChild
                    : place.appendChild(make(tag, ""));
            if (tag === "pre") block.append(prompt, make("span", kind, text), "\n");
            else block.append(...(tag === "p" ? prose(text) : [make("li", "", ...prose(text))]));
        }
        const see = [...new Set([...topic.see, ...others])];
        if (see.length) place.append(make("p", "see", "See also", ...see.map((name) => this.link(name))));
    }
}
