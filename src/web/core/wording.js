// The service's messages as the page shows them.

/** An option of the command line, outside quoted words. */
const OPTION = /(^|\s)--[a-z]{3}/;

/**
 * The message without its advice on the command line. Where there is a choice, the page offers it itself.
 * @param {string} message
 */
export function withoutOptions(message) {
  const [first, ...others] = message.split("; ");
  const statement = first.split(/(?=, )/).filter((clause, place) => place === 0 || !OPTION.test(clause));
  const remedies = others.map((clause) =>
    /\s--letters/.test(clause) ? "the manual's page on input says how to make it a letter" : clause,
  );
  return [statement.join(""), ...remedies.filter((clause) => !OPTION.test(clause))].join("; ");
}
