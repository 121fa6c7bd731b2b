//! Reading a store, and noticing damage.

use rusqlite::{Connection, OptionalExtension, Params};
use serde::de::DeserializeOwned;

use super::checksum::checksum;
use super::file::{Fault, MODEL_ENCODING, format_of};
use super::seal::verified_total;
use crate::engine::Saved;
use crate::{Figures, Settings};

pub(super) fn settings(connection: &Connection) -> Result<Settings, Fault> {
    let json = property(connection, "settings")?.ok_or_else(|| Fault::Damage("it has no settings".into()))?;
    Ok(serde_json::from_str(&json)?)
}

pub(super) fn figures(connection: &Connection, revision: u64) -> Result<Option<Figures>, Fault> {
    let query = "SELECT json, checksum FROM revisions WHERE revision = ?";
    let mut found = rows(connection, query, [revision.cast_signed()])?;
    Ok(found.pop().map(|[json]| serde_json::from_str(&json)).transpose()?)
}

/// The last revision, once the whole file is found sound.
pub(super) fn saved(connection: &Connection) -> Result<Saved, Fault> {
    let verdict: String = connection.query_row("PRAGMA integrity_check(1)", [], |row| row.get(0))?;
    if verdict != "ok" {
        return Err(Fault::Damage(verdict.lines().last().unwrap_or_default().to_owned()));
    }
    verified_total(connection)?;
    let mut saved = Saved::default();
    let (mut last, mut revisions) = (None, 0);
    each_row(connection, "SELECT json, checksum FROM revisions ORDER BY revision", [], |[json]| {
        (last, revisions) = (Some(json), revisions + 1);
    })?;
    saved.figures = last.map(|json| serde_json::from_str(&json)).transpose()?.unwrap_or_default();
    if revisions != saved.figures.revision {
        return Err(Fault::Damage("some of its revisions are missing".into()));
    }
    each_row(connection, "SELECT id, text, checksum FROM verses ORDER BY place", [], |[id, text]| {
        saved.verses.push((id, text));
    })?;
    each_row(connection, "SELECT lemma, checksum FROM lemmas", [], |[lemma]| saved.lemmas.push(lemma))?;
    for [json] in rows(connection, "SELECT json, checksum FROM corrections", [])? {
        saved.corrections.push(serde_json::from_str(&json)?);
    }
    if (saved.verses.len(), saved.lemmas.len()) != (saved.figures.verses, saved.figures.lemmas) {
        return Err(Fault::Damage("its verses or lemmas are not those of its last revision".into()));
    }
    if format_of(connection)? > 1 {
        each_row(connection, "SELECT kind, key, json, checksum FROM records", [], |[kind, key, json]| {
            saved.records.insert(kind, key, json);
        })?;
    }
    saved.baseline = property(connection, "files")?;
    saved.tagger = model(connection, "tagger", &mut saved.needs_refit)?;
    saved.transducer = model(connection, "transducer", &mut saved.needs_refit)?;
    match property(connection, "drift")?.map(|json| serde_json::from_str(&json)) {
        Some(Ok(drifts)) => saved.drifts = drifts,
        Some(Err(_)) => saved.needs_refit = true,
        None => {}
    }
    Ok(saved)
}

fn property(connection: &Connection, name: &str) -> Result<Option<String>, Fault> {
    let mut found = rows(connection, "SELECT name, json, checksum FROM properties WHERE name = ?", [name])?;
    Ok(found.pop().map(|[_, json]| json))
}

/// A model follows from the rest of the store, so one that cannot be read is no loss.
fn model<M: DeserializeOwned>(
    connection: &Connection,
    name: &str,
    needs_refit: &mut bool,
) -> Result<Option<M>, Fault> {
    let query = "SELECT bytes, checksum FROM models WHERE name = ? AND encoding = ?";
    let row = connection.query_row(query, [name, MODEL_ENCODING], |row| Ok((row.get(0)?, row.get(1)?)));
    let row: Option<(Vec<u8>, i64)> = row.optional()?;
    let model = row.filter(|(bytes, sum)| checksum(&[bytes]) == *sum).and_then(|(bytes, _)| {
        postcard::take_from_bytes(&bytes).ok().and_then(|(model, rest)| rest.is_empty().then_some(model))
    });
    let is_kept = connection.prepare("SELECT 1 FROM models WHERE name = ?")?.exists([name])?;
    *needs_refit |= is_kept && model.is_none();
    Ok(model)
}

fn rows<const N: usize>(
    connection: &Connection,
    query: &str,
    parameters: impl Params,
) -> Result<Vec<[String; N]>, Fault> {
    let mut all = Vec::new();
    each_row(connection, query, parameters, |row| all.push(row))?;
    Ok(all)
}

/// Visits rows of `N` texts and their checksum.
fn each_row<const N: usize>(
    connection: &Connection,
    query: &str,
    parameters: impl Params,
    mut visit: impl FnMut([String; N]),
) -> Result<(), Fault> {
    let mut statement = connection.prepare_cached(query)?;
    let mut rows = statement.query(parameters)?;
    while let Some(row) = rows.next()? {
        let mut texts = [const { String::new() }; N];
        for (column, text) in texts.iter_mut().enumerate() {
            *text = row.get(column)?;
        }
        if checksum(&texts.each_ref().map(String::as_bytes)) != row.get::<_, i64>(N)? {
            return Err(Fault::Damage("a row does not match its checksum".into()));
        }
        visit(texts);
    }
    Ok(())
}
