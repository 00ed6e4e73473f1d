// Links that carry a few lines of APL, as in #lang=APL2&apl=2%2B2. The lines are shown, and run only on a click.
import { answerOf, element, onPress, warn } from "./page.js";
import { DIALECTS } from "./state.js";

const MOST_LINES = 40;
const MOST_CHARACTERS = 2000;
const TOO_LONG = `A link carries at most ${MOST_LINES} lines and ${MOST_CHARACTERS} characters.`;

/**
 * Controls and marks of direction are left out, since they could make a line look other than it is.
 * @param {string} text
 */
function linesIn(text) {
    const lines = text
        .split(/\r\n|\r|\n/)
        .map((line) => line.replaceAll("\t", " ").replace(/\p{C}/gu, "").trim())
        .filter(Boolean);
    return lines.length <= MOST_LINES && text.length <= MOST_CHARACTERS ? lines : undefined;
}

/**
 * Offers the lines of the page's address, if it has any.
 * @returns {Promise<{dialect: string, lines: string[]} | undefined>} them, if the user chose to run them
 */
export async function offerLink() {
    // A plus is APL, and not a blank as it would be in a query.
    const given = new URLSearchParams(location.hash.slice(1).replaceAll("+", "%2B"));
    if (!given.get("apl")) return undefined;
    history.replaceState(null, "", location.pathname + location.search);
    const lines = linesIn(given.get("apl") ?? "");
    const dialect = (given.get("lang") ?? "CDC").toUpperCase();
    if (!lines || !Object.hasOwn(DIALECTS, dialect)) {
        warn(lines ? "That link is for a dialect which is not here." : TOO_LONG);
        return undefined;
    }
    element("offer-dialect", HTMLElement).textContent = DIALECTS[dialect].title;
    element("offer-lines", HTMLElement).textContent = lines.join("\n");
    return (await answerOf(element("offer", HTMLDialogElement))) === "yes" ? { dialect, lines } : undefined;
}

/**
 * @param {import("./pilot.js").Pilot} pilot
 * @param {{dialect: string, lines: string[]}} link
 */
export async function runLink(pilot, { dialect, lines }) {
    const apl = await pilot.reachApl(dialect);
    if (lines.some((line) => /^\)\s*(OFF|CLEAR|LOAD|SYSTEM)/i.test(line))) await pilot.allowDiscarding(apl);
    // A link may not give commands to NOS.
    for (const line of lines) if (!(await pilot.type(line)).apl) return;
}

/**
 * @param {() => {dialect: string, lines: string[]}} recent what a new link starts with
 */
export function setUpSharing(recent) {
    const text = element("share-lines", HTMLTextAreaElement);
    const address = element("share-link", HTMLInputElement);
    const message = element("share-message", HTMLElement);
    let dialect = "CDC";
    const update = () => {
        const lines = linesIn(text.value);
        const hash = `#${dialect === "CDC" ? "" : `lang=${dialect}&`}apl=${encodeURIComponent(lines?.join("\n") ?? "")}`;
        address.value = lines?.length ? new URL(hash, location.href).href : "";
        message.textContent = lines ? "" : TOO_LONG;
    };
    text.addEventListener("input", update);
    onPress("open-share", () => {
        const start = recent();
        dialect = start.dialect;
        text.value = start.lines.join("\n");
        update();
        element("share", HTMLDialogElement).showModal();
    });
    onPress("share-copy", async () => {
        address.select();
        try {
            await navigator.clipboard.writeText(address.value);
            message.textContent = "Copied.";
        } catch {
            message.textContent = "The link is selected. Copy it with Ctrl-C.";
        }
    });
}
