//! Reading a slot's name as a bundle of features, such as `V;IND;PST;3;SG` or `3sg past`.

/// Categories with their values, as UniMorph, the Leipzig rules and school grammars write them.
const CATEGORIES: [(&str, &str); 11] = [
    ("part of speech", "v n adj pro det verb noun adjective"),
    ("person", "0 1 2 3 4 1st 2nd 3rd first second third incl excl obv prox infm form fam hon"),
    ("number", "sg pl du tri pauc pc sing singular plur plural dual"),
    ("gender", "m f masc fem neut masculine feminine neuter anim inan animate inanimate"),
    (
        "case",
        "nom acc gen dat ins inst instr loc abl voc erg abs ess all ill ine ela ade prt com comit priv trans term \
         frml prp obl nominative accusative genitive dative instrumental locative ablative vocative ergative \
         absolutive essive allative illative inessive elative adessive partitive prepositional oblique",
    ),
    ("tense", "prs pst fut pres past present future pret preterite aor aorist impf imperfect rct rmt npst"),
    ("aspect", "pfv ipfv prf perf prog hab prosp perfective imperfective perfect progressive habitual"),
    (
        "mood",
        "ind sbjv subj cond imp opt pot jus irr real indicative subjunctive conditional imperative optative potential",
    ),
    ("voice", "act pass mid caus active passive middle causative"),
    ("polarity", "pos neg aff affirmative negative"),
    ("definiteness", "def ndef indf indef definite indefinite"),
];

/// One part of a slot's name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Feature<'a> {
    pub value: &'a str,
    /// `None` if the value is not a well-known one.
    pub category: Option<&'static str>,
}

/// Where a grammar would print a slot.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Placement {
    pub row: String,
    pub column: String,
}

fn category(value: &str) -> Option<&'static str> {
    // UniMorph's local cases have two parts, as in IN+ESS.
    let value = value.rsplit('+').next().unwrap_or(value);
    let known =
        CATEGORIES.iter().find(|(_, values)| values.split(' ').any(|own| own.eq_ignore_ascii_case(value)));
    known.map(|(category, _)| *category)
}

/// The parts of a name. A person and a number may be written in one word.
pub(crate) fn features(name: &str) -> Vec<Feature<'_>> {
    // UniMorph has dots inside features, as in V.PTCP, and the Leipzig rules have them between.
    let is_gap = |c: char| c.is_whitespace() || ";,_:|()".contains(c) || c == '.' && !name.contains(';');
    let words = name.split(is_gap).filter(|word| !word.is_empty());
    let values = words.flat_map(|word| match word.split_at_checked(1) {
        Some((person, number))
            if category(person) == Some("person") && category(number) == Some("number") =>
        {
            vec![person, number]
        }
        _ => vec![word],
    });
    values.map(|value| Feature { value, category: category(value) }).collect()
}

/// The slots as rows by columns: person and number by the rest, or else case by the rest, and so on.
/// `None` if the names make no grid.
pub(crate) fn grid(names: &[&str]) -> Option<Vec<Placement>> {
    let bundles: Vec<Vec<Feature<'_>>> = names.iter().map(|name| features(name)).collect();
    let is_everywhere = |feature: &Feature<'_>| bundles.iter().all(|bundle| bundle.contains(feature));
    let share = |category: &str| {
        let has = |bundle: &&Vec<Feature<'_>>| {
            bundle.iter().any(|own| own.category == Some(category) && !is_everywhere(own))
        };
        bundles.iter().filter(has).count() as f64 / bundles.len() as f64
    };
    let choices: [&[&str]; 4] =
        [&["person", "number", "gender"], &["case"], &["number", "gender"], &["tense", "aspect"]];
    let in_rows = choices.into_iter().find(|categories| share(categories[0]) >= 0.3)?;
    let placed = bundles.iter().map(|bundle| {
        let rank = |feature: &Feature<'_>| in_rows.iter().position(|&own| Some(own) == feature.category);
        let (mut row, column): (Vec<_>, Vec<_>) =
            bundle.iter().filter(|own| !is_everywhere(own)).partition(|own| rank(own).is_some());
        row.sort_by_key(|feature| rank(feature));
        let label =
            |features: Vec<&Feature<'_>>| features.iter().map(|own| own.value).collect::<Vec<_>>().join(" ");
        Placement { row: label(row), column: label(column) }
    });
    let placed: Vec<Placement> = placed.collect();
    let mut places: Vec<(&str, &str)> = placed.iter().map(|own| (&*own.row, &*own.column)).collect();
    places.sort_unstable();
    let is_clear = places.windows(2).all(|pair| pair[0] != pair[1]);
    (is_clear && placed.iter().any(|own| own.column != placed[0].column)).then_some(placed)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn places(names: &[&str]) -> Option<Vec<String>> {
        grid(names).map(|all| all.iter().map(|own| format!("{} / {}", own.row, own.column)).collect())
    }

    #[test]
    fn verbs_have_persons_in_rows_and_nouns_cases() {
        assert_eq!(
            places(&["V;IND;PST;3;SG", "V;SG;1;IND;PRS", "V;NFIN"]).unwrap(),
            ["3 SG / IND PST", "1 SG / IND PRS", " / NFIN"]
        );
        assert_eq!(places(&["3sg past", "1PL.FUT"]).unwrap(), ["3 sg / past", "1 PL / FUT"]);
        assert_eq!(places(&["N;IN+ESS;SG", "N;NOM;PL"]).unwrap(), ["IN+ESS / SG", "NOM / PL"]);
    }

    #[test]
    fn names_that_are_no_bundles_or_that_clash_make_no_grid() {
        assert_eq!(places(&["long form", "short form"]), None);
        assert_eq!(places(&["1sg past", "sg 1 past", "2sg future"]), None);
        assert_eq!(places(&[]), None);
    }
}
