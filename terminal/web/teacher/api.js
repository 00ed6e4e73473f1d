// Calls the routes of nos/host/teacher/office.cpp. An answer is lines of JSON, of which the last is the result.
import { warn } from "../page.js";

const UNREACHABLE = "The server cannot be reached.";
/** In milliseconds. */
const RETRY_AFTER = 2000;

/** The server has answered, and said no. */
export class Refused extends Error {}

/**
 * @param {Response} response
 * @returns {AsyncGenerator<string>}
 */
async function* linesOf(response) {
    const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
    let rest = "";
    for (let piece = await reader?.read(); piece && !piece.done; piece = await reader?.read()) {
        const lines = (rest + piece.value).split("\n");
        rest = lines.pop() ?? "";
        yield* lines;
    }
}

/**
 * @param {string} route
 * @param {Record<string, string>} given
 * @param {(line: any) => void} take
 * @param {AbortSignal} [signal]
 */
async function listen(route, given, take, signal) {
    const response = await fetch(`class/api/${route}`, { method: "POST", body: JSON.stringify(given), signal });
    if (response.status === 401) dispatchEvent(new Event("logged-out"));
    if (response.status === 404) dispatchEvent(new Event("not-yours"));
    if (!response.headers.get("Content-Type")?.includes("json"))
        throw response.status < 500 ? new Refused((await response.text()).slice(0, 200)) : new Error(UNREACHABLE);
    for await (const text of linesOf(response)) {
        const line = JSON.parse(text);
        if (line.error) throw new Refused(line.error[0].toUpperCase() + line.error.slice(1));
        take(line);
    }
}

/**
 * @param {string} route
 * @param {Record<string, string>} given
 * @param {HTMLProgressElement} [bar] is shown for as long as the work goes on
 * @returns {Promise<any>} the result, whose fields the route's handler gives
 */
export async function call(route, given = {}, bar = undefined) {
    let result;
    bar?.removeAttribute("value");
    if (bar) bar.hidden = false;
    try {
        await listen(route, given, (line) => {
            if (!("done" in line)) result = line;
            else if (bar) bar.value = line.done / line.of;
        });
    } catch (error) {
        if (error instanceof Refused) throw error;
    } finally {
        if (bar) bar.hidden = true;
    }
    if (result === undefined) throw new Error(UNREACHABLE);
    return result;
}

/**
 * Follows a view that changes. Nothing is asked of the server while the tab is hidden.
 * @param {string} route
 * @param {Record<string, string>} given
 * @param {(view: any) => void} show
 * @returns {() => void} stops it
 */
export function follow(route, given, show) {
    const stopped = new AbortController();
    let current = new AbortController();
    let lost = false;

    /** @param {any} view */
    function take(view) {
        if (lost) warn("");
        lost = false;
        show(view);
    }

    async function start() {
        current.abort();
        current = new AbortController();
        const { signal } = current;
        while (!document.hidden && !signal.aborted) {
            try {
                await listen(route, given, take, signal);
            } catch (error) {
                if (error instanceof Refused) return warn(error.message);
            }
            if (signal.aborted) return;
            lost = true;
            warn(`${UNREACHABLE} What you see may be out of date.`);
            await new Promise((resolve) => setTimeout(resolve, RETRY_AFTER));
        }
    }

    document.addEventListener("visibilitychange", start, { signal: stopped.signal });
    start();
    return () => {
        stopped.abort();
        current.abort();
    };
}
