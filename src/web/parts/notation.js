// The engine's rules as a linguist writes them: `*ar>*amos` is "-ar → -amos".

/**
 * The two sides of a rule, or nothing if `label` is not one. In a label `*` is the stem, `?` is a copied
 * character, and a backslash makes the next character literal.
 * @param {string} label
 * @returns {[string, string] | undefined}
 */
export function sidesOf(label) {
  const tokens = label.match(/\\?./gsu) ?? [];
  const arrow = /** @type {string[]} */ (tokens).indexOf(">");
  return arrow < 0 ? undefined : [affixes(tokens.slice(0, arrow)), affixes(tokens.slice(arrow + 1))];
}

/** @param {string[]} tokens */
function affixes(tokens) {
  const stem = tokens.indexOf("*");
  if (stem < 0) return spelled(tokens) || "∅";
  const [prefix, suffix] = [spelled(tokens.slice(0, stem)), spelled(tokens.slice(stem + 1))];
  return [prefix && `${prefix}-`, suffix && `-${suffix}`].filter(Boolean).join("…") || "∅";
}

/** @param {string[]} tokens */
function spelled(tokens) {
  const text = tokens.map((token) => (token === "?" ? "_" : token.replace(/^\\(?=.)/su, ""))).join("");
  // A vowel sign or an accent needs something to sit on.
  return text.replace(/(^|_)(?=\p{M})/gu, "◌");
}
