//! The expert, which knows the form and so the best actions from any state, even after a mistake.

use ndarray::Array2;

use super::edit::Edit;
use super::vocabulary::{Action, COPY, DELETE, END, Vocabulary};

/// An action, and the least cost of finishing the form if it is taken.
pub(super) struct Choice {
    pub action: Action,
    pub cost: usize,
}

pub(super) struct Expert {
    pub form: Vec<char>,
    /// At `[i, j]`, the fewest deletions and insertions that turn `lemma[i..]` into `form[j..]`.
    to_finish: Array2<usize>,
}

impl Expert {
    pub fn new(lemma: &[char], form: &[char]) -> Self {
        let mut to_finish = Array2::zeros((lemma.len() + 1, form.len() + 1));
        for i in (0..=lemma.len()).rev() {
            for j in (0..=form.len()).rev() {
                to_finish[[i, j]] = if i == lemma.len() || j == form.len() {
                    (lemma.len() - i) + (form.len() - j)
                } else if lemma[i] == form[j] {
                    to_finish[[i + 1, j + 1]]
                } else {
                    1 + usize::min(to_finish[[i + 1, j]], to_finish[[i, j + 1]])
                };
            }
        }
        Self { form: form.to_vec(), to_finish }
    }

    /// The allowed actions that add no mistake to the output.
    pub fn choices(&self, edit: &Edit, vocabulary: &Vocabulary) -> Vec<Choice> {
        let (read, written) = (edit.pointer, self.written(&edit.output));
        let mut choices = Vec::new();
        let mut offer = |action, cost| {
            if edit.allows(action, vocabulary) {
                choices.push(Choice { action, cost });
            }
        };
        if let Some(character) = edit.lemma.get(read) {
            if self.form.get(written) == Some(character) {
                offer(COPY, self.to_finish[[read + 1, written + 1]]);
            }
            offer(DELETE, 1 + self.to_finish[[read + 1, written]]);
        }
        match self.form.get(written) {
            Some(&next) => offer(vocabulary.insertion(next), 1 + self.to_finish[[read, written + 1]]),
            None => offer(END, 0),
        }
        choices
    }

    /// How much of the form `output` stands for: the longest of the prefixes nearest to it.
    fn written(&self, output: &[char]) -> usize {
        if self.form.starts_with(output) {
            return output.len();
        }
        let distances = prefix_distances(output, &self.form);
        (0..=self.form.len()).rev().min_by_key(|&length| distances[length]).unwrap_or(0)
    }
}

/// The actions of least cost.
pub(super) fn cheapest(choices: &[Choice]) -> Vec<Action> {
    let least = choices.iter().map(|choice| choice.cost).min();
    choices.iter().filter(|choice| Some(choice.cost) == least).map(|choice| choice.action).collect()
}

/// The Levenshtein distance.
pub(super) fn distance(output: &[char], form: &[char]) -> usize {
    prefix_distances(output, form)[form.len()]
}

/// The Levenshtein distance from `output` to each prefix of `form`, by length.
fn prefix_distances(output: &[char], form: &[char]) -> Vec<usize> {
    let mut distances: Vec<usize> = (0..=form.len()).collect();
    for written in output {
        let mut diagonal = distances[0];
        distances[0] += 1;
        for (j, wanted) in form.iter().enumerate() {
            let substituted = diagonal + usize::from(written != wanted);
            diagonal = distances[j + 1];
            distances[j + 1] = substituted.min(1 + diagonal.min(distances[j]));
        }
    }
    distances
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::transducer::Example;

    #[test]
    fn advises_every_cheapest_action_and_recovers_from_mistakes() {
        let example = Example { lemma: "sing".into(), form: "sang".into(), slot: "past".into() };
        let vocabulary = Vocabulary::of(&[example], 4);
        let lemma = ['s', 'i', 'n', 'g'];
        let expert = Expert::new(&lemma, &['s', 'a', 'n', 'g']);
        let advice = |actions: &[Action]| {
            let edit = actions
                .iter()
                .fold(Edit::start(&lemma, 0, 0), |edit, &action| edit.after(action, &vocabulary));
            cheapest(&expert.choices(&edit, &vocabulary))
        };
        let insert_a = vocabulary.insertion('a');
        assert_eq!(advice(&[]), [COPY]);
        assert_eq!(advice(&[COPY]), [DELETE, insert_a]);
        assert_eq!(advice(&[COPY, DELETE]), [insert_a]);
        assert_eq!(advice(&[COPY, DELETE, insert_a, COPY, COPY]), [END]);
        assert_eq!(advice(&[COPY, COPY]), [COPY]);
        assert_eq!(advice(&[DELETE]), [DELETE, vocabulary.insertion('s')]);
    }
}
