//! The sum of all rows' checksums, which tells a whole store from a torn or mixed one.

use rusqlite::Connection;

use super::file::{Fault, format_of};

/// Models are left out, as they can be fitted again.
const TABLES: [&str; 5] = ["verses", "lemmas", "corrections", "properties", "revisions"];

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Seal {
    pub total: i64,
    /// The total of the file that the log was begun on.
    pub base: i64,
}

impl Seal {
    /// Format 1 has none.
    pub fn read(connection: &Connection) -> Result<Option<Self>, Fault> {
        let seal = |row: &rusqlite::Row<'_>| Ok(Self { total: row.get(0)?, base: row.get(1)? });
        let read = || connection.query_row("SELECT total, base FROM seal", [], seal);
        Ok((format_of(connection)? > 1).then(read).transpose()?)
    }

    pub fn write(self, connection: &Connection) -> rusqlite::Result<usize> {
        let replace = "REPLACE INTO seal (rowid, total, base) VALUES (1, ?, ?)";
        connection.prepare_cached(replace)?.execute([self.total, self.base])
    }
}

/// The total of the rows as they are, which must be the seal's.
pub(super) fn verified_total(connection: &Connection) -> Result<i64, Fault> {
    let seal = Seal::read(connection)?;
    let mut total = 0_i64;
    for table in TABLES.into_iter().chain(seal.map(|_| "records")) {
        let mut statement = connection.prepare(&format!("SELECT checksum FROM {table}"))?;
        for checksum in statement.query_map([], |row| row.get(0))? {
            total = total.wrapping_add(checksum?);
        }
    }
    match seal {
        Some(seal) if seal.total != total => Err(Fault::Damage("its rows are not of one revision".into())),
        _ => Ok(total),
    }
}
