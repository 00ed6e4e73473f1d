// The teacher's page: the log-in, the choice of a class, and which view of it is shown.
import { confirmed, element, onPress, warn } from "../page.js";
import { call } from "./api.js";
import { Enrolling } from "./enrolling.js";
import { LabList } from "./lablist.js";
import { LiveClass } from "./live.js";
import { on, setText } from "./parts.js";
import { showConsole } from "./projector.js";
import { Slips } from "./slips.js";

/**
 * @typedef {object} Home
 * @property {string} teacher
 * @property {string[]} classes
 * @property {{name: string, title: string, text: string}[]} readyMade
 * @property {string} host the machine's name or address on its network; empty if it serves only itself
 * @property {number} telnetPort
 * @property {boolean} telnetEncrypted
 * @property {boolean} asksFamily
 */

const classes = element("classes", HTMLSelectElement);
const slips = new Slips();
const enrolling = new Enrolling(slips);
const labList = new LabList();
const live = new LiveClass(slips);

/** @type {Record<string, (className: string, home: Home) => (() => void) | void>} each may return what stops it */
const TABS = {
    live: (className) => live.show(className),
    enrol: (className, home) => enrolling.show(className, home),
    labs: (className, home) => labList.show(className, home),
    projector: showConsole,
};

/** @type {Home | undefined} */
let home;
/** @type {(() => void) | void} */
let stopView;
let view = "";
let invitation = "";
/** The class whose name is being changed; empty while a new one is being named. */
let renaming = "";

/** The fragment has the class and the view, so that a reload or a second window comes to the same place. */
function fragment() {
    return new URLSearchParams(location.hash.slice(1));
}

/**
 * @param {string} name
 * @param {boolean} chosen by the teacher, so that Back should return from it
 */
function show(name, chosen = false) {
    stopView?.();
    view = name;
    for (const dialog of document.querySelectorAll("dialog")) if (dialog.id !== "lab") dialog.close();
    for (const section of document.querySelectorAll("section")) section.hidden = section.id !== `view-${name}`;
    for (const tab of Object.keys(TABS))
        element(`tab-${tab}`, HTMLElement).setAttribute("aria-current", String(tab === name));
    element("desk", HTMLElement).hidden = !home;
    element("tabs", HTMLElement).hidden = !home?.classes.length;
    for (const id of ["class-choice", "rename-class"]) element(id, HTMLElement).hidden = !home?.classes.length;
    stopView = home && TABS[name]?.(classes.value, home);
    const place = `#${new URLSearchParams({ class: classes.value, view: name })}`;
    if (name in TABS && place !== location.hash) history[chosen ? "pushState" : "replaceState"](null, "", place);
}

/** @param {string} old empty for a new class */
function askForName(old) {
    renaming = element("class-name", HTMLInputElement).value = old;
    setText("naming-title", old ? `Rename ${old}` : "A new class");
    setText("naming-done", old ? "Rename it" : "Make the class");
    show("new");
    element("class-name", HTMLElement).focus();
}

function showDoor() {
    home = undefined;
    element("lab", HTMLDialogElement).close();
    setText("door-title", invitation ? "Become this site's first teacher" : "Log in");
    setText(
        "door-text",
        invitation
            ? "Choose a user name of up to 7 letters and digits, and a password of at least 7 characters with no " +
                  "blank or comma. They also log you in at a terminal. If you have an account already, give that."
            : "Give a teacher's user name and password, as at a terminal. If this site has no teacher yet, open " +
                  "the link that the server printed when it started.",
    );
    setText("door-enter", invitation ? "Become the teacher" : "Log in");
    element("door-twice", HTMLElement).hidden = !invitation;
    element("door-password", HTMLInputElement).autocomplete = invitation ? "new-password" : "current-password";
    show("door");
    element("door-name", HTMLElement).focus();
}

/**
 * @param {string | null} className
 * @param {string | null} tab
 */
async function enter(className, tab) {
    const fetched = /** @type {Home} */ (await call("home"));
    home = fetched;
    slips.belongTo(fetched.teacher);
    classes.replaceChildren(...fetched.classes.map((name) => new Option(name, name, false, name === className)));
    setText("log-out", `Log out ${fetched.teacher}`);
    if (!fetched.classes.length) return askForName("");
    show(tab && Object.hasOwn(TABS, tab) ? tab : "live");
}

async function passDoor() {
    const [name, password, again] = ["name", "password", "again"].map((id) => element(`door-${id}`, HTMLInputElement));
    if (invitation && password.value !== again.value) throw new Error("The two passwords differ.");
    await call(invitation ? "first-teacher" : "log-in", { name: name.value, password: password.value, invitation });
    invitation = password.value = again.value = "";
    await enter(fragment().get("class"), fragment().get("view"));
}

async function start() {
    invitation = fragment().get("first") ?? "";
    if (invitation) {
        // It is kept out of the browser's history.
        history.replaceState(null, "", location.pathname);
        return showDoor();
    }
    try {
        await enter(fragment().get("class"), fragment().get("view"));
    } catch (error) {
        if (view !== "door") warn(error instanceof Error ? error.message : String(error));
    }
}

for (const tab of Object.keys(TABS)) on(`tab-${tab}`, "click", () => show(tab, true));
on("classes", "change", () => show(view in TABS ? view : "live", true));
on("door", "submit", passDoor);
onPress("new-class", () => askForName(""));
onPress("rename-class", () => askForName(classes.value));
on("add-class", "submit", async () => {
    const field = element("class-name", HTMLInputElement);
    const { name } = await call(renaming ? "rename-class" : "add-class", { class: renaming, name: field.value });
    slips.rename(renaming, name);
    await enter(name, "enrol");
});
on("log-out", "click", async () => {
    if (slips.unkept && !(await confirmed("Some slips have not been printed or downloaded.", "Log out anyway"))) return;
    await call("log-out");
    slips.belongTo("");
    location.replace(location.pathname);
});
addEventListener("logged-out", showDoor);
// Another teacher may have logged in at another tab.
addEventListener("not-yours", async () => {
    const now = await call("home").catch(() => home);
    if (now?.teacher !== home?.teacher || !now?.classes.includes(classes.value)) await start();
});
addEventListener("hashchange", start);
addEventListener("beforeunload", (event) => {
    if (slips.unkept || labList.editor.changed) event.preventDefault();
});
start();
