// The browser terminal: joins the paper, the keyboard and the line.
import { setUpFiles } from "./files.js";
import { Keyboard } from "./keyboard.js";
import { Line } from "./line.js";
import { download, element } from "./page.js";
import { Paper } from "./paper.js";
import { Tour } from "./tour.js";

/** @type {Record<string, {type: string, baud: number, columns: number}>} */
const LOOKS = {
    selectric: { type: "COR", baud: 134.5, columns: 120 },
    teletype: { type: "TTY33", baud: 110, columns: 72 },
    crt: { type: "713", baud: 300, columns: 80 },
};

const field = element("keyboard", HTMLInputElement);
const platen = element("platen", HTMLElement);
const sheet = element("sheet", HTMLElement);
const look = element("look", HTMLSelectElement);
const speed = element("speed", HTMLSelectElement);
const hook = element("hook", HTMLButtonElement);

/** @type {{keys: import("./keyboard.js").SymbolKey[], overstrikes: Record<string, string>}} */
const tables = await (await fetch("keys.json")).json();
await document.fonts.load("16px Element");

const paper = new Paper(element("paper", HTMLElement), element("open-line", HTMLElement), tables.overstrikes);
const keyboard = new Keyboard(field, tables.keys);
const line = new Line({ printed: print, sent: printTyped, changed: showState });
const tour = new Tour(() => paper.lineText().padEnd(paper.column), (text) => {
    line.enter(keyboard.spelt(text));
    field.focus();
});
let wasConnected = false;

/**
 * The paper follows the carrier, unless the user has turned it back to read.
 * @param {string} text
 */
function print(text, typed = false) {
    const following = typed || platen.scrollHeight - platen.scrollTop - platen.clientHeight < 80;
    paper.print(text, typed);
    field.style.setProperty("--column", String(paper.column));
    if (following) platen.scrollTo(typed ? 0 : platen.scrollLeft, platen.scrollHeight);
}

/**
 * @param {string} text
 * @param {import("./line.js").Wanted} wanted
 */
function printTyped(text, wanted) {
    const capitals = text.replace(/[a-z]/g, (c) => c.toUpperCase());
    const shown = { line: capitals, exact: text, password: "", "log-in": capitals.replace(/,[^,]*$/, ",") }[wanted];
    print(shown.replaceAll("\t", " ") + "\r\n", true);
}

function showState() {
    const dialling = line.socket !== undefined && !line.connected;
    const status = line.connected ? "Connected" : dialling ? "Dialling…" : "Hung up. Redial, log in and type RECOVER to go on.";
    const shown = element("status", HTMLElement);
    if (shown.textContent !== status) shown.textContent = status;
    hook.textContent = line.socket ? "Hang up" : "Redial";
    document.body.classList.toggle("connected", line.connected);
    document.body.dataset.keyboard = line.wanted ?? "locked";
    if (line.wanted) {
        field.type = line.wanted === "password" ? "password" : "text";
        // A screen reader is told the prompt, which is not yet a finished line of the log.
        field.setAttribute("aria-label", line.wanted === "password" ? "Password" : paper.lineText().trim() || "Type a line");
    }
    if (line.connected && !wasConnected) applySettings();
    wasConnected = line.connected;
}

function columnsThatFit() {
    const style = getComputedStyle(sheet);
    // The advance of DejaVu Sans Mono, in ems.
    const pitch = 0.6021 * parseFloat(style.fontSize);
    return Math.floor((platen.clientWidth - 2 * parseFloat(style.paddingLeft)) / pitch);
}

function applySettings() {
    const { type, baud, columns } = LOOKS[look.value];
    document.body.dataset.look = look.value;
    speed.options[1].textContent = `${baud} baud`;
    paper.composes = type === "COR";
    paper.erases = type === "713";
    keyboard.spells = type !== "COR";
    line.set(`type ${type}`);
    line.set(`baud ${speed.value === "period" ? baud : 0}`);
    line.set(`width ${Math.max(30, Math.min(columns, columnsThatFit()))}`);
}

/** @param {string} text what the user has typed */
function enter(text) {
    tour.forget();
    line.enter(text);
}

/**
 * All but the last line of a paste are entered, each when the host asks for it.
 * @param {ClipboardEvent} event
 */
function paste(event) {
    const lines = (event.clipboardData?.getData("text/plain") ?? "").split(/\r\n|\r|\n/);
    if (lines.length === 1) return;
    event.preventDefault();
    lines.forEach((text, index) => {
        keyboard.insert(text);
        if (index < lines.length - 1) enter(keyboard.take(true));
    });
}

/**
 * Ctrl-C copies if anything is selected.
 * @param {KeyboardEvent} event
 */
function interruptKey(event) {
    const selected = field.selectionStart !== field.selectionEnd || !getSelection()?.isCollapsed;
    const interrupting = event.key === "Escape" || (event.ctrlKey && event.key === "c" && !selected);
    if (interrupting && !document.querySelector("dialog[open]")) line.interrupt();
}

/**
 * @param {string} id
 * @param {() => void} action
 */
function onPress(id, action) {
    element(id, HTMLButtonElement).addEventListener("click", () => {
        action();
        field.focus();
    });
}

element("carrier", HTMLFormElement).addEventListener("submit", (event) => {
    event.preventDefault();
    if (line.connected) enter(keyboard.take(line.wanted !== "line" && line.wanted !== "exact"));
    field.focus();
});
field.addEventListener("paste", paste);
document.addEventListener("keydown", interruptKey);
sheet.addEventListener("click", () => {
    if (getSelection()?.isCollapsed) field.focus({ preventScroll: true });
});
for (const choice of [look, speed]) choice.addEventListener("change", applySettings);
addEventListener("resize", applySettings);

onPress("attention", () => line.interrupt());
onPress("printout", () => download("printout.txt", paper.text()));
onPress("hook", () => {
    if (line.socket) return line.hangUp();
    print("\r\n\n");
    line.dial();
    showState();
});
onPress("toggle-keys", () => {
    const keys = element("keys", HTMLElement);
    keys.hidden = !keys.hidden;
    element("toggle-keys", HTMLElement).setAttribute("aria-expanded", String(!keys.hidden));
});

keyboard.showOn(element("keys", HTMLElement));
setUpFiles(line);
line.dial();
field.focus();
