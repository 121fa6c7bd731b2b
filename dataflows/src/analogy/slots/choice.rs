//! Which of the rated groups are the slots.

use std::sync::Arc;

use foldhash::HashMap;

use crate::analogy::facts::{Group, Plan, Rating, SCORE_UNIT};
use crate::analogy::{Options, Parameters};
use crate::facts::Facts;
use crate::operators::{Latest, Route, Step, Summary, sort_by};
use crate::{EditTree, Sources};

/// The best rated groups: as many as the user asks for, or else those that pass the bar. A group
/// with the rule of one of the [`Sources::vouched_slots`] is a slot whatever its rating.
pub fn plans<'scope>(
    sources: &Sources<'scope>,
    groups: Facts<'scope, Arc<Group>>,
    ratings: Facts<'scope, Rating>,
    options: &Options,
) -> Facts<'scope, Plan> {
    let mut step = Step::new("Plans", groups.scope());
    let mut groups = Summary::new(&mut step, groups, Route::First);
    let mut ratings = Summary::new(&mut step, ratings, Route::First);
    let mut vouched = Summary::new(&mut step, sources.vouched_slots.clone(), Route::First);
    let (options, mut latest) = (options.clone(), Latest::default());
    step.run(move |output| {
        if groups.update() | ratings.update() | vouched.update() {
            let mut plans = choose_slots(&groups, &ratings, &options);
            let is_vouched =
                |rule: &EditTree| !vouched.is_empty() && vouched.binary_search(&rule.label()).is_ok();
            for group in groups.iter().filter(|group| group.rules.iter().any(is_vouched)) {
                if !plans.iter().any(|plan| plan.group == *group) {
                    plans.push(Plan {
                        id: group.rules[0].label(),
                        confidence: confidence(0.0),
                        group: Arc::clone(group),
                    });
                }
            }
            latest.replace(plans, output);
        }
    })
}

pub(in crate::analogy) fn choose_slots(
    groups: &[Arc<Group>],
    ratings: &[Rating],
    options: &Options,
) -> Vec<Plan> {
    let groups: HashMap<_, _> =
        groups.iter().filter_map(|group| Some((group.rules.first()?, group))).collect();
    let mut ratings: Vec<_> = ratings.iter().collect();
    sort_by(&mut ratings, |a, b| b.score.cmp(&a.score).then(a.rule.cmp(&b.rule)));
    // With periphrasis, forms of several words make up the rest of a given size.
    let must_fill = options.slots.is_some() && !options.periphrasis;
    let (mut plans, mut sure) = (Vec::<Plan>::new(), 0);
    for (score, group) in ratings.iter().filter_map(|rating| Some((rating.score, *groups.get(&rating.rule)?)))
    {
        let margin = f32::from(score) * SCORE_UNIT - options.parameters.min_rating;
        if Some(plans.len()) == options.slots
            || !(must_fill || has_room(plans.len(), sure, margin, &options.parameters))
        {
            break;
        }
        if !plans.iter().any(|plan| repeats(group, &plan.group, &options.parameters)) {
            plans.push(Plan {
                id: group.rules[0].label(),
                confidence: confidence(margin),
                group: Arc::clone(group),
            });
            sure += usize::from(margin > 0.0);
        }
    }
    sort_by(&mut plans, Plan::cmp);
    plans
}

/// Whether a paradigm with so many slots, `sure` of them above the bar, goes on to one that is
/// `margin` above it.
pub(in crate::analogy) fn has_room(slots: usize, sure: usize, margin: f32, parameters: &Parameters) -> bool {
    let Parameters { small_paradigm, small_lenience, large_paradigm, lenience, max_lenient_slots, .. } =
        *parameters;
    let lenience = match slots as f32 {
        slots if slots < small_paradigm => small_lenience,
        slots if slots < max_lenient_slots => {
            lenience * ((sure as f32 - large_paradigm) / 10.0).clamp(0.0, 1.0)
        }
        _ => 0.0,
    };
    slots == 0 || margin > -lenience
}

/// Whether each fills its gaps with the other's leading rule, so that they have the same forms.
pub(in crate::analogy) fn repeats(a: &Group, b: &Group, parameters: &Parameters) -> bool {
    let borrows = |a: &Group, b: &Group| {
        a.loans.iter().any(|(rule, odds)| *rule == b.rules[0] && f32::from(*odds) >= parameters.min_twin)
    };
    borrows(a, b) && borrows(b, a)
}

/// In few grades, since a new one rewrites a whole column.
fn confidence(margin: f32) -> u8 {
    match margin {
        2.0.. => 95,
        1.0.. => 80,
        0.0.. => 55,
        _ => 35,
    }
}
