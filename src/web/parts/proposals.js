// Lemmas for a project that has only texts.

import { get } from "../core/api.js";
import { addLemmas } from "../core/edits.js";
import { complain, during, tell } from "../core/notices.js";
import { hint } from "./controls.js";
import { ask, choiceList } from "./dialog.js";
import { counted, word } from "./text.js";

const SHOWN = 8;

/** Adds the lemmas of one of the word classes that the texts show. */
export async function findLemmas() {
  const found = await during("Looking for words that inflect…", get("proposals")).catch(complain);
  if (!found) return;
  if (found.classes.length === 0)
    return tell("The texts are too short to show which words inflect. Add more, or give some lemmas.");
  const choices = found.classes.map(({ name, lemmas }, place) => {
    const spread = lemmas.filter((_, at) => at % Math.ceil(lemmas.length / SHOWN) === 0);
    const kind =
      name === null ? "" : place === 0 ? " with many forms, often verbs" : " with fewer forms, often nouns";
    return {
      value: `${place}`,
      label: counted(lemmas.length, "lemma") + kind,
      detail: word(spread.join(", ")),
    };
  });
  const note = hint("These are guesses. You can remove any of them, and add your own.");
  const answer = await ask(
    "Which words do you want tables of?",
    [choiceList("radio", "class", choices), note],
    "Make tables",
  );
  if (answer) await addLemmas(found.classes[Number(answer.get("class"))].lemmas);
}
