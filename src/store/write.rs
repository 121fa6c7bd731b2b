//! Writing to a store, a transaction at a time.

use rusqlite::{Connection, params};
use serde::Serialize;
use serde_json::Value;

use super::checksum::{checksum, fingerprint};
use super::file::{APPLICATION_ID, FORMAT, Fault, MODEL_ENCODING, Store};
use super::load;
use crate::engine::{Journal, Record};
use crate::{Error, Figures, Method, Settings};

impl Journal for Store {
    fn write(&mut self, record: &Record<'_>) -> Result<(), Error> {
        revision(&mut self.connection(), record).map_err(|fault| fault.on_writing(&self.path))
    }

    fn figures(&self, revisions: &mut dyn Iterator<Item = u64>) -> Result<Vec<Figures>, Error> {
        let connection = self.connection();
        let found = revisions.filter_map(|revision| load::figures(&connection, revision).transpose());
        found.collect::<Result<_, _>>().map_err(|fault| fault.on_reading(&self.path))
    }
}

/// Makes an empty database a store.
pub(super) fn create(connection: &mut Connection, settings: &Settings) -> Result<(), Fault> {
    let transaction = connection.transaction()?;
    transaction.execute_batch(include_str!("schema.sql"))?;
    transaction.pragma_update(None, "application_id", APPLICATION_ID)?;
    transaction.pragma_update(None, "user_version", FORMAT)?;
    property(&transaction, "settings", &options_in_use(settings)?.to_string())?;
    transaction.commit()?;
    // From here on the file itself says what it is, whatever becomes of its log.
    Ok(connection.execute_batch("PRAGMA wal_checkpoint")?)
}

/// Other methods' options must be at their defaults, which a later release may change.
fn options_in_use(settings: &Settings) -> Result<Value, Fault> {
    let is_analogy = settings.method == Method::Analogy;
    let mut json = serde_json::to_value(settings)?;
    if let Value::Object(groups) = &mut json {
        groups.retain(|group, _| match group.as_str() {
            "analogy" => is_analogy,
            "paper" => !is_analogy,
            "transducer" => settings.method.has_transducer(),
            _ => true,
        });
    }
    Ok(json)
}

fn revision(connection: &mut Connection, record: &Record<'_>) -> Result<(), Fault> {
    let transaction = connection.transaction()?;
    for (id, text) in &record.edits.verses {
        verse(&transaction, id, text.as_deref())?;
    }
    for (lemma, &is_present) in &record.edits.lemmas {
        member(&transaction, ("lemmas", "lemma"), lemma, is_present)?;
    }
    for (correction, &is_present) in &record.edits.corrections {
        member(&transaction, ("corrections", "json"), &serde_json::to_string(correction)?, is_present)?;
    }
    if let Some(baseline) = &record.edits.baseline {
        property(&transaction, "files", baseline)?;
    }
    if record.figures.staleness.is_some() {
        property(&transaction, "drift", &serde_json::to_string(&record.drifts)?)?;
    }
    record.tagger.map(|tagger| model(&transaction, "tagger", tagger)).transpose()?;
    record.transducer.map(|transducer| model(&transaction, "transducer", transducer)).transpose()?;
    let figures = serde_json::to_string(record.figures)?;
    let row = params![record.figures.revision.cast_signed(), figures, fingerprint(&figures)];
    transaction.prepare_cached("INSERT INTO revisions VALUES (?, ?, ?)")?.execute(row)?;
    Ok(transaction.commit()?)
}

fn verse(connection: &Connection, id: &str, text: Option<&str>) -> rusqlite::Result<usize> {
    const PUT: &str = "INSERT INTO verses (id, text, checksum) VALUES (?1, ?2, ?3)
                       ON CONFLICT (id) DO UPDATE SET text = ?2, checksum = ?3";
    match text {
        Some(text) => {
            let sum = checksum(&[id.as_bytes(), text.as_bytes()]);
            connection.prepare_cached(PUT)?.execute(params![id, text, sum])
        }
        None => connection.prepare_cached("DELETE FROM verses WHERE id = ?")?.execute([id]),
    }
}

/// Adds to or takes from a table that is a set of texts.
fn member(
    connection: &Connection,
    (table, column): (&'static str, &'static str),
    text: &str,
    is_present: bool,
) -> rusqlite::Result<usize> {
    if is_present {
        let mut insert = connection.prepare_cached(&format!("INSERT INTO {table} VALUES (?, ?)"))?;
        insert.execute(params![text, fingerprint(text)])
    } else {
        connection.prepare_cached(&format!("DELETE FROM {table} WHERE {column} = ?"))?.execute([text])
    }
}

fn property(connection: &Connection, name: &str, json: &str) -> rusqlite::Result<usize> {
    let row = params![name, json, checksum(&[name.as_bytes(), json.as_bytes()])];
    connection.prepare_cached("REPLACE INTO properties VALUES (?, ?, ?)")?.execute(row)
}

fn model(connection: &Connection, name: &str, model: &impl Serialize) -> Result<usize, Fault> {
    let bytes = postcard::to_stdvec(model)?;
    let row = params![name, MODEL_ENCODING, bytes, checksum(&[&bytes])];
    Ok(connection.execute("REPLACE INTO models VALUES (?, ?, ?, ?)", row)?)
}
