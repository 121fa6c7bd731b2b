//! The commands in the README and the manual, run as they are written on the sample.

#![cfg(unix)]

use std::fs;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::service::client::Server;
use crate::stream::client::{PATIENCE, Process};
use crate::support::{Task, file};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// `.ci/python-checks` runs the first two, `.ci/install-checks` the third and `.ci/benchmark-checks` the last.
const LEFT_OUT: [&str; 4] = ["pip ", "python ", "cargo install ", "cargo bench"];

fn files_in(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let found = entries.flat_map(|path| if path.is_dir() { files_in(&path, extension) } else { vec![path] });
    found.filter(|path| path.extension().is_some_and(|other| other == extension)).collect()
}

/// The lines of the page's shell blocks, and the commands with arguments in its running text.
fn commands(page: &str) -> Vec<String> {
    let mut all = Vec::new();
    for (place, part) in page.replace("\\\n", " ").split("```").enumerate() {
        if place % 2 == 0 {
            let is_whole = |code: &&str| code.contains(" --help") || code.contains(" completions ");
            let quoted = part.split('`').skip(1).step_by(2);
            let wanted = quoted.filter(|code| {
                code.starts_with("cargo test")
                    || code.starts_with("cargo run")
                    || code.starts_with("morphflow") && is_whole(code)
            });
            all.extend(wanted.map(str::to_owned));
        } else if let Some(lines) = part.strip_prefix("sh\n") {
            all.extend(lines.lines().map(|line| line.split(" #").next().unwrap().trim().to_owned()));
        }
    }
    all.retain(|line| !line.is_empty() && !line.starts_with('#'));
    all
}

/// A reader's terminal, which goes through one page.
struct Terminal {
    folder: PathBuf,
    server: Option<Server>,
    worker: Option<Process>,
    /// In place of the cluster's two machines.
    hosts: Vec<String>,
}

impl Terminal {
    fn shell(&self, line: &str) -> Command {
        let programs = Path::new(env!("CARGO_BIN_EXE_morphflow")).parent().unwrap();
        let mut shell = Command::new("sh");
        shell.env("PATH", format!("{}:{}", programs.display(), std::env::var("PATH").unwrap()));
        shell.current_dir(&self.folder).args(["-c", line, "sh"]);
        shell
    }

    fn enter(&mut self, line: &str) {
        let words: Vec<&str> = line.split_whitespace().collect();
        let mut line = line.replace("10.0.0.1:2101", &self.hosts[0]).replace("10.0.0.2:2101", &self.hosts[1]);
        if let Some(server) = &self.server {
            line = line.replace("localhost:7878", &format!("--fail --noproxy '*' {}", server.address));
        }
        words.windows(2).for_each(|pair| self.provide(pair[0], pair[1]));
        match words[..] {
            ["cd", "examples/sample"] => {
                for entry in fs::read_dir(format!("{ROOT}/examples/sample")).unwrap().flatten() {
                    fs::copy(entry.path(), self.folder.join(entry.file_name())).unwrap();
                }
            }
            ["cargo", "run", "--release", "--", ..] => {
                self.enter(&format!("morphflow {}", words[4..].join(" ")))
            }
            ["cargo", "run", "--release", "--example", name, "--", tasks, ..] => {
                self.provide("tasks", tasks);
                let program =
                    Path::new(env!("CARGO_BIN_EXE_morphflow")).with_file_name("examples").join(name);
                self.enter(&format!("'{}' {}", program.display(), words[6..].join(" ")));
            }
            ["git", "clone", .., address, _] => self.clone_stand_in(&line, address),
            ["cargo", "test", ..] => check_test_names(&words),
            ["morphflow", "serve", ..] => {
                self.server = None;
                let line = line.replace("--listen 127.0.0.1:7878", "");
                self.server = Some(Server::of(&mut self.shell(&format!("exec {line} \"$@\""))));
            }
            ["morphflow", "worker", ..] => {
                self.worker = Some(Process::start(&mut self.shell(&format!("exec {line}"))));
            }
            _ if words.contains(&"stream") || line.contains("/api/events") => self.until_a_revision(&line),
            _ => {
                let output = self.shell(&line).output().unwrap();
                assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
            }
        }
    }

    /// Has git take the shared task's repository from a local one with two small tasks.
    fn clone_stand_in(&self, line: &str, address: &str) {
        let origin = self.folder.join("origin");
        make_benchmark(&origin.join("task2/data"));
        let commit = "git -C origin -c user.name=test -c user.email=test@example.org commit -qm Tasks";
        let mut shell =
            self.shell(&format!("git init -q origin && git -C origin add . && {commit} && {line}"));
        let key = format!("url.file://{}.insteadOf", origin.display());
        shell.envs([("GIT_CONFIG_COUNT", "1"), ("GIT_CONFIG_KEY_0", &key), ("GIT_CONFIG_VALUE_0", address)]);
        let output = shell.env("GIT_ALLOW_PROTOCOL", "file").output().unwrap();
        assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
    }

    /// For a command that runs until it is stopped.
    fn until_a_revision(&self, line: &str) {
        let mut process = Process::start(self.shell(line).process_group(0));
        let mut output = std::iter::from_fn(|| process.output.recv_timeout(PATIENCE).ok());
        let has_revision = output.any(|line| line.contains("\"verses\":"));
        // SAFETY: it only sends a signal, to the group of the child that was started above.
        unsafe { libc::killpg(process.child.id().cast_signed(), libc::SIGKILL) };
        let (_, messages) = process.wait();
        assert!(has_revision, "{line}: {messages}");
    }

    /// Makes the file that the page supposes its reader to have.
    fn provide(&self, option: &str, name: &str) {
        let (path, sample) = (self.folder.join(name), Task::sample());
        let copy = |from: &str, to: &str| drop(file(&self.folder, to, fs::read(from).unwrap()));
        let kept = |name: &str| format!("{ROOT}/tests/fixtures/formats/{name}");
        match (option, path.extension().and_then(|extension| extension.to_str())) {
            _ if path.exists() || name.starts_with('-') => {}
            ("--corpus", None) => copy(&sample.corpus, &format!("{name}/corpus.txt")),
            ("--corpus" | "-f" | "-l", Some("txt")) => copy(&sample.corpus, name),
            ("--corpus", Some(extension)) => copy(&kept(&format!("story.{extension}")), name),
            ("--lemmas", None | Some("txt")) => copy(&sample.lemmas, name),
            ("--lemmas", Some("lift")) => copy(&format!("{ROOT}/examples/sample/lexicon.lift"), name),
            ("--gold", _) => copy(&sample.gold, name),
            ("--lemmas" | "--examples", _) => {
                let few = file(&self.folder, "few.txt", "hablar\ncomer\nvivir\ncantar\n");
                Task { lemmas: few, ..sample }.run("complete", &["--output", path.to_str().unwrap()]);
            }
            ("--write", _) => fs::create_dir_all(path).unwrap(),
            ("tasks", _) => {
                for language in ["One", "Two"] {
                    copy(&sample.corpus, &format!("{name}/{language}.bible.txt"));
                    copy(&sample.lemmas, &format!("{name}/{language}.V-dev"));
                    copy(&sample.gold, &format!("{name}/{language}.V-dev.gold"));
                }
            }
            ("benchmark", _) => make_benchmark(&path),
            _ => {}
        }
    }
}

/// Two tasks that are small enough for the transducer to learn at once.
fn make_benchmark(folder: &Path) {
    let tables = |lemmas: &str| -> String {
        lemmas
            .split(' ')
            .map(|lemma| format!("{lemma}\t{lemma}ed\tV;PST\n{lemma}\t{lemma}s\tV;PRS\n"))
            .collect()
    };
    for language in ["One", "Two"] {
        file(folder, &format!("{language}.bible.txt"), "walked walks jumped jumps");
        file(folder, &format!("{language}.V-dev"), "walk\njump\nlook\n");
        file(folder, &format!("{language}.V-dev.gold"), tables("walk jump look"));
        let training = tables("call kick talk pull push help wait want work play");
        file(folder, &format!("skyline-training/{language}.V.train"), training);
    }
}

/// `.ci/run` runs every test, so it is enough that those named exist.
fn check_test_names(words: &[&str]) {
    let folders = ["tests", "src", "dataflows/src"].map(|folder| Path::new(ROOT).join(folder));
    let sources = folders.iter().flat_map(|folder| files_in(folder, "rs"));
    let code: String = sources.map(|path| fs::read_to_string(path).unwrap()).collect();
    for name in words.iter().skip_while(|&&word| word != "--").filter(|word| !word.starts_with('-')) {
        let name = name.trim_end_matches("::");
        let declares = |line: &str| (line.contains("fn ") || line.contains("mod ")) && line.contains(name);
        assert!(code.lines().any(declares), "no test is called {name}");
    }
}

#[test]
#[ignore = "needs curl, git, hunspell and paralex, and takes a minute"]
fn every_command_in_the_manual_runs() {
    let mut count = 0;
    for page in
        files_in(&Path::new(ROOT).join("docs"), "md").into_iter().chain([Path::new(ROOT).join("README.md")])
    {
        let folder = tempfile::tempdir().unwrap();
        let hosts = crate::support::lines(&crate::cluster::host_file(&folder));
        let mut terminal = Terminal { folder: folder.path().to_owned(), server: None, worker: None, hosts };
        let mut lines = commands(&fs::read_to_string(&page).unwrap());
        lines.retain(|line| {
            !LEFT_OUT.iter().any(|start| line.starts_with(start) || line.contains(&format!(" {start}")))
        });
        for line in lines {
            println!("{}: {line}", page.display());
            terminal.enter(&line);
            count += 1;
        }
    }
    assert!(count > 30, "only {count} commands were found");
}
