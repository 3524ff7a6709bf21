/**
 * @param {number} number
 * @param {string} noun
 */
export function count(number, noun) {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

/** @type {[string, string][]} */
export const PRIORITIES = [
  ["rush", "Rush"],
  ["normal", "Normal"],
  ["filler", "Filler"],
];

/** @param {string} priority */
export function priorityName(priority) {
  return PRIORITIES.find(([own]) => own === priority)?.[1] ?? `Priority ${priority}`;
}
