// What the server reports of a job before it asks for each line. nos/host/net/web_guide.cpp writes it.

/**
 * @typedef {object} State
 * @property {"other" | "family" | "user-name" | "password" | "recover-or-command" | "command" | "recovered" |
 *     "limit" | "text" | "apl"} [question] absent if no line is being asked for
 * @property {"" | "timed-out" | "taken-over" | "shutdown"} parting
 * @property {string} user empty before log-in
 * @property {number} terminal
 * @property {number} turn goes up by one with each line that the job reads
 * @property {string} token empty if there is no job to resume
 * @property {Apl} [apl]
 */

/**
 * @typedef {object} Apl
 * @property {"statement" | "definition" | "revision" | "quad" | "quote-quad" | "page"} mode
 * @property {string} dialect
 * @property {string} workspace
 * @property {boolean} unsaved
 * @property {string} header of the open definition
 * @property {string} suspended
 * @property {Name[]} names
 * @property {{message: string, paragraphs: string[], topic: string}} why
 * @property {{statement: string, steps: Step[]}} explanation
 */

/** @typedef {{name: string, detail: string, isFunction: boolean, editable: boolean}} Name */
/** @typedef {{first: number, end: number, shape: string, value: string[]}} Step */

/** @type {Record<string, {title: string, card: string}>} */
export const DIALECTS = {
    CDC: { title: "CDC APL 2 (1978)", card: "APL" },
    RAT: { title: "Rationalized APL (1983)", card: "APL,LANG=RAT" },
    APL2: { title: "IBM APL2 (1984)", card: "APL,LANG=APL2" },
};
