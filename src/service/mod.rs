//! The HTTP API and the workbench's page. docs/http.md and openapi.json describe the routes.

mod access;
mod edits;
mod events;
mod extract;
mod feed;
mod files;
mod hub;
mod inquiry;
mod intake;
mod page;
mod patch;
mod problem;
mod reads;
mod routes;
mod server;

pub(crate) use access::Access;
pub(crate) use intake::take_verses;
pub(crate) use server::Service;
