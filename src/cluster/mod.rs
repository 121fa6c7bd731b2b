//! One job across several processes, over timely's own networking.
//!
//! Timely's start-up prints to standard output and waits for ever, so the sockets are connected
//! here and then handed to it.

mod hosts;
mod meeting;

pub(crate) use hosts::Cluster;
pub(crate) use meeting::{Job, assist, lead, lost_peer};
