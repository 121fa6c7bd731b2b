use crate::edit_tree::Chars;

/// One column of an alignment. A side that is `None` has a gap there.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub from: Option<char>,
    pub to: Option<char>,
}

/// How many more characters overhang at the front than at the back when the two are slid to
/// their fewest mismatches. A language is prefixing if the sum over its examples is positive.
pub fn prefix_bias(lemma: &str, form: &str) -> isize {
    if [lemma, form].iter().any(|text| text.contains([' ', '-'])) {
        return 0;
    }
    let (lemma, form): (Chars, Chars) = (lemma.chars().collect(), form.chars().collect());
    let (lemma_length, form_length) = (lemma.len() as isize, form.len() as isize);
    // The form starts `offset` characters after the lemma does.
    let mismatches = |offset: isize| {
        let (lemma, form) = (&lemma[offset.max(0) as usize..], &form[(-offset).max(0) as usize..]);
        let equal = lemma.iter().zip(form).filter(|(a, b)| a == b).count() as isize;
        lemma_length.max(offset + form_length) - offset.min(0) - equal
    };
    let offset = (-form_length..=lemma_length).rev().min_by_key(|&offset| mismatches(offset)).unwrap_or(0);
    offset.abs() - (offset + form_length - lemma_length).abs()
}

/// The cheapest alignment. Ties go to a substitution, then an insertion, from the left.
pub(super) fn align(lemma: &[char], form: &[char]) -> Vec<Link> {
    // In tenths: a substitution costs 1.1 and a gap 1.
    const GAP: usize = 10;
    let substitution = |i: usize, j: usize| if lemma[i] == form[j] { 0 } else { 11 };
    let width = form.len() + 1;
    let mut to_finish = vec![0; (lemma.len() + 1) * width];
    for i in (0..=lemma.len()).rev() {
        for j in (0..=form.len()).rev() {
            let here = i * width + j;
            to_finish[here] = if i == lemma.len() || j == form.len() {
                GAP * (lemma.len() - i + form.len() - j)
            } else {
                (to_finish[here + width + 1] + substitution(i, j))
                    .min(GAP + to_finish[here + 1].min(to_finish[here + width]))
            };
        }
    }
    let mut links = Vec::with_capacity(lemma.len() + form.len());
    let (mut i, mut j) = (0, 0);
    while i < lemma.len() || j < form.len() {
        let here = i * width + j;
        let (from, to) = (lemma.get(i).copied(), form.get(j).copied());
        let link = if from.is_some()
            && to.is_some()
            && to_finish[here] == to_finish[here + width + 1] + substitution(i, j)
        {
            Link { from, to }
        } else if to.is_some() && to_finish[here] == to_finish[here + 1] + GAP {
            Link { from: None, to }
        } else {
            Link { from, to: None }
        };
        i += usize::from(link.from.is_some());
        j += usize::from(link.to.is_some());
        links.push(link);
    }
    links
}
