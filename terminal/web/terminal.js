// The browser terminal: joins the paper, the keyboard, the line and the guide.
import { Carriage } from "./carriage.js";
import { EditBox } from "./editbox.js";
import { setUpFiles } from "./files.js";
import { keepFocus } from "./focus.js";
import { Guide } from "./guide.js";
import { Help } from "./help.js";
import { Keeper } from "./keeper.js";
import { Keyboard } from "./keyboard.js";
import { showKeys } from "./keys.js";
import { Labs } from "./labs.js";
import { Line } from "./line.js";
import { offerLink, runLink, setUpSharing } from "./link.js";
import { download, element, onPress, warn } from "./page.js";
import { Paper } from "./paper.js";
import { Cancelled, Pilot } from "./pilot.js";
import { followPointer } from "./pointing.js";
import { Tour } from "./tour.js";
import { Warnings } from "./warnings.js";

/** @type {Record<string, string>} */
const STATUSES = {
    "hung-up": "Hung up",
    "logged-off": "Logged off",
    "dropped": "No line",
    "timed-out": "Timed out",
    "taken-over": "Moved elsewhere",
};

const [tables, helpText] = await Promise.all(
    ["keys.json", "help.json"].map(async (name) => (await fetch(name)).json()),
);
await document.fonts.load("16px Element");

const field = element("keyboard", HTMLInputElement);
const paper = new Paper(element("paper", HTMLElement), element("open-line", HTMLElement), tables.overstrikes);
const keyboard = new Keyboard(field, tables.keys, completions);
const carriage = new Carriage(paper, keyboard);
/** @type {Line} */
const line = new Line({
    printed: (text) => {
        paper.print(text);
        keeper.saveSoon();
    },
    sent: (text, wanted) => carriage.printTyped(text, wanted),
    opened: applySettings,
    changed: showState,
    lost: (byHost) => keeper.lost(byHost),
    setBack: () => warn("The computer was restarted, and your last line may not have been run."),
});
const tourLine = new Line({ ...line.listener, changed: () => {}, lost: () => {} });
const keeper = new Keeper(line, paper, field);
const warnings = new Warnings(line, field, () => labs.holdsLab());
const pilot = new Pilot(
    line,
    (text) => keyboard.spelt(text),
    () => keeper.takeHeldAt(),
);
const tour = new Tour(new Pilot(tourLine, pilot.spelt), line, paper, attempt);
/** @type {Labs} */
const labs = new Labs(line, pilot, onOwnLine, () => guide.update());
const help = new Help(helpText, keyboard);
const editBox = new EditBox(line, tables.keys);
const guide = new Guide(keeper, help, {
    edit: (name) => editBox.open(name),
    enter: (text) => line.enter(keyboard.spelt(text)),
    resized: applySettings,
    inLab: () => labs.holdsLab(),
    startApl: () => onOwnLine(() => pilot.reachApl(help.dialect)),
});
let piloting = false;

function applySettings() {
    carriage.applySettings(line, tourLine);
    showState();
}

function showState() {
    keeper.follow();
    const seeking = keeper.resuming ? "Reconnecting…" : line.connected ? "Connected" : "Dialling…";
    const recover = keeper.ending && keeper.heldAt ? ". Redial, log in and type RECOVER to go on." : "";
    const status = (STATUSES[keeper.ending] ?? seeking) + recover;
    const shown = element("status", HTMLElement);
    if (shown.textContent !== status) shown.textContent = status;
    element("hook", HTMLElement).textContent = keeper.ending ? "Redial" : "Hang up";
    document.body.classList.toggle("connected", line.connected);
    document.body.dataset.keyboard = (!tour.running && line.wanted) || "locked";
    if (line.wanted || keeper.ending) {
        if (field.type === "password" && line.wanted !== "password") field.value = "";
        field.type = line.wanted === "password" ? "password" : "text";
        // A screen reader is told the prompt, which is not yet a finished line of the log.
        field.setAttribute(
            "aria-label",
            line.wanted === "password" ? "Password" : paper.lineText().trim() || "Type a line",
        );
    }
    labs.update();
    guide.update();
}

/** @returns {string[]} the words that Tab may complete */
function completions() {
    const apl = line.state?.apl;
    if (!apl || apl.mode === "quote-quad") return [];
    return [...apl.names.map(({ name }) => name), ...help.vocabulary[apl.dialect]];
}

/**
 * Runs something that types for the user, one thing at a time.
 * @param {() => Promise<unknown>} errand
 */
async function attempt(errand) {
    if (piloting) return;
    piloting = true;
    warn("");
    try {
        await errand();
    } catch (error) {
        if (!(error instanceof Cancelled)) warn(error instanceof Error ? error.message : String(error));
    } finally {
        piloting = false;
    }
}

/** @param {() => Promise<unknown>} errand */
function onOwnLine(errand) {
    return attempt(() => {
        if (keeper.ending) keeper.redial();
        return errand();
    });
}

async function followLink() {
    const link = await offerLink();
    if (link) await onOwnLine(() => runLink(pilot, link));
}

function interrupt() {
    (tour.running ? tourLine : line).interrupt();
}

/**
 * All but the last line of a paste are entered, each when the host asks for it.
 * @param {ClipboardEvent} event
 */
function paste(event) {
    const lines = (event.clipboardData?.getData("text/plain") ?? "").split(/\r\n|\r|\n/);
    if (lines.length === 1 || keeper.ending) return;
    event.preventDefault();
    lines.forEach((text, index) => {
        keyboard.insert(text);
        if (index < lines.length - 1) line.enter(keyboard.take(true));
    });
}

/**
 * Ctrl-C copies if anything is selected.
 * @param {KeyboardEvent} event
 */
function interruptKey(event) {
    const selected = field.selectionStart !== field.selectionEnd || !getSelection()?.isCollapsed;
    const interrupting = event.key === "Escape" || (event.ctrlKey && event.key === "c" && !selected);
    if (interrupting && !event.defaultPrevented && !document.querySelector("dialog[open]")) interrupt();
}

element("carrier", HTMLFormElement).addEventListener("submit", (event) => {
    event.preventDefault();
    // While a log-in is being typed for the user, their own line stays in the field.
    if (piloting && !tour.running && !line.state?.apl) return;
    if (warnings.holdBack()) return;
    if (keeper.ending) keeper.redial();
    else line.enter(keyboard.take(!line.state?.token || line.wanted === "password"));
});
field.addEventListener("paste", paste);
document.addEventListener("keydown", interruptKey);
for (const choice of [carriage.look, carriage.speed]) choice.addEventListener("change", applySettings);
addEventListener("resize", applySettings);
addEventListener("hashchange", followLink);
addEventListener("beforeunload", (event) => {
    if (editBox.changed || line.state?.apl?.unsaved) event.preventDefault();
});

onPress("start", () => onOwnLine(() => pilot.startCourse()));
onPress("attention", interrupt);
onPress("printout", () => download("printout.txt", paper.text()));
onPress("hook", () => (keeper.ending ? keeper.redial() : keeper.hangUp()));
onPress("toggle-keys", () => {
    const keys = element("keys", HTMLElement);
    keys.hidden = !keys.hidden;
    element("toggle-keys", HTMLElement).setAttribute("aria-expanded", String(!keys.hidden));
});

showKeys(element("keys", HTMLElement), tables.keys, (key) => keyboard.insert(keyboard.textOf(key)));
setUpFiles(line, (name) => onOwnLine(() => pilot.load(help.dialect, name)));
setUpSharing(() => ({ dialect: help.dialect, lines: line.state?.apl ? keyboard.history.slice(0, 1) : [] }));
followPointer(guide, field);
carriage.applySettings();
keeper.start();
keepFocus(field);
followLink();
