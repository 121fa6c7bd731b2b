//! A server to test, and a reader that sums its events.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{BufRead, BufReader, Lines};
use std::process::Command;

use serde_json::Value;
use ureq::http::{Request, Response};
use ureq::{Agent, BodyReader};

use crate::stream::client::{PATIENCE, Process};
use crate::support::morphflow;

pub struct Server {
    pub process: Process,
    pub client: Client,
}

#[derive(Clone)]
pub struct Client {
    /// The host and port.
    pub address: String,
    agent: Agent,
}

impl Server {
    pub fn start(options: &[&str]) -> Self {
        Self::of(morphflow().arg("serve").args(options))
    }

    pub fn of(command: &mut Command) -> Self {
        let process = Process::start(command.args(["--listen", "127.0.0.1:0"]).env_remove("MORPHFLOW_TOKEN"));
        let address = process.await_message("listening on").split('/').nth(2).unwrap().to_owned();
        let config = Agent::config_builder().http_status_as_error(false).max_redirects(0).proxy(None);
        let agent = config.timeout_global(Some(PATIENCE)).build().into();
        Self { process, client: Client { address, agent } }
    }
}

impl std::ops::Deref for Server {
    type Target = Client;

    fn deref(&self) -> &Client {
        &self.client
    }
}

impl Client {
    /// `call` is a method and a path, such as `GET /health`.
    pub fn send(&self, call: &str, headers: &[(&str, &str)], body: &[u8]) -> Response<ureq::Body> {
        let (method, path) = call.split_once(' ').unwrap();
        let request = Request::builder().method(method).uri(format!("http://{}{path}", self.address));
        let request = headers.iter().fold(request, |request, &(name, value)| request.header(name, value));
        match method {
            "POST" | "PUT" | "PATCH" => self.agent.run(request.body(body).unwrap()),
            _ => self.agent.run(request.body(()).unwrap()),
        }
        .unwrap()
    }

    /// The status and the JSON of the answer.
    pub fn call(&self, call: &str, body: impl AsRef<[u8]>) -> (u16, Value) {
        let response = self.send(call, &[], body.as_ref());
        (
            response.status().as_u16(),
            serde_json::from_reader(BufReader::new(response.into_body().into_reader())).unwrap(),
        )
    }

    #[track_caller]
    pub fn ok(&self, call: &str, body: Value) -> Value {
        let (status, answer) = self.call(call, body.to_string());
        assert_eq!(status, 200, "{call}: {answer}");
        answer
    }

    #[track_caller]
    pub fn get(&self, path: &str) -> Value {
        self.ok(&format!("GET {path}"), Value::Null)
    }

    pub fn export(&self) -> String {
        self.send("GET /api/export", &[], b"").into_body().read_to_string().unwrap()
    }

    pub fn tables(&self) -> Tables {
        let mut tables = Tables::default();
        tables.apply(&self.get("/api/tables"));
        tables
    }

    pub fn follow(&self, query: &str) -> Reader {
        Reader::of(self.send(&format!("GET /api/events{query}"), &[], b""))
    }
}

/// The text as part of an address.
pub fn escaped(text: &str) -> String {
    text.bytes().map(|byte| format!("%{byte:02X}")).collect()
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tables {
    pub revision: u64,
    pub lemmas: BTreeSet<String>,
    pub slots: BTreeMap<String, Value>,
    /// The form, source, count and confidence, by lemma and slot.
    pub cells: BTreeMap<(String, String), Vec<Value>>,
}

impl Tables {
    fn apply(&mut self, patch: &Value) {
        let items = |list: &'_ Value| list.as_array().cloned().unwrap_or_default();
        let text = |value: &Value| value.as_str().unwrap().to_owned();
        self.revision = patch["figures"]["revision"].as_u64().unwrap();
        self.slots.extend(items(&patch["slots"]).into_iter().map(|slot| (text(&slot["id"]), slot)));
        items(&patch["removed_slots"]).iter().for_each(|id| drop(self.slots.remove(&text(id)).unwrap()));
        for lemma in items(&patch["removed_lemmas"]).iter().map(text) {
            self.lemmas.remove(&lemma);
            self.cells.retain(|(owner, _), _| *owner != lemma);
        }
        for row in items(&patch["rows"]) {
            let key = |column: &Value| {
                (text(&row["lemma"]), text(&patch["columns"][column.as_u64().unwrap() as usize]))
            };
            self.lemmas.insert(text(&row["lemma"]));
            self.cells
                .extend(items(&row["cells"]).iter().map(|cell| (key(&cell[0]), items(cell).split_off(1))));
            items(&row["emptied"]).iter().for_each(|column| drop(self.cells.remove(&key(column)).unwrap()));
        }
        assert_eq!(patch["figures"]["cells"], self.cells.len());
    }

    /// As `complete` would print them.
    pub fn tsv(&self) -> String {
        let line = |((lemma, slot), cell): (&(String, String), &Vec<Value>)| {
            format!("{lemma}\t{}\t{slot}\n", cell[0].as_str().unwrap())
        };
        self.cells.iter().map(line).collect::<BTreeSet<_>>().into_iter().collect()
    }
}

pub struct Reader {
    lines: Lines<BufReader<BodyReader<'static>>>,
    pub tables: Tables,
    pub last_id: String,
    pub snapshots: usize,
}

impl Reader {
    pub fn of(response: Response<ureq::Body>) -> Self {
        assert_eq!(response.headers()["content-type"], "text/event-stream");
        let lines = BufReader::new(response.into_body().into_reader()).lines();
        Self { lines, tables: Tables::default(), last_id: String::new(), snapshots: 0 }
    }

    /// Applies the next event, and returns its data. No revision may be skipped in silence.
    pub fn read(&mut self) -> Option<Value> {
        let mut is_snapshot = false;
        loop {
            match self.lines.next()?.unwrap().split_once(": ") {
                Some(("event", kind)) => is_snapshot = kind == "snapshot",
                Some(("id", id)) => id.clone_into(&mut self.last_id),
                Some(("data", data)) => {
                    let patch: Value = serde_json::from_str(data).unwrap();
                    if is_snapshot {
                        (self.tables, self.snapshots) = (Tables::default(), self.snapshots + 1);
                    } else {
                        assert_eq!(patch["figures"]["revision"], self.tables.revision + 1);
                    }
                    self.tables.apply(&patch);
                    return Some(patch);
                }
                _ => {}
            }
        }
    }

    pub fn until_lemma(&mut self, lemma: &str) {
        while !self.tables.lemmas.contains(lemma) {
            self.read().unwrap();
        }
    }
}
