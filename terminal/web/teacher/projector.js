// The view for the projector: a row for each job, on which its turns move from right to left.
import { element, make, onPress } from "../page.js";
import { follow } from "./api.js";
import { setText } from "./parts.js";

/** @typedef {{job: string, command: string, seconds: number, turns: string}} Row */

const COLUMNS = 60;
/** @type {Record<string, string>} for the letters of nos/classroom/console_display.hpp */
const MARKS = { "X": "█", "W": "▄", "I": "|", ".": "·", " ": " " };
/** @type {Record<string, string>} */
const STATES = { "X": "CPU", "W": "WAITING", "I": "INPUT", ".": "INPUT", " ": "HELD" };

/**
 * @param {Row} row
 * @param {string} turns
 */
function lineFor({ job, command, seconds }, turns) {
    const label = job.padEnd(6) + (command || "NOS").padEnd(8) + STATES[turns.slice(-1)].padEnd(7);
    const runs = [...turns.matchAll(/(.)\1*/g)].map(([run, letter]) =>
        make("span", /\w/.test(letter) ? letter : "", MARKS[letter].repeat(run.length)),
    );
    return make("div", "", `${label}${seconds.toFixed(2).padStart(8)} `, ...runs);
}

/** @param {string} className */
export function showConsole(className) {
    const board = element("console-jobs", HTMLElement);
    /** @type {Map<string, string>} */
    let history = new Map();

    /** @param {{time: string, processors: number, jobs: Row[]}} view */
    function draw({ time, processors, jobs }) {
        // Batch jobs all have one name.
        const keys = jobs.map(({ job }, at) => job + jobs.slice(0, at).filter((other) => other.job === job).length);
        history = new Map(
            jobs.map(({ turns }, at) => [
                keys[at],
                ((history.get(keys[at]) ?? "") + turns).padStart(COLUMNS).slice(-COLUMNS),
            ]),
        );
        setText("console-heading", `${time}  NOS 1.3  JOB STATUS   ${processors} CPUS   ${jobs.length} JOBS`);
        board.replaceChildren(...jobs.map((row, at) => lineFor(row, history.get(keys[at]) ?? " ")));
        // A whole class must fit on the screen, so its rows are set in columns, and smaller.
        board.style.setProperty("--across", String(Math.max(1, Math.ceil(Math.sqrt(jobs.length / 20)))));
    }

    board.replaceChildren();
    return follow("console", { class: className }, draw);
}

onPress("full-screen", () => element("console", HTMLElement).requestFullscreen());
