//! The three weighted sums of the method. [`fitting`](super::fitting) finds their weights.
//!
//! Each struct holds either the weights or the features that they multiply.

/// The features of a weighted sum, or their weights, as a list.
pub(super) trait Terms: Default {
    const NAMES: &[&str];
    fn values(&self) -> Vec<f32>;
    fn values_mut(&mut self) -> Vec<&mut f32>;
}

macro_rules! weights {
    ($(#[$about:meta])* $name:ident { $($(#[$help:meta])* $field:ident = $weight:expr,)* }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, Default, PartialEq)]
        #[non_exhaustive]
        pub struct $name {
            $($(#[$help])* pub(super) $field: f32,)*
        }

        impl $name {
            pub(super) const FITTED: Self = Self { $($field: $weight,)* };

            pub(super) fn dot(&self, features: &Self) -> f32 {
                0.0 $(+ self.$field * features.$field)*
            }
        }

        impl Terms for $name {
            const NAMES: &[&str] = &[$(stringify!($field),)*];

            fn values(&self) -> Vec<f32> {
                vec![$(self.$field,)*]
            }

            fn values_mut(&mut self) -> Vec<&mut f32> {
                vec![$(&mut self.$field,)*]
            }
        }
    };
}

weights! {
    /// The log-odds that two rules fill one slot.
    PairWeights {
        /// Always 1.
        base = -2.0,
        /// The cosine of their contexts.
        context = 1.55,
        /// That cosine times `support`, since it means more where there is more text.
        supported_context = 0.5,
        /// The logarithm of the lesser number of lemmas.
        support = 0.37,
        /// The distance between the logarithms of their frequencies.
        frequency = -1.11,
        /// The edits between their affixes.
        edits = -0.92,
        /// The same for each letter of the longer affix.
        relative_edits = 0.83,
        /// How many of their last four letters agree.
        rhyme = 0.42,
        /// How many more letters one of them adds.
        growth = -0.12,
        /// 1 if they need different endings.
        rivalry = 0.24,
        /// The logarithm of the number of pairs of rules that differ in the same way.
        parallel = 0.66,
        /// How far their cosine is below the best that each has with any rule.
        shortfall = -6.6,
    }
}

weights! {
    /// The log-odds that a form by some group of rules is a right cell, and not derivation or chance.
    SlotWeights {
        /// Always 1.
        base = 2.18,
        /// The logarithm of its lemmas over those expected, were it open to all.
        productivity = 0.37,
        /// That of the leading groups: where even they are lexical, the rest is suspect.
        usual_productivity = 2.24,
        /// The logarithm of its greatest overlap with another group over chance. The forms of a
        /// derived word come together.
        clumping = -0.93,
        /// How much less its endings are confined to these lemmas than those of the leading groups.
        /// Derived words end like another part of speech.
        foreignness = -1.55,
        /// 1 if it adds a suffix that nearly all leading groups take.
        clitic = -0.78,
        /// One over the root of its number of lemmas.
        scarcity = -2.53,
        /// The logarithm of its place among the groups, by support.
        place = -0.55,
        /// The logarithm of its number of rules.
        rules = 0.4,
    }
}

weights! {
    /// The log-odds of one possible form against the others for its cell.
    FormWeights {
        /// The logarithm of the rule's share among lemmas that end like this one.
        ending = 0.79,
        /// How many letters the rule needs at the end of a lemma, up to three.
        narrowness = -0.82,
        /// How well the lemma's last vowel suits the rule.
        vowel = 0.54,
        /// How well its other forms do.
        forms = 0.34,
        /// 1 if the rule is borrowed from another slot.
        loan = -1.2,
        /// The log-odds that such a rule belongs here too.
        loan_odds = 0.25,
    }
}
