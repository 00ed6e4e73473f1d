// The guide beside the paper. All that it shows comes from the state that the server reports.
import { adviceFor } from "./advice.js";
import { prose } from "./help.js";
import { button, element, make, onPress, preference } from "./page.js";
import { pictureOf } from "./picture.js";
import { DIALECTS } from "./state.js";

/** A reply that comes sooner than this, in milliseconds, does not make the guide flicker. */
const BUSY_AFTER = 600;
const SPELT = " This terminal has no APL symbols, so it spells each with `$` and two letters, as in `$RO` for rho.";

export class Guide {
    /**
     * @param {import("./keeper.js").Keeper} keeper
     * @param {import("./help.js").Help} help
     * @param {{edit: (name: string) => void, enter: (line: string) => void, resized: () => void,
     *     startApl: () => void, inLab: () => boolean}} actions
     */
    constructor(keeper, help, actions) {
        this.keeper = keeper;
        this.help = help;
        this.actions = actions;
        this.panel = element("guide", HTMLElement);
        this.busyTimer = 0;
        /** @type {Map<string, string>} what each part was last drawn from */
        this.drawn = new Map();
        onPress("toggle-guide", () => this.setOpen(this.panel.hidden));
        onPress("close-guide", () => this.setOpen(false));
        onPress("new-function", () => actions.edit(""));
        onPress("open-help", () => help.open("start", true));
        onPress("start-apl", actions.startApl);
        if (preference("guide") === "closed") this.display(false);
    }

    /** @param {boolean} open */
    setOpen(open) {
        preference("guide", open ? "open" : "closed");
        this.display(open);
        this.actions.resized();
    }

    /** @param {boolean} open */
    display(open) {
        this.panel.hidden = !open;
        element("toggle-guide", HTMLElement).setAttribute("aria-expanded", String(open));
    }

    update() {
        const { line } = this.keeper;
        clearTimeout(this.busyTimer);
        if (line.connected && line.state && !line.wanted)
            this.busyTimer = setTimeout(() => this.draw(true), BUSY_AFTER);
        else this.draw(false);
    }

    /**
     * A part is drawn again only if it has changed, so that it keeps the focus and a screen reader is not bored.
     * @param {string} id
     * @param {unknown} source
     * @param {() => (Node | string)[]} contents
     */
    fill(id, source, contents) {
        const key = JSON.stringify([source, this.help.keyboard.spells]);
        if (this.drawn.get(id) === key) return;
        this.drawn.set(id, key);
        element(id, HTMLElement).replaceChildren(...(source ? contents() : []));
        if (source && (id === "why" || id === "steps")) this.panel.scrollTo(0, 0);
    }

    /** @param {boolean} busy */
    draw(busy) {
        const { state } = this.keeper.line;
        const apl = state?.apl;
        if (apl) this.help.dialect = apl.dialect;

        const outside = !state?.user ? "Not logged in" : state.question ? "NOS" : "Working";
        const where = apl ? [DIALECTS[apl.dialect].title, apl.workspace || "unnamed workspace"] : [outside];
        const unsaved = apl?.unsaved && !this.actions.inLab();
        this.fill("where", [where, unsaved], () => [
            where.join(" · "),
            ...(unsaved ? [" ", make("b", "unsaved", "not saved")] : []),
        ]);
        const advice =
            adviceFor(this.keeper, busy, this.actions.inLab()) + (apl && this.help.keyboard.spells ? SPELT : "");
        this.fill("advice", advice, () => [make("p", "", ...prose(advice)), ...this.help.keysFor(advice)]);
        this.fill("why", !busy && apl?.why.paragraphs.length && apl.why, () => (apl ? this.why(apl) : []));
        this.fill("steps", apl?.explanation.steps.length && apl.explanation, () =>
            apl ? this.steps(apl.explanation) : [],
        );

        const atDoor =
            ["family", "recover-or-command", "command"].includes(state?.question ?? "") || this.keeper.ending;
        const startApl = element("start-apl", HTMLElement);
        startApl.hidden = !atDoor;
        startApl.textContent = this.keeper.heldAt ? "Take up my job" : "Go straight to APL";
        element("start", HTMLElement).classList.toggle("primary", !apl && !this.keeper.heldAt);
        if (this.keeper.ending || state?.question === "command") this.fill("symbol", undefined, () => []);

        const editing = apl?.mode === "statement" && !busy;
        element("workspace", HTMLElement).hidden = !editing;
        if (editing) this.fill("names", apl.names, () => apl.names.map((name) => this.name(name)));
    }

    /** @param {import("./state.js").Apl} apl */
    why({ why: { message, paragraphs, topic }, suspended, names }) {
        const stopped = names.find(({ name, editable }) => message && editable && suspended.startsWith(`${name}[`));
        const edit = stopped
            ? [" ", button(`Edit ${stopped.name}`, () => this.actions.edit(stopped.name), "link")]
            : [];
        return [
            make("h3", message ? "error" : "", message || "Just in case", ...edit),
            ...paragraphs.map((text) => make("p", "", ...prose(text))),
            ...this.help.keysFor(paragraphs.join("")),
            ...(topic ? [this.help.link(topic, `More on ${topic}`)] : []),
        ];
    }

    /** @param {import("./state.js").Apl["explanation"]} explanation */
    steps(explanation) {
        const picture = make("div", "picture", pictureOf(explanation));
        picture.tabIndex = 0;
        picture.setAttribute("role", "group");
        picture.setAttribute("aria-label", `The steps of ${explanation.statement}`);
        return [make("h3", "", "Step by step"), picture];
    }

    /** @param {import("./state.js").Name} name */
    name({ name, detail, isFunction, editable }) {
        const label = make("code", "", name);
        const action = editable ? () => this.actions.edit(name) : () => this.actions.enter(name);
        const item = isFunction && !editable ? label : button(label, action, "link");
        item.title = editable ? `Edit ${name}` : isFunction ? name : `Print ${name}`;
        return make("li", "", item, make("code", "detail", isFunction ? `∇${detail}` : detail));
    }

    /** @param {import("./help.js").Topic | undefined} topic of the symbol under the pointer or the caret */
    showSymbol(topic) {
        if (!topic) return;
        const [name] = topic.names;
        this.fill("symbol", [name, this.help.dialect], () => [
            make("h3", "", make("code", "", name), ` ${topic.title}`),
            make("p", "", ...prose(topic.body[0].text)),
            ...this.help.keysFor(name),
            this.help.link(name, "Examples"),
        ]);
    }
}
