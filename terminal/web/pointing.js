// Finds the symbol under the pointer, on the paper or the keys, or before the caret, and has the guide explain it.
import { element } from "./page.js";

/**
 * The line of the paper at a point, and the place in it of the character there.
 * @param {MouseEvent} event
 */
function placeAt({ target, clientX, clientY }) {
    const line = target instanceof Element ? target.closest("#paper > div") : null;
    if (!line) return undefined;
    const texts = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
    const range = document.createRange();
    let at = 0;
    for (let node = texts.nextNode(); node; node = texts.nextNode()) {
        for (let offset = 0; offset < (node.textContent ?? "").length; ++offset, ++at) {
            range.setStart(node, offset);
            range.setEnd(node, offset + 1);
            const { left, right, top, bottom } = range.getBoundingClientRect();
            if (clientX >= left && clientX < right && clientY >= top && clientY < bottom)
                return { text: line.textContent ?? "", at };
        }
    }
    return undefined;
}

/**
 * @param {import("./guide.js").Guide} guide
 * @param {HTMLInputElement} field
 */
export function followPointer(guide, field) {
    const { help } = guide;
    for (const kind of /** @type {const} */ (["mousemove", "click"])) {
        element("paper", HTMLElement).addEventListener(kind, (event) => {
            const place = placeAt(event);
            if (place) guide.showSymbol(help.at(place.text, place.at));
        });
    }
    for (const kind of ["mousemove", "focusin", "click"]) {
        element("keys", HTMLElement).addEventListener(kind, ({ target }) => {
            const symbol = target instanceof Element ? target.closest("button")?.dataset.symbol : undefined;
            if (symbol) guide.showSymbol(help.named(symbol));
        });
    }
    for (const kind of ["input", "keyup", "click"]) {
        field.addEventListener(kind, () => {
            const caret = field.selectionStart ?? 0;
            if (guide.keeper.line.state?.apl)
                guide.showSymbol(help.at(field.value, caret - 1) ?? help.at(field.value, caret));
        });
    }
}
