//! `morphflow serve`, through the real binary on loopback.

pub mod client;
mod events;
mod files;
mod guards;
mod routes;
