import { h } from "../dom.js";

/** @param {string} text */
const sentence = (text) => text.replace(/^\p{Ll}(?=\p{Ll}* )/u, (first) => first.toUpperCase());

/**
 * What is wrong, and what to do.
 * @param {Problem} problem
 */
export function problemText({ message, advice }) {
  const help = advice && h("p.hint", {}, sentence(advice));
  return h("div.problem", {}, h("p", {}, sentence(message)), help || null);
}
