use std::sync::Arc;

use super::cells::Grammar;
use super::facts::{
    Attested, Context, Entry, Form, Group, Link, Phonology, Plan, Proposal, Rating, Seed, Survivor,
};
use super::{Options, cells, forms, lemmas, rules, slots};
use crate::facts::{Cell, Facts, KeptTree, Word};
use crate::{Analysis, Sources};

/// The steps of the default method, for you to replace some of them.
///
/// Each calls the public function of its name. Implement the trait for a type of your own, override
/// a step, and run [`Self::wire`]. `examples/own_step.rs` does so.
pub trait Steps {
    /// See [`rules::candidates`].
    fn candidates<'s>(
        &self,
        sources: &Sources<'s>,
        lemmas: Facts<'s, Word>,
        options: &Options,
    ) -> Facts<'s, Form> {
        rules::candidates(sources, lemmas, &options.parameters)
    }

    /// See [`rules::seeds`].
    fn seeds<'s>(&self, forms: Facts<'s, Form>, options: &Options) -> Facts<'s, Seed> {
        rules::seeds(forms, &options.parameters)
    }

    /// See [`lemmas::survivors`].
    fn survivors<'s>(
        &self,
        _sources: &Sources<'s>,
        proposals: Facts<'s, Proposal>,
        options: &Options,
    ) -> Facts<'s, Survivor> {
        lemmas::survivors(proposals, &options.parameters)
    }

    /// See [`forms::forms`].
    fn forms<'s>(&self, possible: Facts<'s, Form>, options: &Options) -> Facts<'s, Form> {
        forms::forms(possible, &options.parameters)
    }

    /// See [`rules::kept_rules`].
    fn kept_rules<'s>(&self, forms: Facts<'s, Form>, options: &Options) -> Facts<'s, KeptTree> {
        rules::kept_rules(forms, &options.parameters)
    }

    /// See [`slots::contexts`].
    fn contexts<'s>(
        &self,
        sources: &Sources<'s>,
        attested: Facts<'s, Attested>,
        options: &Options,
    ) -> Facts<'s, Context> {
        slots::contexts(sources, attested, &options.parameters)
    }

    /// See [`slots::links`].
    fn links<'s>(
        &self,
        attested: Facts<'s, Attested>,
        contexts: Facts<'s, Context>,
        phonology: Facts<'s, Phonology>,
        options: &Options,
    ) -> Facts<'s, Link> {
        slots::links(attested, contexts, phonology, &options.parameters)
    }

    /// See [`slots::groups`].
    fn groups<'s>(
        &self,
        attested: Facts<'s, Attested>,
        links: Facts<'s, Link>,
        options: &Options,
    ) -> Facts<'s, Arc<Group>> {
        slots::groups(attested, links, options)
    }

    /// See [`slots::ratings`].
    fn ratings<'s>(
        &self,
        sources: &Sources<'s>,
        attested: Facts<'s, Attested>,
        groups: Facts<'s, Arc<Group>>,
        options: &Options,
    ) -> Facts<'s, Rating> {
        slots::ratings(sources, attested, groups, &options.parameters)
    }

    /// See [`slots::plans`].
    fn plans<'s>(
        &self,
        sources: &Sources<'s>,
        groups: Facts<'s, Arc<Group>>,
        ratings: Facts<'s, Rating>,
        options: &Options,
    ) -> Facts<'s, Plan> {
        slots::plans(sources, groups, ratings, options)
    }

    /// See [`cells::cells`].
    fn cells<'s>(
        &self,
        entries: Facts<'s, Entry>,
        forms: Facts<'s, Form>,
        grammar: Grammar<'s>,
        options: &Options,
    ) -> Facts<'s, Cell> {
        cells::cells(entries, forms, grammar, &options.parameters)
    }

    /// Like [`wire`](super::wire), with these steps.
    fn wire<'s>(&self, sources: &Sources<'s>, rounds: Option<u32>, options: &Options) -> Analysis<'s>
    where
        Self: Sized,
    {
        super::method::wire_steps(self, sources, rounds, options)
    }
}
