//! `morphflow serve`: the workbench and the HTTP API.

use std::io::{self, Write};
use std::net::{SocketAddr, TcpListener, ToSocketAddrs};
use std::sync::mpsc::sync_channel;

use super::Outcome;
use super::input::warn;
use super::interrupt::on_interrupt;
use super::live::LiveArgs;
use crate::service::{Access, Service, take_verses};

/// With more requests than this waiting for the engine, the next is asked to come back.
const QUEUE: usize = 1024;

/// The options of `morphflow serve`.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// The address and port, or just the port; 0 takes any that is free
    #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1:7878", value_parser = address)]
    listen: SocketAddr,
    /// The secret that clients must show; needed on any address but loopback
    #[arg(long, value_name = "SECRET", env = "MORPHFLOW_TOKEN", hide_env_values = true)]
    token: Option<String>,
    /// Also take each line of standard input as a verse
    #[arg(long)]
    text: bool,
    #[command(flatten)]
    live: LiveArgs,
}

fn address(text: &str) -> Result<SocketAddr, &'static str> {
    let found = match text.parse::<u16>() {
        Ok(port) => ("127.0.0.1", port).to_socket_addrs(),
        Err(_) => text.to_socket_addrs(),
    };
    let preferred = found.ok().and_then(|found| found.min_by_key(SocketAddr::is_ipv6));
    preferred.ok_or("expected an address and a port, such as 127.0.0.1:7878")
}

/// Serves until Ctrl-C.
pub fn run(args: Args) -> Outcome {
    let access = Access::new(args.listen, args.token)?;
    let listener = TcpListener::bind(args.listen)
        .map_err(|error| format!("cannot listen on {}: {error}; give --listen another port", args.listen))?;
    let address = listener.local_addr()?;
    let (sender, inbox) = sync_channel(QUEUE);
    let session = args.live.start(false, &sender)?;
    let mut notes = format!("listening on http://{address}/\n");
    if access.has_token() {
        notes += "in a browser, add ?token= and the token to that address\n";
    }
    if session.setup.store.is_none() {
        notes += "edits are lost when this stops; to keep them, give --store FILE\n";
    }
    if args.text {
        let jobs = sender.clone();
        std::thread::spawn(move || {
            take_verses(io::stdin().lock(), &jobs)
                .map_err(|error| warn(format!("cannot read the input: {error}")))
        });
    }
    let service = Service::start(session, listener, access, sender)?;
    on_interrupt(service.stopper())?;
    let _ = io::stderr().write_all(notes.as_bytes());
    Ok(service.run(&inbox)?)
}
