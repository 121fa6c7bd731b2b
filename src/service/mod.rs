//! The HTTP API and the workbench's page. docs/http.md and openapi.json describe the routes.

mod access;
mod documents;
mod downloads;
mod edits;
mod events;
mod examples;
mod extract;
mod feed;
mod hub;
mod inquiry;
mod intake;
mod page;
mod patch;
mod problem;
mod reads;
mod routes;
mod server;
mod upload;
mod verses;
mod words;

pub(crate) use access::Access;
pub(crate) use intake::take_verses;
pub(crate) use server::Service;
