//! `morphflow stream`: edits on standard input, changes on standard output.

use std::io::{self, BufWriter};
use std::sync::mpsc::sync_channel;

use super::Outcome;
use super::interrupt::on_interrupt;
use super::live::LiveArgs;
use crate::live::Signal;
use crate::protocol::{self, Conversation, Topic};

/// How many lines are read ahead of the engine.
const READ_AHEAD: usize = 16;

/// The options of `morphflow stream`.
#[derive(Debug, clap::Args)]
#[command(after_help = r#"Each input line is a JSON object:
  {"op":"put","id":"MRK 1:1","text":"..."}    {"op":"delete","id":"MRK 1:1"}
  {"op":"add_lemma","lemma":"hablar"}         {"op":"remove_lemma","lemma":"hablar"}
  {"op":"refit"}                              {"op":"commit"}"#)]
pub struct Args {
    /// Take each input line as a verse, and commit it at once
    #[arg(long)]
    text: bool,
    /// Also print the changes of these (may be repeated)
    #[arg(long, value_name = "WHAT", value_delimiter = ',')]
    subscribe: Vec<Topic>,
    #[command(flatten)]
    live: LiveArgs,
}

/// Answers until the input ends.
pub fn run(args: Args) -> Outcome {
    let (sender, inbox) = sync_channel(READ_AHEAD);
    let session = args.live.start(args.subscribe.contains(&Topic::Candidates), &sender)?;
    let stopper = sender.clone();
    on_interrupt(move || drop(stopper.send(Signal::Stop)))?;
    std::thread::spawn(move || protocol::listen(io::stdin().lock(), &sender));
    let out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    Conversation::start(session, out, &args.subscribe, args.text)?.run(&inbox)
}
