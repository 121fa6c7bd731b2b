//! Writing to a store, a transaction at a time.

use rusqlite::{Connection, OptionalExtension, Params, ToSql, params, params_from_iter};
use serde::Serialize;

use super::checksum::{checksum, fingerprint};
use super::file::{Fault, MODEL_ENCODING, Store};
use super::load;
use super::seal::Seal;
use crate::engine::{Journal, Record, Records};
use crate::{Error, Figures};

impl Journal for Store {
    fn write(&mut self, record: &Record<'_>) -> Result<(), Error> {
        self.transact(|writer| writer.revision(record)).map_err(|fault| fault.on_writing(&self.path))
    }

    fn annotate(&mut self, records: &Records) -> Result<(), Error> {
        self.transact(|writer| writer.records(records)).map_err(|fault| fault.on_writing(&self.path))
    }

    fn contents(&self) -> Result<Vec<u8>, Error> {
        Self::contents(self)
    }

    fn figures(&self, revisions: &mut dyn Iterator<Item = u64>) -> Result<Vec<Figures>, Error> {
        let connection = self.connection();
        let found = revisions.filter_map(|revision| load::figures(&connection, revision).transpose());
        found.collect::<Result<_, _>>().map_err(|fault| fault.on_reading(&self.path))
    }
}

impl Store {
    fn transact(&mut self, write: impl FnOnce(&mut Writer<'_>) -> Result<(), Fault>) -> Result<(), Fault> {
        let total = {
            let mut connection = self.connection();
            let transaction = connection.transaction()?;
            let total = Seal::read(&transaction)?.unwrap_or_default().total;
            let mut writer = Writer { connection: &transaction, total };
            write(&mut writer)?;
            let total = writer.total;
            Seal { total, base: self.base }.write(&transaction)?;
            transaction.commit()?;
            total
        };
        // If the file cannot grow, the revision is safe in the log all the same.
        if self.empty_log().is_ok() {
            self.base = total;
        }
        Ok(())
    }
}

/// The statements for a table whose rows are texts, the first of which are its key.
struct Table {
    find: &'static str,
    put: &'static str,
    delete: &'static str,
}

const VERSES: Table = Table {
    find: "SELECT checksum FROM verses WHERE id = ?",
    put: "INSERT INTO verses (id, text, checksum) VALUES (?1, ?2, ?3)
          ON CONFLICT (id) DO UPDATE SET text = ?2, checksum = ?3",
    delete: "DELETE FROM verses WHERE id = ?",
};
const LEMMAS: Table = Table {
    find: "SELECT checksum FROM lemmas WHERE lemma = ?",
    put: "REPLACE INTO lemmas VALUES (?, ?)",
    delete: "DELETE FROM lemmas WHERE lemma = ?",
};
const CORRECTIONS: Table = Table {
    find: "SELECT checksum FROM corrections WHERE json = ?",
    put: "REPLACE INTO corrections VALUES (?, ?)",
    delete: "DELETE FROM corrections WHERE json = ?",
};
const PROPERTIES: Table = Table {
    find: "SELECT checksum FROM properties WHERE name = ?",
    put: "REPLACE INTO properties VALUES (?, ?, ?)",
    delete: "DELETE FROM properties WHERE name = ?",
};
const RECORDS: Table = Table {
    find: "SELECT checksum FROM records WHERE kind = ? AND key = ?",
    put: "REPLACE INTO records VALUES (?, ?, ?, ?)",
    delete: "DELETE FROM records WHERE kind = ? AND key = ?",
};

/// Changes rows, and keeps the total of their checksums.
struct Writer<'a> {
    connection: &'a Connection,
    total: i64,
}

impl Writer<'_> {
    fn revision(&mut self, record: &Record<'_>) -> Result<(), Fault> {
        for (id, text) in &record.edits.verses {
            self.set(&VERSES, &[id], text.as_deref().as_ref().map(std::slice::from_ref))?;
        }
        for (lemma, is_present) in &record.edits.lemmas {
            self.set(&LEMMAS, &[lemma], is_present.then_some(&[]))?;
        }
        for (correction, is_present) in &record.edits.corrections {
            self.set(&CORRECTIONS, &[&serde_json::to_string(correction)?], is_present.then_some(&[]))?;
        }
        self.records(&record.edits.records)?;
        if let Some(baseline) = &record.edits.baseline {
            self.set(&PROPERTIES, &["files"], Some(&[baseline]))?;
        }
        if record.figures.staleness.is_some() {
            self.set(&PROPERTIES, &["drift"], Some(&[&serde_json::to_string(&record.drifts)?]))?;
        }
        record.tagger.map(|tagger| self.model("tagger", tagger)).transpose()?;
        record.transducer.map(|transducer| self.model("transducer", transducer)).transpose()?;
        let figures = serde_json::to_string(record.figures)?;
        let (revision, sum) = (record.figures.revision.cast_signed(), fingerprint(&figures));
        self.total = self.total.wrapping_add(sum);
        self.execute("INSERT INTO revisions VALUES (?, ?, ?)", params![revision, figures, sum])
    }

    fn records(&mut self, records: &Records) -> Result<(), Fault> {
        records.iter().try_for_each(|(kind, key, json)| {
            self.set(&RECORDS, &[kind, key], json.as_ref().map(std::slice::from_ref))
        })
    }

    /// Gives the row with this key its other columns, or with none deletes it.
    fn set(&mut self, table: &Table, key: &[&str], rest: Option<&[&str]>) -> Result<(), Fault> {
        let mut find = self.connection.prepare_cached(table.find)?;
        let old = find.query_row(params_from_iter(key), |row| row.get(0)).optional()?;
        self.total = self.total.wrapping_sub(old.unwrap_or(0));
        let Some(rest) = rest else { return self.execute(table.delete, params_from_iter(key)) };
        let texts = || key.iter().chain(rest);
        let sum = checksum(&texts().map(|text| text.as_bytes()).collect::<Vec<_>>());
        self.total = self.total.wrapping_add(sum);
        let columns = texts().map(|text| text as &dyn ToSql).chain([&sum as &dyn ToSql]);
        self.execute(table.put, params_from_iter(columns))
    }

    fn model(&self, name: &str, model: &impl Serialize) -> Result<(), Fault> {
        let bytes = postcard::to_stdvec(model)?;
        let row = params![name, MODEL_ENCODING, bytes, checksum(&[&bytes])];
        self.execute("REPLACE INTO models VALUES (?, ?, ?, ?)", row)
    }

    fn execute(&self, statement: &str, parameters: impl Params) -> Result<(), Fault> {
        self.connection.prepare_cached(statement)?.execute(parameters)?;
        Ok(())
    }
}
