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
        base = -1.43,
        /// The cosine of their contexts.
        context = -0.27,
        /// That cosine times `support`, since it means more where there is more text.
        supported_context = 0.87,
        /// The logarithm of the lesser number of lemmas.
        support = 0.27,
        /// The distance between the logarithms of their frequencies.
        frequency = -1.03,
        /// The edits between their affixes.
        edits = -0.88,
        /// The same for each letter of the longer affix.
        relative_edits = 0.93,
        /// How many of their last four letters agree.
        rhyme = 0.48,
        /// How many more letters one of them adds.
        growth = -0.21,
        /// 1 if they need different endings.
        rivalry = 0.08,
        /// The logarithm of the number of pairs of rules that differ in the same way.
        parallel = 0.57,
        /// How far their cosine is below the best that each has with any rule.
        shortfall = -6.93,
    }
}

weights! {
    /// The log-odds that a form by some group of rules is a right cell, and not derivation or chance.
    SlotWeights {
        /// Always 1.
        base = 2.26,
        /// The logarithm of its lemmas over those expected, were it open to all.
        productivity = 0.73,
        /// That of the leading groups: where even they are lexical, the rest is suspect.
        usual_productivity = 2.03,
        /// The logarithm of its greatest overlap with another group over chance. The forms of a
        /// derived word come together.
        clumping = -0.56,
        /// How much less its endings are confined to these lemmas than those of the leading groups.
        /// Derived words end like another part of speech.
        foreignness = -1.71,
        /// 1 if it adds a suffix that nearly all leading groups take.
        clitic = -0.98,
        /// One over the root of its number of lemmas, less the same for the best supported group.
        scarcity = -2.01,
        /// The logarithm of its place among the groups, by support.
        place = -0.61,
        /// The logarithm of its number of rules.
        rules = 0.21,
    }
}

weights! {
    /// The log-odds of one possible form against the others for its cell.
    FormWeights {
        /// The logarithm of the rule's share among lemmas that end like this one.
        ending = 0.66,
        /// How many letters the rule needs at the end of a lemma, up to three.
        narrowness = -0.7,
        /// How well the lemma's last vowel suits the rule.
        vowel = 0.45,
        /// How well its other forms do.
        forms = 0.29,
        /// 1 if the rule is borrowed from another slot.
        loan = -1.38,
        /// The log-odds that such a rule belongs here too.
        loan_odds = 0.21,
    }
}
