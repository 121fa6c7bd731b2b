//! The host file.

use std::path::Path;
use std::time::Duration;

use crate::formats::{FileError, read_lines};

/// The processes of a cluster.
#[derive(Clone, Debug)]
pub(crate) struct Cluster {
    /// `host:port` for each, the one that reads the input first.
    pub addresses: Vec<String>,
    /// How long they may take to meet.
    pub patience: Duration,
}

impl Cluster {
    /// Reads a `host:port` a line. Blank lines and `#` comments do not count.
    pub fn read(path: &Path, patience: Duration) -> Result<Self, FileError> {
        let mut addresses: Vec<String> = Vec::new();
        let lines = read_lines(path)?;
        for (place, line) in &lines {
            let address = line.split('#').next().unwrap_or_default().trim();
            let has_port = |(host, port): (&str, &str)| {
                !host.is_empty() && port.parse::<u16>().is_ok_and(|port| port > 0)
            };
            let problem = if address.is_empty() {
                continue;
            } else if address.contains(char::is_whitespace) || !address.rsplit_once(':').is_some_and(has_port)
            {
                format!("expected one host:port, such as 10.0.0.2:2101, but found {address:?}")
            } else if addresses.iter().any(|earlier| earlier == address) {
                format!("{address} is listed twice; give each process a port of its own")
            } else {
                addresses.push(address.to_owned());
                continue;
            };
            return Err(place.clone().malformed(problem));
        }
        if addresses.len() < 2 {
            let place = crate::formats::Place::file(&path.display().to_string());
            return Err(place.malformed("a cluster needs two or more processes; give a host:port a line"));
        }
        Ok(Self { addresses, patience })
    }
}
