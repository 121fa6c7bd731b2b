// The service's messages as the page shows them.

/** An option of the command line, outside quoted words. */
const OPTION = /(^|\s)--[a-z][a-z-]{2}/;

/**
 * The message without its advice on the command line. Where there is a choice, the page offers it itself.
 * @param {string} message
 */
export function withoutOptions(message) {
  const [first, ...others] = message.split("; ");
  const statement = first.split(/(?=, )/).filter((clause, place) => place === 0 || !OPTION.test(clause));
  const remedies = others.map((clause) =>
    clause
      .split(", or ")
      .map((way) => (/\s--letters/.test(way) ? "see the manual's page on input for making it a letter" : way))
      .filter((way) => !OPTION.test(way))
      .join(", or "),
  );
  return [statement.join(""), ...remedies.filter(Boolean)].join("; ");
}
