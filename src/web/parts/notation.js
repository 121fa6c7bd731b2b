// The engine's rules as a linguist writes them: `*ar>*amos` is "-ar → -amos".
// In a label `*` is the stem, `?` is a copied character, and a backslash makes the next character literal.

/**
 * The two sides of a rule, or nothing if `label` is not one.
 * @param {string} label
 * @returns {[string, string] | undefined}
 */
export function sidesOf(label) {
  const [from, to] = patterns(label);
  return to && [affixes(from), affixes(to)];
}

/**
 * Matches the words that a rule takes (side 0) or makes (side 1), and captures the characters that it copies.
 * @param {string} label
 * @param {0 | 1} side
 */
export function matcher(label, side) {
  const escaped = (/** @type {string} */ token) => `\\u{${literal(token).codePointAt(0)?.toString(16)}}`;
  const parts = (patterns(label)[side] ?? ["*"]).map(
    (token) => ({ "*": ".*", "?": "(.)" })[token] ?? escaped(token),
  );
  return new RegExp(`^${parts.join("")}$`, "u");
}

/**
 * The rule with these characters in place of those that it copies.
 * @param {string} label
 * @param {string[]} copied
 */
export function filledIn(label, copied) {
  const sides = patterns(label).map((tokens = []) => {
    const left = copied.map((character) => `\\${character}`);
    return tokens.map((token) => (token === "?" ? (left.shift() ?? token) : token)).join("");
  });
  return sides.join(">");
}

/**
 * @param {string} label
 * @returns {[string[], string[]?]}
 */
function patterns(label) {
  /** @type {string[]} */
  const tokens = label.match(/\\?./gsu) ?? [];
  const arrow = tokens.indexOf(">");
  return arrow < 0 ? [tokens] : [tokens.slice(0, arrow), tokens.slice(arrow + 1)];
}

/** @param {string[]} tokens */
function affixes(tokens) {
  const stem = tokens.indexOf("*");
  if (stem < 0) return spelled(tokens) || "∅";
  const [prefix, suffix] = [spelled(tokens.slice(0, stem)), spelled(tokens.slice(stem + 1))];
  return prefix && suffix ? `${prefix}…${suffix}` : prefix ? `${prefix}-` : suffix ? `-${suffix}` : "∅";
}

/** @param {string[]} tokens */
function spelled(tokens) {
  const text = tokens.map((token) => (token === "?" ? "_" : literal(token))).join("");
  // A vowel sign or an accent needs something to sit on.
  return text.replace(/(^|_)(?=\p{M})/gu, "◌");
}

/** @param {string} token */
function literal(token) {
  return token.replace(/^\\(?=.)/su, "");
}
