//! Making a store, and bringing an older one to the present format.

use rusqlite::Connection;
use serde_json::Value;

use super::checksum::checksum;
use super::file::{APPLICATION_ID, FORMAT, Fault, format_of};
use super::seal::{Seal, verified_total};
use crate::{Method, Settings};

/// Makes an empty database a store.
pub(super) fn create(connection: &mut Connection, settings: &Settings) -> Result<(), Fault> {
    let transaction = connection.transaction()?;
    transaction.execute_batch(include_str!("format-1.sql"))?;
    transaction.pragma_update(None, "application_id", APPLICATION_ID)?;
    let json = options_in_use(settings)?.to_string();
    let sum = checksum(&[b"settings", json.as_bytes()]);
    transaction.execute("INSERT INTO properties VALUES ('settings', ?, ?)", (json, sum))?;
    add_format_2(&transaction)?;
    Ok(transaction.commit()?)
}

/// All of it happens, or none. No row of the older format changes.
pub(super) fn upgrade(connection: &mut Connection) -> Result<(), Fault> {
    let transaction = connection.transaction()?;
    if format_of(&transaction)? < FORMAT {
        add_format_2(&transaction)?;
    }
    Ok(transaction.commit()?)
}

fn add_format_2(connection: &Connection) -> Result<(), Fault> {
    let total = verified_total(connection)?;
    connection.execute_batch(include_str!("format-2.sql"))?;
    Seal { total, base: total }.write(connection)?;
    Ok(connection.pragma_update(None, "user_version", 2)?)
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
