// What the guide says for each state of the line and the job. APL stands between backticks.

/** @type {Record<string, string>} */
const QUESTIONS = {
    "family": "New here? Press Start the course. To log in by hand, press RETURN at `FAMILY:`.",
    "user-name":
        "Type the user name that your teacher gave you, or else `GUEST`. It is not the name you gave the course.",
    "password": "Type your password, which is not shown. On a new site, GUEST's is `GUEST`.",
    "recover-or-command": "You are logged in. Type `APL` to start APL, or `LEARN` for the course.",
    "command":
        "This is NOS, the operating system. Type `APL` to start APL, `LEARN` for the course, " +
        "`HELP` for its commands, or `BYE` to log off.",
    "recovered": "Your job is back. Press RETURN to go on with it.",
    "limit":
        "The job has used up a ration of computer time. To go on, type `T` at TIME LIMIT, or `S` at SRU LIMIT. " +
        "Any other reply ends APL, and loses what is not saved.",
    "text": "Each line that you type goes into the file. Press ATTN or Escape to finish.",
    "other": "Answer the question on the paper.",
};

/** @type {Record<string, string>} */
const ENDINGS = {
    "hung-up": "The line is hung up.",
    "logged-off": "You have logged off.",
    "dropped": "The line has dropped, or the computer is not answering.",
    "timed-out": "Nothing was typed for a long time, so the computer hung up.",
    "taken-over": "Your job has moved to another window or terminal.",
};

/**
 * @param {import("./state.js").Apl} apl
 * @param {boolean} inLab
 */
function aplAdvice({ mode, dialect, workspace, header, suspended, names }, inLab) {
    if (mode === "definition") {
        const abandon = dialect === "CDC" ? "the OUT key" : "`[→]`";
        return (
            `The editor is open on \`${header}\`. Each line that you type becomes part of it, even \`)OFF\`. ` +
            `Type \`∇\` to close it, \`[⎕]\` to list it, \`[2]\` and a new line to replace line 2, ` +
            `or ${abandon} to leave it unchanged.`
        );
    }
    if (mode === "revision")
        return "The editor is changing one line. Answer it, or press ATTN to leave the line as it was.";
    if (mode === "quad")
        return "A program wants a value (`⎕:`). Type a number or any expression, or `→` to abandon the program.";
    if (mode === "page") return "The page is full. Press RETURN for more.";
    if (mode === "quote-quad") {
        return workspace === "LEARN"
            ? "Answer and press RETURN, or type `HINT`, `SKIP` or `STOP`. The keys under the paper type the symbols."
            : "A program wants a line of text. Type it and press RETURN, or press ATTN to stop the program.";
    }
    if (suspended)
        return (
            `An earlier call has stopped at \`${suspended}\`, and waits there even if it is mended. ` +
            "That does no harm. Type `→` to clear it, once for each such call."
        );
    if (inLab) return "Press a function below to edit it, and then Test. Your work is kept, even if you log off.";
    if (names.length) return "Type any APL. `)HELP` gives help, `)SAVE MYWORK` keeps your work, and `)OFF` logs off.";
    return "Try `2+2`, or `+/⍳100`. `)HELP` gives help. `)LIB` lists what you have saved, and `)LOAD` and a name loads it.";
}

/**
 * @param {import("./keeper.js").Keeper} keeper
 * @param {boolean} busy the job has been working for some time
 * @param {boolean} inLab the workspace is a lab's
 */
export function adviceFor({ line: { state }, ending, resuming, expired, heldAt }, busy, inLab) {
    const recover = heldAt ? `type \`RECOVER,${heldAt}\` to take up your job.` : "";
    if (ending) return `${ENDINGS[ending]} Press Redial${recover ? `, log in, and ${recover}` : " to log in again."}`;
    if (resuming) return "Reconnecting to your job. What you type meanwhile will wait.";
    if (!state) return "Dialling the computer.";
    if (busy || !state.question) return "The computer is working. ATTN or Escape interrupts it.";
    if (state.apl) return aplAdvice(state.apl, inLab);
    if (recover && state.question === "recover-or-command") return `Now ${recover} Or type \`APL\` to start afresh.`;
    if (recover && state.question === "family") return "Press RETURN at `FAMILY:`, and log in as before.";
    return (
        (expired && !state.user ? "Your last job has ended. What you saved is safe, and Files has the rest. " : "") +
        QUESTIONS[state.question]
    );
}
