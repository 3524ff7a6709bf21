// Brings messages to `tightnest studio`. The page's own address holds the token.

/** @type {Carrier} */
export const carrier = {
  isServer: true,
  async send(message) {
    const response = await fetch("ask", { method: "POST", body: message });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return response.text();
  },
};
