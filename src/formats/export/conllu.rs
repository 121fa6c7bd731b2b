//! The text in CoNLL-U, each word with the lemma and the features that the tables give it.

use std::collections::BTreeSet;

use morphflow_dataflows::text::is_word;

use super::ExportOptions;
use super::labels::{printable, slot_title};
use crate::slot_features::features;
use crate::{Analyser, Cell, Tables};

/// Universal Dependencies' features, each with the ways in which slots' names write it.
const FEATURES: &str = "\
    Person=1 1 1st first, Person=2 2 2nd second, Person=3 3 3rd third, Person=4 4 obv, Clusivity=In incl, \
    Clusivity=Ex excl, Polite=Form form hon, Polite=Infm infm fam, Number=Sing sg sing singular, \
    Number=Plur pl plur plural, Number=Dual du dual, Number=Tri tri, Number=Pauc pauc, \
    Gender=Masc m masc masculine, Gender=Fem f fem feminine, Gender=Neut neut neuter, Animacy=Anim anim animate, \
    Animacy=Inan inan inanimate, Case=Nom nom nominative, Case=Acc acc accusative, Case=Gen gen genitive, \
    Case=Dat dat dative, Case=Ins ins inst instr instrumental, Case=Loc loc locative, Case=Abl abl ablative at+abl, \
    Case=Voc voc vocative, Case=Erg erg ergative, Case=Abs abs absolutive, Case=Ess ess essive, \
    Case=All all allative at+all, Case=Ill ill illative in+all, Case=Ine ine inessive in+ess, \
    Case=Ela ela elative in+abl, Case=Ade ade adessive at+ess, Case=Par prt partitive, Case=Com com comit, \
    Case=Abe priv, Case=Tra trans, Case=Ter term, Tense=Pres prs pres present, \
    Tense=Past pst past pret preterite aor aorist, Tense=Imp impf imperfect, Tense=Fut fut future, \
    Aspect=Perf pfv perfective prf perf perfect, Aspect=Imp ipfv imperfective, Aspect=Prog prog progressive, \
    Aspect=Hab hab habitual, Aspect=Prosp prosp, Mood=Ind ind indicative, Mood=Sub sbjv subj subjunctive, \
    Mood=Cnd cond conditional, Mood=Imp imp imperative, Mood=Opt opt optative, Mood=Pot pot potential, Mood=Jus jus, \
    Mood=Irr irr, Voice=Act act active, Voice=Pass pass passive, Voice=Mid mid middle, Voice=Cau caus causative, \
    Polarity=Pos pos aff affirmative, Polarity=Neg neg negative, Definite=Def def definite, \
    Definite=Ind ndef indf indef indefinite, VerbForm=Inf nfin inf infinitive, VerbForm=Part v.ptcp ptcp participle, \
    VerbForm=Conv v.cvb cvb converb, VerbForm=Ger ger gerund, VerbForm=Vnoun v.msdr";
const PARTS_OF_SPEECH: &str = "VERB v verb v.ptcp v.cvb v.msdr, NOUN n noun, ADJ adj adjective, PRON pro pronoun, DET det, ADV adv adverb";

pub(super) fn write(tables: &Tables, options: &ExportOptions) -> String {
    let (verses, orthography) = &options.text;
    let analyser = Analyser::new(tables, orthography);
    let mut conllu = String::new();
    for verse in verses {
        let text = printable(&verse.text).replace(['\u{2028}', '\u{2029}'], " ");
        let spans = orthography.spans(&text);
        if spans.is_empty() {
            continue;
        }
        let id = printable(&verse.id).replace(char::is_whitespace, "_");
        conllu += &format!("# sent_id = {id}\n# text = {}\n", text.trim());
        for (number, (range, token)) in (1..).zip(&spans) {
            let [lemma, class, features, slots] = match analyser.analyse(token) {
                [] if is_word(token) || token.contains(char::is_numeric) => Default::default(),
                [] => [token.clone(), "PUNCT".into(), String::new(), String::new()],
                cells => describe(cells, tables),
            };
            let is_joined = spans
                .get(number)
                .is_some_and(|(next, _)| !text[range.end..next.start].contains(char::is_whitespace));
            let notes: Vec<&str> = [&*slots, if is_joined { "SpaceAfter=No" } else { "" }]
                .into_iter()
                .filter(|note| !note.is_empty())
                .collect();
            let fields = [&text[range.clone()], &lemma, &class, "", &features, "", "", "", &notes.join("|")];
            conllu += &format!(
                "{number}\t{}\n",
                fields.map(|field| if field.is_empty() { "_" } else { field }).join("\t")
            );
        }
        conllu.push('\n');
    }
    conllu
}

/// The likeliest lemma, the part of speech and the features that all its slots agree on, and those slots.
fn describe(cells: &[&Cell], tables: &Tables) -> [String; 4] {
    let lemma = &cells[0].lemma;
    let own = || cells.iter().filter(|cell| cell.lemma == *lemma);
    let names: Vec<&str> = own()
        .map(|cell| tables.slot(&cell.slot).and_then(|slot| slot.name.as_deref()).unwrap_or(""))
        .collect();
    let agreed = |table: &'static str| {
        let each = names
            .iter()
            .map(|name| features(name).iter().filter_map(|feature| look_up(table, feature.value)).collect());
        each.reduce(|a: BTreeSet<&str>, b| &a & &b).unwrap_or_default()
    };
    let stated = || look_up(PARTS_OF_SPEECH, tables.slot(&cells[0].slot)?.class.as_deref()?);
    let class = agreed(PARTS_OF_SPEECH).first().copied().or_else(stated).unwrap_or_default();
    let mut features: Vec<&str> = agreed(FEATURES).into_iter().collect();
    // A name with two values of a feature, as of subject and object, does not say which is which.
    let all = features.clone();
    features.retain(|own| {
        all.iter().filter(|other| other.split('=').next() == own.split('=').next()).count() == 1
    });
    let slots: Vec<String> = own().map(|cell| encoded(slot_title(cell, tables))).collect();
    [printable(lemma), class.to_owned(), features.join("|"), format!("Slot={}", slots.join(","))]
}

fn look_up(table: &'static str, value: &str) -> Option<&'static str> {
    let mut entries = table.split(", ").filter_map(|entry| entry.split_once(' '));
    entries
        .find(|(_, spellings)| spellings.split(' ').any(|own| own.eq_ignore_ascii_case(value)))
        .map(|(name, _)| name)
}

/// The characters that part a word's notes are written as in a URL.
fn encoded(title: &str) -> String {
    let encode = |c: char| if "%|=, ".contains(c) { format!("%{:02X}", u32::from(c)) } else { c.into() };
    printable(title).chars().map(encode).collect()
}
