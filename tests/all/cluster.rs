//! One job in two processes, on loopback.

use std::net::TcpListener;
use std::process::{Child, Stdio};

use crate::support::{Task, file, morphflow, refusal};

/// A host file with ports that were free a moment ago.
pub fn host_file(folder: &tempfile::TempDir) -> String {
    let listeners = [(); 2].map(|()| TcpListener::bind("127.0.0.1:0").unwrap());
    file(folder, "hosts", listeners.map(|listener| format!("{}\n", listener.local_addr().unwrap())).concat())
}

pub fn start_worker(hosts: &str) -> Child {
    let mut worker = morphflow();
    worker
        .args(["worker", "--hosts", hosts, "--process", "1"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

fn check_two_processes(task: &Task) {
    let folder = tempfile::tempdir().unwrap();
    for (method, workers) in [("analogy", "1"), ("pcs-i+ii+iii-c", "2")] {
        let hosts = host_file(&folder);
        let worker = start_worker(&hosts);
        let shared = task.run("complete", &["--method", method, "--hosts", &hosts, "--workers", workers]);
        assert!(
            !shared.is_empty() && shared == task.run("complete", &["--method", method, "--workers", "1"])
        );
        let worker = worker.wait_with_output().unwrap();
        assert!(
            worker.status.success() && worker.stdout.is_empty() && worker.stderr.is_empty(),
            "{worker:?}"
        );
    }
}

#[test]
fn two_processes_give_the_output_of_one() {
    check_two_processes(&Task::sample());
}

#[test]
#[ignore = "needs the benchmark data in MORPHFLOW_DATA"]
fn two_processes_give_the_output_of_one_on_a_bible() {
    check_two_processes(&Task::of("Spanish"));
}

#[test]
fn start_up_has_a_time_limit() {
    let folder = tempfile::tempdir().unwrap();
    let options = ["--hosts", &host_file(&folder), "--connect-timeout", "1"];
    assert!(refusal(&Task::sample().args("complete", &options)).contains("gave up on process 1"));
    assert!(
        refusal(&[&["worker", "--process", "1"], &options[..]].concat()).contains("gave up on process 0")
    );
}

#[test]
fn a_bad_host_file_is_refused_with_its_line() {
    let folder = tempfile::tempdir().unwrap();
    let refused = |hosts: &str, process: &str| {
        refusal(&["worker", "--hosts", &file(&folder, "hosts", hosts), "--process", process])
    };
    assert!(refused("127.0.0.1:1\n# next\n127.0.0.1\n", "1").contains("hosts, line 3"));
    assert!(refused("127.0.0.1:1\n127.0.0.1:1\n", "1").contains("listed twice"));
    assert!(refused("127.0.0.1:1\n", "1").contains("two or more"));
    assert!(refused("127.0.0.1:1\n127.0.0.1:2\n", "2").contains("from 1 to 1"));
}
