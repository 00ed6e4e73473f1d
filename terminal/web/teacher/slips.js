// The sheet of slips. Their passwords exist nowhere but in this page.
import { confirmed, download, element, make } from "../page.js";
import { call } from "./api.js";
import { counted, guarded, identity, on, setText } from "./parts.js";

/** @typedef {import("./parts.js").Student & {password: string, isNew: boolean}} Slip */

/**
 * A picture of a QR code, with its quiet margin.
 * @param {string[]} rows of 0 and 1
 */
function qrPicture(rows) {
    const side = rows.length + 8;
    const squares = rows.flatMap((row, y) =>
        [...row].map((bit, x) => (bit === "1" ? `M${x + 4} ${y + 4}h1v1h-1z` : "")),
    );
    const svg =
        `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${side} ${side}" shape-rendering="crispEdges">` +
        `<path fill="#fff" d="M0 0h${side}v${side}H0z"/><path d="${squares.join("")}"/></svg>`;
    return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

/**
 * No cell can act as a formula when a spreadsheet opens it.
 * @param {string[]} cells
 */
function csvLine(cells) {
    return `${cells.map((cell) => `"${cell.replace(/^\s*[=+\-@]/, "'$&").replaceAll('"', '""')}"`).join(",")}\n`;
}

export class Slips {
    constructor() {
        /** @type {Map<string, {slips: Map<string, Slip>, kept: boolean}>} by class, and then by user number */
        this.sheets = new Map();
        this.teacher = "";
        this.className = "";
        /** @type {import("./class.js").Home | undefined} */
        this.home = undefined;
        this.address = element("slips-address", HTMLInputElement);
        this.address.addEventListener("input", () => this.draw());
        on("slips-print", "click", async () => {
            await this.draw();
            print();
        });
        on("slips-download", "click", () => this.download());
        on("slips-clear", "click", () => this.clear());
        addEventListener("afterprint", () => this.markKept());
    }

    /** Some have been neither printed nor downloaded. */
    get unkept() {
        return [...this.sheets.values()].some(({ kept }) => !kept);
    }

    /**
     * Slips outlast a log-in that has run out, but no other teacher sees them.
     * @param {string} teacher
     */
    belongTo(teacher) {
        if (teacher !== this.teacher) this.sheets.clear();
        this.teacher = teacher;
    }

    /**
     * @param {string} className
     * @param {import("./class.js").Home} home
     */
    show(className, home) {
        this.className = className;
        this.home = home;
        const page = new URL("./", location.href);
        if (home.host && isLoopback(page.hostname))
            page.hostname = home.host.includes(":") ? `[${home.host}]` : home.host;
        this.address.value ||= page.href;
        this.draw();
    }

    /**
     * @param {string} className
     * @param {Slip[]} issued
     * @returns {boolean} whether any was new
     */
    add(className, issued) {
        const fresh = issued.filter(({ isNew }) => isNew);
        if (!fresh.length) return false;
        const slips = this.sheets.get(className)?.slips ?? new Map();
        for (const slip of fresh) slips.set(slip.user, slip);
        this.sheets.set(className, { slips, kept: false });
        this.draw().then(() => element("slips-print", HTMLElement).focus());
        return true;
    }

    /**
     * A password that has been reset takes the place of any that is on a sheet.
     * @param {Slip} slip
     */
    correct(slip) {
        for (const { slips } of this.sheets.values()) if (slips.has(slip.user)) slips.set(slip.user, slip);
    }

    /**
     * @param {string} old
     * @param {string} className
     */
    rename(old, className) {
        const sheet = this.sheets.get(old);
        this.sheets.delete(old);
        if (sheet) this.sheets.set(className, sheet);
    }

    list() {
        return [...(this.sheets.get(this.className)?.slips.values() ?? [])];
    }

    markKept() {
        const sheet = this.sheets.get(this.className);
        if (sheet && element("sheet", HTMLElement).offsetParent) sheet.kept = true;
    }

    async draw() {
        const address = this.address.value.trim();
        let picture = "";
        if (this.list().length && address)
            await guarded(async () => (picture = qrPicture((await call("qr-code", { text: address })).rows)))();
        if (address !== this.address.value.trim()) return;
        const slips = this.list();
        const host = /^(?:\w+:\/\/)?(\[.*\]|[^:/]*)/.exec(address)?.[1] ?? "";
        setText("slips-title", counted(slips.length, "slip"));
        setText(
            "slips-trouble",
            !isLoopback(host)
                ? ""
                : "This address works only on the server's own machine. For others to reach it, the operator " +
                      "removes GUEST and starts it with --bind 0.0.0.0.",
        );
        element("sheet", HTMLElement).replaceChildren(...slips.map((slip) => this.slip(slip, address, host, picture)));
        element("slips", HTMLElement).hidden = !slips.length;
    }

    /**
     * @param {Slip} slip
     * @param {string} address
     * @param {string} host
     * @param {string} picture
     */
    slip(slip, address, host, picture) {
        /** @param {string} text */
        const code = (text) => make("code", "", text);
        const family = this.home?.asksFamily ? ["At ", code("FAMILY:"), " press RETURN. "] : [];
        const client = this.home?.telnetEncrypted ? "telnet-ssl -E -z ssl -z verify=1" : "telnet -E";
        const telnet = this.home?.telnetPort ? `Without a browser: ${client} ${host} ${this.home.telnetPort}` : "";
        return make(
            "article",
            "slip",
            Object.assign(make("img", ""), { src: picture, alt: "The address as a QR code", hidden: !picture }),
            make("h3", "", slip.name),
            make("p", "small", [this.className, identity(slip)].filter(Boolean).join(" · ")),
            make("p", "secret", "User name ", make("code", "user", slip.user)),
            make("p", "secret", "Password ", make("code", "password", slip.password)),
            make(
                "ol",
                "",
                make("li", "", "Scan the code, or open ", code(address)),
                make("li", "", ...family, "Type your user name, and then your password, each with RETURN."),
                make(
                    "li",
                    "",
                    "Press Start the course, or Labs (on a phone, in Menu). Or type ",
                    code("APL"),
                    " and then ",
                    code(")HELP"),
                ),
            ),
            make("p", "small", telnet),
        );
    }

    download() {
        const rows = this.list().map(({ name, user, password, email, id }) => [name, user, password, email, id]);
        const lines = [["name", "user", "password", "email", "id"], ...rows].map(csvLine);
        download(`${this.className} slips.csv`, `\uFEFF${lines.join("")}`);
        this.markKept();
    }

    async clear() {
        const kept = this.sheets.get(this.className)?.kept;
        if (!kept && !(await confirmed("These slips have not been printed or downloaded.", "Put them away"))) return;
        this.sheets.delete(this.className);
        await this.draw();
    }
}

/** @param {string} host */
function isLoopback(host) {
    return /^(localhost|127\..*|\[::1\])$/.test(host);
}
