// The engine's rules as a linguist writes them: `*ar>*amos` is "-ar → -amos".
// In a label `*` is the stem, `?` is a copied character, and a backslash makes the next character literal.

/**
 * The word class in front of a rule, such as "verb: ", if there is one.
 * @param {string} label
 */
function classOf(label) {
  return /^[^>*:]+: (?=.*>)/su.exec(label)?.[0] ?? "";
}

/**
 * The two sides of a rule, or nothing if `label` is not one.
 * @param {string} label
 * @returns {[string, string] | undefined}
 */
export function sidesOf(label) {
  const [from, to] = patterns(label);
  return to && [classOf(label) + affixes(from), affixes(to)];
}

/**
 * Matches the words that a rule takes (side 0) or makes (side 1), and captures the characters that it copies.
 * @param {string} label
 * @param {0 | 1} side
 */
export function matcher(label, side) {
  return remembered(`match ${side} ${label}`, () => expression(label, side, { "*": ".*", "?": "(.)" }));
}

/**
 * Like `matcher`, but captures the prefix, the stem and the suffix, if the rule has a stem.
 * @param {string} label
 * @param {0 | 1} side
 */
export function splitter(label, side) {
  const source = () =>
    patterns(label)[side]?.filter((token) => token === "*").length === 1
      ? `(${expression(label, side, { "*": ")(.*)(", "?": "." })})`
      : "(?!)";
  return remembered(`split ${side} ${label}`, source);
}

/**
 * @param {string} label
 * @param {0 | 1} side
 * @param {Record<string, string | undefined>} wildcards
 */
function expression(label, side, wildcards) {
  const escaped = (/** @type {string} */ token) => `\\u{${literal(token).codePointAt(0)?.toString(16)}}`;
  return (patterns(label)[side] ?? ["*"]).map((token) => wildcards[token] ?? escaped(token)).join("");
}

/** @type {Map<string, RegExp>} Each form in sight is tried against its slot's rules. */
const expressions = new Map();

/**
 * @param {string} key
 * @param {() => string} source
 */
function remembered(key, source) {
  if (expressions.size > 20_000) expressions.clear();
  const known = expressions.get(key) ?? new RegExp(`^${source()}$`, "u");
  expressions.set(key, known);
  return known;
}

/**
 * Whether the rule changes nothing before its stem.
 * @param {string} label
 */
export function keepsStart(label) {
  const [before, after] = patterns(label).map((tokens = []) =>
    tokens.slice(0, tokens.indexOf("*") + 1).join(""),
  );
  return before !== "" && before === after;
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
  return classOf(label) + sides.join(">");
}

/**
 * @param {string} label
 * @returns {[string[], string[]?]}
 */
function patterns(label) {
  /** @type {string[]} */
  const tokens = label.slice(classOf(label).length).match(/\\?./gsu) ?? [];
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
