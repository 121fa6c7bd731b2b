//! The speed benchmark: cold loads, single edits, and growth with the input.
//!
//!     MORPHFLOW_DATA=DIR cargo bench --bench speed [-- cold edits growth curve examples operators builds]
//!
//! `builds` compares this build with the program that `MORPHFLOW_OTHER_BUILD` names, if it is set.
//! Each measurement runs in a process of its own, so that it has its own peak memory.

mod edits;
mod examples;
mod inputs;
#[path = "../../tests/all/operator_twins.rs"]
mod operator_twins;
#[path = "../../tests/all/plain.rs"]
mod plain;
mod process;
mod stream;

use std::io::{BufWriter, Write};
use std::process::Command;

use edits::Latencies;
use inputs::{Job, lines};
use morphflow_dataflows::analogy::batch;
use process::{Cost, THIS_BUILD, cheapest, morphflow, program};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const PAPER: &str = "pcs-i+ii+iii-c";
const METHODS: [&str; 2] = [PAPER, "analogy"];
const LANGUAGES: [&str; 4] = ["Spanish", "Kannada", "Portuguese", "Turkish"];
const EDIT_ROUNDS: usize = 3;

fn main() {
    let args: Vec<String> = std::env::args().skip(1).filter(|arg| !arg.starts_with("--")).collect();
    match args.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["as-plain", corpus, lemmas] => print_plain(corpus, lemmas),
        ["as-batch", corpus, lemmas] => print_batch(corpus, lemmas),
        ["as-editor", method, corpus, lemmas] => edits::print_latencies(method, corpus, lemmas),
        ref chosen => {
            let parts: [(&str, fn()); 7] = [
                ("cold", cold),
                ("edits", edits),
                ("growth", growth),
                ("curve", curve),
                ("examples", examples),
                ("operators", operators),
                ("builds", builds),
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

fn latencies(job: &Job, method: &str) -> Latencies {
    serde_json::from_slice(&myself(&["as-editor", method, &job.corpus, &job.lemmas]).output().unwrap().stdout)
        .unwrap()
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
    heading("Bible | method | cold run | verse: median | p99 | lemma: median | p99 | cells changed | refit");
    for language in LANGUAGES {
        let job = Job::of(language);
        for method in METHODS {
            // They take turns, so that a noisy minute does not fall on one side of the ratio.
            let round = |_| (cheapest(vec![complete(&job, method, "1")], 2)[0].wall, latencies(&job, method));
            let (colds, rounds): (Vec<_>, Vec<_>) = (0..EDIT_ROUNDS).map(round).unzip();
            let cold = colds.into_iter().fold(f64::MAX, f64::min);
            let Latencies { verse, lemma, refit } = Latencies::least(&rounds);
            let share = |seconds: f64| format!("{:.2} (1/{:.0})", 1e3 * seconds, cold / seconds);
            let edits = [verse.median, verse.p99, lemma.median, lemma.p99].map(share).join(" | ");
            let refit = refit.map_or("none".to_owned(), |seconds| format!("{:.0}", 1e3 * seconds));
            println!("| {language} | `{method}` | {:.0} | {edits} | {} | {refit} |", 1e3 * cold, lemma.cells);
        }
    }
}

fn examples() {
    heading("Bible | with five examples: times the cold run | times the median verse | times the p99");
    for language in LANGUAGES {
        let [cold, median, p99] = examples::ratios(&Job::of(language));
        println!("| {language} | {cold:.2} | {median:.2} | {p99:.1} |");
    }
}

fn growth() {
    heading("input | method | times the CPU | times the memory | times the median verse");
    let (base, folder) = (Job::of("Portuguese"), tempfile::tempdir().unwrap());
    let larger = [base.with_ten_times_the_text(folder.path()), base.with_5000_lemmas(folder.path())];
    for method in METHODS {
        for (name, job) in ["10 times the text", "50 times the lemmas"].iter().zip(&larger) {
            let costs = cheapest(vec![complete(&base, method, "1"), complete(job, method, "1")], 2);
            let (cpu, memory) = (costs[1].cpu / costs[0].cpu, costs[1].megabytes / costs[0].megabytes);
            let round = |_| (latencies(&base, method), latencies(job, method));
            let (before, after): (Vec<_>, Vec<_>) = (0..2).map(round).unzip();
            let verse = Latencies::least(&after).verse.median / Latencies::least(&before).verse.median;
            println!("| {name} | `{method}` | {cpu:.1} | {memory:.1} | {verse:.1} |");
        }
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
        "Bible | cold run, against the other build: CPU | memory | median verse | this build's median | p99",
    );
    for language in LANGUAGES {
        let (job, builds) = (Job::of(language), [THIS_BUILD, &other]);
        let costs = cheapest(builds.map(|build| program(build, &job, &["complete"])).into(), 5);
        let mut least = [[f64::MAX; 2]; 2];
        for (side, build) in builds.into_iter().enumerate().cycle().take(4) {
            let seconds = stream::verse_latencies(build, &job);
            let last = seconds.len() - 1;
            least[side] =
                [least[side][0].min(seconds[last / 2]), least[side][1].min(seconds[last * 99 / 100])];
        }
        let ratios =
            [costs[0].cpu / costs[1].cpu, costs[0].megabytes / costs[1].megabytes, least[0][0] / least[1][0]];
        let shares = least[0].map(|seconds| format!("1/{:.0}", costs[0].wall / seconds));
        println!(
            "| {language} | {} | {} |",
            ratios.map(|ratio| format!("{ratio:.2}")).join(" | "),
            shares.join(" | ")
        );
    }
}
