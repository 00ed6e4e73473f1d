// The form that brings back lost work from the safety net, in the Files dialog and on the teacher's page.
import { make } from "./page.js";

/** @typedef {{number: number, name: string, kind: string, prus: number, how: string, kept: number}} KeptCopy */

/** @param {KeptCopy} copy */
function option(copy) {
    const when = new Date(1000 * copy.kept).toLocaleString([], { dateStyle: "medium", timeStyle: "medium" });
    const made = make("option", "", `${copy.name}, ${copy.how}, ${when} (${copy.kind}, ${copy.prus} PRUs)`);
    made.value = String(copy.number);
    return made;
}

export class CopiesForm {
    /**
     * @param {HTMLElement} place
     * @param {(number: string, name: string) => unknown} reclaim
     */
    constructor(place, reclaim) {
        this.choice = make("select", "");
        this.name = Object.assign(make("input", ""), {
            required: true,
            pattern: "[A-Za-z0-9]{1,7}",
            size: 8,
            title: "1 to 7 letters and digits",
        });
        this.form = make(
            "form",
            "",
            make("label", "", "Copy ", this.choice),
            make("label", "", "Name of the new file ", this.name),
            make("button", "", "Bring it back"),
        );
        this.none = make("p", "", "Nothing has been kept.");
        place.append(this.form, this.none);
        this.choice.addEventListener("change", () => this.suggestName());
        this.form.addEventListener("submit", (event) => {
            event.preventDefault();
            reclaim(this.choice.value, this.name.value);
        });
        this.show([]);
    }

    /** @param {KeptCopy[]} copies newest first */
    show(copies) {
        this.choice.replaceChildren(...copies.map(option));
        this.form.hidden = copies.length === 0;
        this.none.hidden = copies.length > 0;
        this.suggestName();
    }

    // Its own name is usually taken, by what replaced it.
    suggestName() {
        this.name.value = `OLD${this.choice.value.slice(-4)}`;
    }
}
