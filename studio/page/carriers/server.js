// Brings messages to `tightnest studio`. The page's own address holds the token.

const GONE = "The studio is not running, so nothing was changed.";

/** @type {Carrier} */
export const carrier = {
  isServer: true,
  send: (message) => post("ask", message),
  tellWorkshop: (message, options) => post("workshop", message, options),
};

/**
 * @param {string} route
 * @param {string} body
 * @param {RequestInit} [options]
 */
async function post(route, body, options) {
  // With no referrer at all, some browsers leave out the Origin too.
  const request = fetch(route, { method: "POST", body, referrerPolicy: "same-origin", ...options });
  const read = async (/** @type {Response} */ it) => ({ isOk: it.ok, text: await it.text() });
  const { isOk, text } = await request.then(read).catch(() => ({ isOk: false, text: GONE }));
  if (!isOk) throw new Error(text);
  return text;
}
