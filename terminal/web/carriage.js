// The look and speed of the terminal, and the paper's place in the window.
import { element, preference } from "./page.js";

/** @type {Record<string, {type: string, baud: number, columns: number}>} */
const LOOKS = {
    selectric: { type: "COR", baud: 134.5, columns: 120 },
    teletype: { type: "TTY33", baud: 110, columns: 72 },
    crt: { type: "713", baud: 300, columns: 80 },
};

export class Carriage {
    /**
     * @param {import("./paper.js").Paper} paper
     * @param {import("./keyboard.js").Keyboard} keyboard
     */
    constructor(paper, keyboard) {
        this.paper = paper;
        this.keyboard = keyboard;
        this.platen = element("platen", HTMLElement);
        this.sheet = element("sheet", HTMLElement);
        this.look = element("look", HTMLSelectElement);
        this.speed = element("speed", HTMLSelectElement);
        /** The paper follows the carrier, unless the user has turned it back to read. */
        this.following = true;
        const look = preference("look");
        if (look && Object.hasOwn(LOOKS, look)) this.look.value = look;

        const { platen } = this;
        let top = 0;
        platen.addEventListener("scroll", () => {
            const atEnd = platen.scrollHeight - platen.scrollTop - platen.clientHeight < 80;
            this.following = atEnd || (this.following && platen.scrollTop >= top);
            top = platen.scrollTop;
        });
        new ResizeObserver(() => this.follow()).observe(platen);
        // Safari lays a phone's keyboard over the page, instead of making the page shorter.
        visualViewport?.addEventListener("resize", () => {
            if (visualViewport?.scale !== 1) return;
            document.body.style.setProperty("--height", `${visualViewport.height}px`);
            scrollTo(0, 0);
        });
        paper.moved = (typed) => this.follow(typed);
    }

    follow(typed = false) {
        this.keyboard.field.style.setProperty("--column", String(this.paper.offset()));
        this.following ||= typed;
        if (this.following) this.platen.scrollTo(typed ? 0 : this.platen.scrollLeft, this.platen.scrollHeight);
    }

    /**
     * @param {string} text
     * @param {import("./line.js").Wanted} wanted
     */
    printTyped(text, wanted) {
        const capitals = text.replace(/[a-z]/g, (c) => c.toUpperCase());
        const shown = { line: capitals, exact: text, password: "", "log-in": capitals.replace(/,[^,]*$/, ",") }[wanted];
        this.paper.print(shown.replaceAll("\t", " ") + "\r\n", true);
    }

    columnsThatFit() {
        const style = getComputedStyle(this.sheet);
        // The advance of DejaVu Sans Mono, in ems.
        const pitch = 0.6021 * parseFloat(style.fontSize);
        return Math.floor((this.platen.clientWidth - 2 * parseFloat(style.paddingLeft)) / pitch);
    }

    /** @param {import("./line.js").Line[]} lines to be told */
    applySettings(...lines) {
        const { type, baud, columns } = LOOKS[this.look.value];
        preference("look", this.look.value);
        document.body.dataset.look = this.look.value;
        this.speed.options[1].textContent = `${baud} baud`;
        this.paper.composes = type === "COR";
        this.paper.erases = type === "713";
        this.keyboard.spells = type !== "COR";
        for (const line of lines) {
            line.set(`type ${type}`);
            line.set(`baud ${this.speed.value === "period" ? baud : 0}`);
            line.set(`width ${Math.max(30, Math.min(columns, this.columnsThatFit()))}`);
        }
    }
}
