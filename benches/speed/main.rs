//! The speed benchmark: cold loads, single edits, and growth with the input.
//!
//!     MORPHFLOW_DATA=DIR cargo bench --bench speed [-- cold builds edits examples classes growth curve operators]
//!
//! `builds` compares this build with the program that `MORPHFLOW_OTHER_BUILD` names, if it is set.
//! Each measurement runs in a process of its own, so that it has its own peak memory.

mod inputs;
#[path = "../../tests/all/operator_twins.rs"]
mod operator_twins;
#[path = "../../tests/all/plain.rs"]
mod plain;
mod process;
mod stream;

use std::io::{BufWriter, Write};
use std::process::Command;

use inputs::{Job, lines};
use morphflow_dataflows::analogy::batch;
use process::{Cost, THIS_BUILD, cheapest, morphflow, program};
use stream::{Stream, percentile, seconds};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const PAPER: &str = "pcs-i+ii+iii-c";
const METHODS: [&str; 2] = [PAPER, "analogy"];
const LANGUAGES: [&str; 4] = ["Spanish", "Kannada", "Portuguese", "Turkish"];
const TIMED_LEMMAS: usize = 25;
/// Where verses are slow, or only their median is wanted.
const FEW_VERSES: usize = 200;

fn main() {
    let args: Vec<String> = std::env::args().skip(1).filter(|arg| !arg.starts_with("--")).collect();
    match args.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["as-plain", corpus, lemmas] => print_plain(corpus, lemmas),
        ["as-batch", corpus, lemmas] => print_batch(corpus, lemmas),
        ref chosen => {
            let parts: [(&str, fn()); 8] = [
                ("cold", cold),
                // Before the parts that grow this process, since a child starts with its parent's peak memory.
                ("builds", builds),
                ("edits", edits),
                ("examples", examples),
                ("classes", classes),
                ("growth", growth),
                ("curve", curve),
                ("operators", operators),
            ];
            parts
                .iter()
                .filter(|(name, _)| chosen.is_empty() || chosen.contains(name))
                .for_each(|(_, part)| part());
        }
    }
}

fn print_plain(corpus: &str, lemmas: &str) {
    let mut out = BufWriter::new(std::io::stdout());
    for cell in plain::complete(&lines(corpus), &lines(lemmas), &Default::default()) {
        writeln!(out, "{}", cell.join("\t")).unwrap();
    }
}

fn print_batch(corpus: &str, lemmas: &str) {
    let (verses, lemmas) = (lines(corpus), lines(lemmas));
    let corpus = batch::Corpus::new(verses.iter().map(String::as_str), &Default::default());
    let lemmas: Vec<&str> = lemmas.iter().map(String::as_str).collect();
    let mut out = BufWriter::new(std::io::stdout());
    for cell in batch::complete(&corpus, &lemmas, None, &Default::default()).cells {
        writeln!(out, "{}\t{}\t{}", cell.lemma, cell.form, cell.slot).unwrap();
    }
}

fn myself(args: &[&str]) -> Command {
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.args(args);
    command
}

fn complete(job: &Job, method: &str, workers: &str) -> Command {
    morphflow(job, &["complete", "--method", method, "--workers", workers])
}

fn median_verse(build: &str, job: &Job, args: &[&str]) -> f64 {
    seconds(&Stream::verses(build, job, args, FEW_VERSES).1, 50)
}

fn heading(columns: &str) {
    println!("\n| {columns} |\n|{}", " --- |".repeat(columns.split('|').count()));
}

fn cold() {
    heading("Bible | method | CPU s | MB | CPU against its batch program | 2 workers: speed-up | MB");
    for language in LANGUAGES {
        let job = Job::of(language);
        for (method, plain) in METHODS.into_iter().zip(["as-plain", "as-batch"]) {
            let plain = myself(&[plain, &job.corpus, &job.lemmas]);
            let costs = cheapest(vec![plain, complete(&job, method, "1"), complete(&job, method, "2")], 3);
            let (plain, Cost { cpu, megabytes, wall }, two) = (costs[0], costs[1], costs[2]);
            let ratios = format!("{:.1} | {:.2}", cpu / plain.cpu, wall / two.wall);
            println!(
                "| {language} | `{method}` | {cpu:.2} | {megabytes:.0} | {ratios} | {:.0} |",
                two.megabytes
            );
        }
    }
}

fn edits() {
    heading(
        "Bible | method | verse: median | p99 | lemma: median | verses that change the slots | a lemma's own forms | new forms of others",
    );
    for language in LANGUAGES {
        let job = Job::of(language);
        for method in METHODS {
            let most = if method == PAPER { FEW_VERSES } else { usize::MAX };
            let (mut stream, verses) = Stream::verses(THIS_BUILD, &job, &["--method", method], most);
            let names = &lines(&job.lemmas)[..];
            let names = &names[..names.len().min(TIMED_LEMMAS)];
            let lemmas: Vec<_> = names.iter().map(|lemma| stream.lemma(lemma)).collect();
            let cold = cheapest(vec![complete(&job, method, "1")], 2)[0].wall;

            let times = [seconds(&verses, 50), seconds(&verses, 99), seconds(&lemmas, 50)];
            let shares = times.map(|seconds| format!("1/{:.0}", cold / seconds)).join(" | ");
            let unsteady =
                verses.iter().filter(|verse| verse.changes_slots).count() as f64 / verses.len() as f64;
            let [own, others] = [true, false].map(|is_own| {
                let forms = names.iter().zip(&lemmas).map(|(name, effect)| {
                    let wanted = effect.new_forms.iter().filter(|&(lemma, _)| (lemma == name) == is_own);
                    wanted.map(|(_, &forms)| forms as f64).sum::<f64>().abs()
                });
                percentile(forms, 50)
            });
            println!("| {language} | `{method}` | {shares} | {:.1}% | {own} | {others} |", 100.0 * unsteady);
        }
    }
}

fn examples() {
    heading(
        "Bible | with five examples: times the CPU of a cold run | times the median verse | times the p99",
    );
    let folder = tempfile::tempdir().unwrap();
    for language in LANGUAGES {
        let job = Job::of(language);
        let examples = job.examples(5, folder.path());
        let sides = [&[][..], &["--examples", &examples]];
        let costs = cheapest(sides.map(|args| morphflow(&job, &[&["complete"], args].concat())).into(), 2);
        let [without, with] = sides.map(|args| Stream::verses(THIS_BUILD, &job, args, FEW_VERSES).1);
        let [median, p99] = [50, 99].map(|percent| seconds(&with, percent) / seconds(&without, percent));
        println!("| {language} | {:.1} | {median:.1} | {p99:.0} |", costs[1].cpu / costs[0].cpu);
    }
}

fn classes() {
    heading(
        "Bible | with no lemma list: times the CPU of a run with one | MB | median verse, as a share of that cold run",
    );
    for language in LANGUAGES {
        let job = Job::of(language);
        let bare = Job { corpus: job.corpus.clone(), lemmas: String::new() };
        let costs = cheapest([&job, &bare].map(|job| morphflow(job, &["complete"])).into(), 2);
        let share = costs[1].wall / median_verse(THIS_BUILD, &bare, &["--pos", "auto"]);
        println!(
            "| {language} | {:.1} | {:.0} | 1/{share:.0} |",
            costs[1].cpu / costs[0].cpu,
            costs[1].megabytes
        );
    }
}

fn growth() {
    heading("input | times the CPU | MB | times the median verse");
    let (base, folder) = (Job::of("Portuguese"), tempfile::tempdir().unwrap());
    let larger = [
        ("18 Bibles", base.with_all_bibles(folder.path())),
        ("5,000 lemmas", base.with_5000_lemmas(folder.path())),
    ];
    for (name, job) in &larger {
        let costs = cheapest([&base, job].map(|job| morphflow(job, &["complete"])).into(), 1);
        let verse = median_verse(THIS_BUILD, job, &[]) / median_verse(THIS_BUILD, &base, &[]);
        println!("| {name} | {:.1} | {:.0} | {verse:.1} |", costs[1].cpu / costs[0].cpu, costs[1].megabytes);
    }
}

/// Against separate runs on the same 50 parts of the text, which are cheaper than 50 whole runs.
fn curve() {
    heading("Bible | method | 50-point curve, CPU s | 50 runs | ratio");
    let (job, folder) = (Job::of("Spanish"), tempfile::tempdir().unwrap());
    for method in ["pcs-i+ii-b", "analogy"] {
        let cpu = |command| cheapest(vec![command], 1)[0].cpu;
        let curve = cpu(morphflow(&job, &["curve", "--steps", "50", "--method", method, "--workers", "1"]));
        let runs: f64 =
            (1..=50).map(|step| cpu(complete(&job.first_part(step, 50, folder.path()), method, "1"))).sum();
        println!("| Spanish | `{method}` | {curve:.2} | {runs:.2} | 1/{:.1} |", runs / curve);
    }
}

/// A load of 200,000 changes, then 2,000 batches of five.
fn operators() {
    heading("operator | the library's against ours: load | small changes");
    let batches = operator_twins::batches(50_000, [200_000].into_iter().chain([5; 2000]));
    for (name, own, library) in operator_twins::TWINS {
        let mut least = [[f64::MAX; 2]; 2];
        for (operator, side) in [(own, 0), (library, 1)].into_iter().cycle().take(10) {
            let times = operator_twins::run(operator, batches.clone()).into_iter();
            let seconds: Vec<f64> = times.map(|(_, time)| time.as_secs_f64()).collect();
            least[side] = [least[side][0].min(seconds[0]), least[side][1].min(seconds[1..].iter().sum())];
        }
        println!("| `{name}` | {:.1} | {:.1} |", least[1][0] / least[0][0], least[1][1] / least[0][1]);
    }
}

fn builds() {
    let Ok(other) = std::env::var("MORPHFLOW_OTHER_BUILD") else { return };
    heading(
        "Bible | against the other build: times the CPU of a cold run | times the memory | times the median verse",
    );
    for language in LANGUAGES {
        let (job, builds) = (Job::of(language), [THIS_BUILD, &other]);
        let costs = cheapest(builds.map(|build| program(build, &job, &["complete"])).into(), 3);
        let [own, other] = builds.map(|build| median_verse(build, &job, &[]));
        let ratios = [costs[0].cpu / costs[1].cpu, costs[0].megabytes / costs[1].megabytes, own / other];
        println!("| {language} | {} |", ratios.map(|ratio| format!("{ratio:.2}")).join(" | "));
    }
}
