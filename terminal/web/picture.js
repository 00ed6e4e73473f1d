// )EXPLAIN as a picture: the statement as boxes within boxes, each with its number and the value that it gave.
import { make } from "./page.js";

/** @typedef {import("./state.js").Step} Step */

/** @param {{statement: string, steps: Step[]}} explanation */
export function pictureOf({ statement, steps }) {
    const characters = [...statement];

    /**
     * A stretch of the statement, with a box for each of the outermost steps in it. A step comes after all those
     * that it contains, so they are found from the last.
     * @param {number} first
     * @param {number} end
     * @param {number} before only earlier steps than this are wanted
     * @returns {HTMLElement}
     */
    function stretch(first, end, before) {
        /** @type {number[]} */
        const outermost = [];
        for (let index = before - 1; index >= 0; --index) {
            const step = steps[index];
            const overlaps = outermost.some((other) => step.first < steps[other].end && steps[other].first < step.end);
            if (step.first >= first && step.end <= end && !overlaps) outermost.push(index);
        }
        const row = make("div", "stretch");
        let at = first;
        /** @param {number} to */
        const plain = (to) => to > at && row.append(make("code", "", characters.slice(at, to).join("").trim()));
        for (const index of outermost.sort((a, b) => steps[a].first - steps[b].first)) {
            const step = steps[index];
            plain(step.first);
            row.append(make("div", "step", stretch(step.first, step.end, index), result(step, index)));
            at = step.end;
        }
        plain(end);
        return row;
    }

    return stretch(0, characters.length, steps.length);
}

/**
 * @param {Step} step
 * @param {number} index
 */
function result({ value, shape }, index) {
    return make(
        "div",
        "result",
        make("small", "", make("b", "", String(index + 1)), ` ${shape}`),
        make("pre", "", value.join("\n")),
    );
}
