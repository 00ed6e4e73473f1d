// The dialog that offers the examples of the HISTORY workspaces, to click and run.
import { element } from "./page.js";

const DIALECTS = [
    { lang: "CDC", title: "1978: flat APL" },
    { lang: "RAT", title: "1983: Rationalized APL" },
    { lang: "APL2", title: "1984: APL2" },
];

// One line for each dialect, in that order.
const PROBLEMS = [
    { title: "The average of each row", lines: ["(+/MARKS)÷¯1↑⍴MARKS", "'(+/⍵)÷0{⍴⍵'∇∘⍤1 MARKS", "MEAN¨⊂[2]MARKS"] },
    { title: "Each word reversed", lines: ["MIRROR PHRASE", "⌽¨>¯1⍤<' ',PHRASE", "⌽¨(PHRASE≠' ')⊂PHRASE"] },
    { title: "Four generations of Life", lines: ["LIFE LIFE LIFE LIFE GLIDER", "LIFE}4 GLIDER", "LIFE¨GLIDER (LIFE LIFE LIFE GLIDER)"] },
    { title: "Fractions that approach pi", lines: ["CONVERGENTS TERMS", "+}÷\\TERMS", "OVER\\TERMS"] },
    { title: "All four, with their programs", lines: ["TOUR", "TOUR", "TOUR"] },
];

const APL_PROMPT = "      ";

export class Tour {
    /**
     * @param {() => string} prompt what stands on the line that is being typed
     * @param {(text: string) => void} enter types a line
     */
    constructor(prompt, enter) {
        this.prompt = prompt;
        this.enter = enter;
        /** The dialect whose HISTORY is active, for as long as nothing else has been typed. */
        this.loaded = "";
        this.dialog = element("tour", HTMLDialogElement);
        this.message = element("tour-message", HTMLElement);
        element("tour-examples", HTMLElement).append(...PROBLEMS.map((problem) => this.section(problem)));
        element("open-tour", HTMLButtonElement).addEventListener("click", () => {
            this.message.textContent = "";
            this.dialog.showModal();
        });
    }

    /** The user has typed something, which may be work worth keeping. */
    forget() {
        this.loaded = "";
    }

    /** @param {{title: string, lines: string[]}} problem */
    section({ title, lines }) {
        const section = document.createElement("section");
        section.appendChild(document.createElement("h3")).textContent = title;
        DIALECTS.forEach((dialect, index) => {
            const button = section.appendChild(document.createElement("button"));
            button.dataset.lang = dialect.lang;
            button.appendChild(document.createElement("small")).textContent = dialect.title;
            button.appendChild(document.createElement("code")).textContent = lines[index];
            button.addEventListener("click", () => this.run(dialect.lang, lines[index]));
        });
        return section;
    }

    /**
     * The lines that bring up a dialect's HISTORY; null if that cannot be done from here, or is not wanted.
     * @param {string} lang
     */
    approach(lang) {
        const prompt = this.prompt();
        const card = `APL,LANG=${lang},WS=HISTORY,UN=APL1`;
        if (prompt.trim() === "/") return [card];
        if (prompt.includes("RECOVER/SYSTEM:")) return ["BATCH", card];
        if (prompt !== APL_PROMPT) {
            this.message.textContent = "Log in first, and finish whatever is being asked for.";
            return null;
        }
        if (this.loaded === lang) return [];
        const willing = this.loaded || confirm("The tour loads a workspace of its own. What you have not saved will be lost.");
        return willing ? [")SYSTEM", card] : null;
    }

    /**
     * @param {string} lang
     * @param {string} example
     */
    run(lang, example) {
        const lines = this.approach(lang);
        if (!lines) return;
        this.dialog.close();
        for (const text of [...lines, example]) this.enter(text);
        this.loaded = lang;
    }
}
