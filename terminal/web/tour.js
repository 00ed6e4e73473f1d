// The dialog that offers the examples of the HISTORY workspaces, to click and run. They run in a job of their
// own, on a second line that borrows the paper, so the student's job is left exactly as it was.
import { PING_INTERVAL } from "./line.js";
import { button, element, make, onPress } from "./page.js";

const DIALECTS = [
    { lang: "CDC", title: "1978: flat APL" },
    { lang: "RAT", title: "1983: Rationalized APL" },
    { lang: "APL2", title: "1984: APL2" },
];

// One line for each dialect, in that order.
const PROBLEMS = [
    { title: "The average of each row", lines: ["(+/MARKS)÷¯1↑⍴MARKS", "'(+/⍵)÷0{⍴⍵'∇∘⍤1 MARKS", "MEAN¨⊂[2]MARKS"] },
    { title: "Each word reversed", lines: ["MIRROR PHRASE", "⌽¨>¯1⍤<' ',PHRASE", "⌽¨(PHRASE≠' ')⊂PHRASE"] },
    {
        title: "Four generations of Life",
        lines: ["LIFE LIFE LIFE LIFE GLIDER", "LIFE}4 GLIDER", "LIFE¨GLIDER (LIFE LIFE LIFE GLIDER)"],
    },
    { title: "Fractions that approach pi", lines: ["CONVERGENTS TERMS", "+}÷\\TERMS", "OVER\\TERMS"] },
    { title: "All four, with their programs", lines: ["TOUR", "TOUR", "TOUR"] },
];

export class Tour {
    /**
     * @param {import("./pilot.js").Pilot} pilot of the tour's line
     * @param {import("./line.js").Line} own the student's line
     * @param {import("./paper.js").Paper} paper
     * @param {(errand: () => Promise<void>) => void} attempt runs one errand at a time, and reports its failure
     */
    constructor(pilot, own, paper, attempt) {
        this.pilot = pilot;
        this.own = own;
        this.paper = paper;
        this.attempt = attempt;
        this.running = false;
        /** @type {import("./paper.js").OpenLine | undefined} the prompt of the tour's job */
        this.prompt = undefined;
        this.dialog = element("tour", HTMLDialogElement);
        element("tour-examples", HTMLElement).append(...PROBLEMS.map((problem) => this.section(problem)));
        onPress("open-tour", () => this.dialog.showModal());
    }

    /** @param {{title: string, lines: string[]}} problem */
    section({ title, lines }) {
        return make(
            "section",
            "",
            make("h3", "", title),
            ...DIALECTS.map((dialect, index) => {
                const example = button(make("small", "", dialect.title), () => {
                    this.dialog.close();
                    this.attempt(() => this.run(dialect.lang, lines[index]));
                });
                example.dataset.lang = dialect.lang;
                example.append(make("code", "", lines[index]));
                return example;
            }),
        );
    }

    /**
     * @param {string} lang
     * @param {string} example
     */
    async run(lang, example) {
        const { line } = this.pilot;
        this.running = true;
        this.own.pause();
        this.paper.lend();
        const watch = setInterval(() => line.probe(), PING_INTERVAL);
        this.paper.note("The tour runs in a job of its own. Yours is waiting.");
        try {
            // Whatever has come on the line since it was last used, such as a time-out, is not wanted.
            if (line.connected && line.state?.apl && this.prompt && !line.deferred?.length) {
                this.paper.putOpenLine(this.prompt);
                line.proceed();
            } else {
                line.hangUp();
                line.proceed();
                line.dial("visit");
            }
            await this.pilot.reachApl(lang, ",WS=HISTORY,UN=APL1");
            await this.pilot.type(example);
        } finally {
            clearInterval(watch);
            line.pause();
            this.prompt = this.paper.takeOpenLine();
            this.paper.note("You are back where you were.");
            this.paper.takeBack();
            this.running = false;
            this.own.proceed();
        }
    }
}
