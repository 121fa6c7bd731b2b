//! `morphflow serve`, through the real binary on loopback.

pub mod client;
mod documents;
mod events;
mod examples;
mod files;
mod guards;
mod routes;
