// An editor for APL text, with the backtick prefix and a row of keys.
import { showKeys, symbolTyped } from "./keys.js";
import { make } from "./page.js";

/**
 * The part of CodeMirror 5 that is used here.
 * @typedef {{line: number, ch: number}} Place
 * @typedef {object} Editor
 * @property {() => string} getValue
 * @property {(text: string) => void} setValue
 * @property {() => Place} getCursor
 * @property {(place: Place) => void} setCursor
 * @property {(line: number) => string} getLine
 * @property {(text: string, from: Place, to: Place) => void} replaceRange
 * @property {(text: string) => void} replaceSelection
 * @property {(line: number, where: string, name: string) => void} addLineClass
 * @property {(event: string, action: () => void) => void} on
 * @property {(action: (line: number) => void) => void} eachLine
 * @property {(line: number, where: string) => void} removeLineClass
 * @property {(command: string) => void} execCommand
 * @property {() => void} clearHistory
 * @property {() => void} refresh
 * @property {() => void} focus
 */

/** @param {string} name */
function loadScript(name) {
    return new Promise((resolve, reject) => {
        document.head.append(Object.assign(make("script", ""), { src: name, onload: resolve, onerror: reject }));
    });
}

/**
 * CodeMirror is large, so it is fetched only when it is first wanted.
 * @param {HTMLElement} place
 * @param {HTMLElement} toolbar
 * @param {import("./keys.js").SymbolKey[]} keys
 * @param {object} options CodeMirror's
 * @returns {Promise<Editor>}
 */
export async function makeEditor(place, toolbar, keys, options) {
    await loadScript("codemirror.js");
    await loadScript("matchbrackets.js");
    /** @type {Editor} */
    const editor = Reflect.get(window, "CodeMirror")(place, {
        lineNumbers: true,
        lineWrapping: true,
        matchBrackets: true,
        extraKeys: { "Tab": false, "Shift-Tab": false },
        ...options,
    });
    editor.on("inputRead", () => {
        const to = editor.getCursor();
        const typed = symbolTyped(keys, editor.getLine(to.line).slice(0, to.ch));
        if (typed) editor.replaceRange(typed.symbol, { line: to.line, ch: to.ch - typed.length }, to);
    });
    showKeys(toolbar, keys, ({ symbol }) => {
        editor.replaceSelection(symbol);
        editor.focus();
    });
    return editor;
}

/**
 * Colours these lines and no others, and puts the cursor on the first.
 * @param {Editor} editor
 * @param {number[]} lines from 0
 */
export function markFaults(editor, lines) {
    editor.eachLine((line) => editor.removeLineClass(line, "background"));
    for (const line of lines) editor.addLineClass(line, "background", "faulty");
    if (lines.length) editor.setCursor({ line: lines[0], ch: 0 });
    editor.focus();
}
