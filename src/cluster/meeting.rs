//! Connecting every process to every other, and agreeing on the job.

use std::io::{self, Read, Write};
use std::net::{TcpListener, TcpStream, ToSocketAddrs};
use std::time::{Duration, Instant};

use morphflow_dataflows::Network;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use timely::communication::Hooks;
use timely::communication::allocator::zero_copy::initialize::initialize_networking_from_sockets;
use timely::communication::allocator::{AllocatorBuilder, ProcessBuilder};

use super::Cluster;
use crate::{Error, Settings};

const RETRY_AFTER: Duration = Duration::from_millis(20);
/// How long a caller has to say who it is, so that a stray connection holds nobody up.
const GREETING_TIME: Duration = Duration::from_secs(2);
const MAX_MESSAGE_BYTES: u64 = 1 << 16;

/// What every process must run alike. The first tells the others.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Job {
    pub settings: Settings,
    /// In each process.
    pub workers: usize,
    pub candidates: bool,
    pub lexemes: bool,
}

/// What a process says when it calls an earlier one.
#[derive(Serialize, Deserialize)]
struct Greeting {
    build: String,
    processes: usize,
    process: usize,
}

/// The first process answers with the job, the others with nothing, and any may refuse.
type Answer = Result<Option<Job>, String>;

/// Waits, as the first process, for all the others.
pub(crate) fn lead(cluster: &Cluster, job: &Job) -> Result<Network, Error> {
    meet(cluster, 0, Some(job.clone())).map(|(network, _)| network)
}

/// Works as a later process until the first is done.
pub(crate) fn assist(cluster: &Cluster, process: usize) -> Result<(), Error> {
    let (network, job) = meet(cluster, process, None)?;
    job.start(network)?.assist().map_err(|_| lost_peer())
}

pub(crate) fn lost_peer() -> Error {
    Error::Stopped("lost contact with another process of the cluster; start them all again".to_owned())
}

fn build() -> String {
    let encoding = if cfg!(feature = "abomonation") { " with abomonation" } else { "" };
    format!("morphflow {}{encoding}", env!("CARGO_PKG_VERSION"))
}

fn meet(cluster: &Cluster, process: usize, mut job: Option<Job>) -> Result<(Network, Job), Error> {
    let meeting = Meeting { cluster, process, deadline: Instant::now() + cluster.patience };
    let own = &cluster.addresses[process];
    let listener =
        TcpListener::bind(own).and_then(|listener| listener.set_nonblocking(true).map(|()| listener));
    let listener = listener.map_err(|error| {
        Error::Stopped(format!("cannot listen on {own} as process {process}: {error}; check the host file"))
    })?;
    let mut sockets: Vec<Option<TcpStream>> = cluster.addresses.iter().map(|_| None).collect();
    for (earlier, socket) in sockets.iter_mut().enumerate().take(process) {
        let (stream, told) = meeting.call(earlier)?;
        job = job.or(told);
        *socket = Some(stream);
    }
    let job = job.ok_or_else(lost_peer)?;
    while let Some(missing) = (process + 1..sockets.len()).find(|&later| sockets[later].is_none()) {
        meeting.check_time(missing, "it never called")?;
        match listener.accept() {
            Ok((stream, _)) => meeting.answer(stream, &job, &mut sockets)?,
            Err(_) => std::thread::sleep(RETRY_AFTER),
        }
    }
    let network = hand_over(sockets, process, job.workers).map_err(|_| lost_peer())?;
    Ok((network, job))
}

fn hand_over(sockets: Vec<Option<TcpStream>>, process: usize, workers: usize) -> io::Result<Network> {
    for socket in sockets.iter().flatten() {
        socket.set_read_timeout(None)?;
        socket.set_nodelay(true)?;
        // Without this, a peer whose machine vanishes would be waited for until the end of time.
        let probes = socket2::TcpKeepalive::new()
            .with_time(Duration::from_secs(15))
            .with_interval(Duration::from_secs(5));
        socket2::SockRef::from(socket).set_tcp_keepalive(&probes)?;
    }
    let hooks = Hooks::default();
    let threads = ProcessBuilder::new_typed_vector(workers, hooks.refill.clone(), hooks.spill.clone());
    let (builders, guard) = initialize_networking_from_sockets(threads, sockets, process, workers, hooks)?;
    Ok(Network::from_timely(builders.into_iter().map(AllocatorBuilder::Tcp).collect(), Box::new(guard)))
}

struct Meeting<'a> {
    cluster: &'a Cluster,
    process: usize,
    deadline: Instant,
}

impl Meeting<'_> {
    fn time_left(&self) -> Duration {
        self.deadline.saturating_duration_since(Instant::now()).max(RETRY_AFTER)
    }

    fn check_time(&self, awaited: usize, reason: impl std::fmt::Display) -> Result<(), Error> {
        if Instant::now() < self.deadline {
            return Ok(());
        }
        let (address, seconds) = (&self.cluster.addresses[awaited], self.cluster.patience.as_secs());
        Err(Error::Stopped(format!(
            "gave up on process {awaited} at {address} after {seconds} s ({reason}); start it, or raise --connect-timeout"
        )))
    }

    fn call(&self, earlier: usize) -> Result<(TcpStream, Option<Job>), Error> {
        loop {
            match self.try_call(earlier) {
                Ok((stream, Ok(job))) => return Ok((stream, job)),
                Ok((_, Err(refusal))) => return Err(Error::Stopped(refusal)),
                Err(error) => self.check_time(earlier, error)?,
            }
            std::thread::sleep(RETRY_AFTER);
        }
    }

    fn try_call(&self, earlier: usize) -> io::Result<(TcpStream, Answer)> {
        let mut connected = Err(io::ErrorKind::NotFound.into());
        for address in self.cluster.addresses[earlier].to_socket_addrs()? {
            connected = connected.or_else(|_| TcpStream::connect_timeout(&address, self.time_left()));
        }
        let mut stream = connected?;
        stream.set_read_timeout(Some(self.time_left()))?;
        send(
            &mut stream,
            &Greeting { build: build(), processes: self.cluster.addresses.len(), process: self.process },
        )?;
        let answer = receive(&mut stream)?;
        Ok((stream, answer))
    }

    /// Files the caller's socket under its number. What is no morphflow process is hung up on.
    fn answer(
        &self,
        mut stream: TcpStream,
        job: &Job,
        sockets: &mut [Option<TcpStream>],
    ) -> Result<(), Error> {
        let prepared =
            stream.set_nonblocking(false).and_then(|()| stream.set_read_timeout(Some(GREETING_TIME)));
        let Ok(Greeting { build: theirs, processes, process }) = prepared.and_then(|()| receive(&mut stream))
        else {
            return Ok(());
        };
        let answer: Answer = if theirs != build() {
            Err(format!(
                "process {process} is {theirs}, and process {} is {}; use one build everywhere",
                self.process,
                build()
            ))
        } else if processes != sockets.len()
            || process <= self.process
            || !matches!(sockets.get(process), Some(None))
        {
            Err(format!(
                "process {process} of {processes} is not expected; give all the same host file and each its own --process"
            ))
        } else {
            Ok((self.process == 0).then(|| job.clone()))
        };
        let sent = send(&mut stream, &answer);
        answer.map_err(Error::Stopped)?;
        sockets[process] = sent.is_ok().then_some(stream);
        Ok(())
    }
}

fn send(stream: &mut TcpStream, message: &impl Serialize) -> io::Result<()> {
    let bytes = serde_json::to_vec(message)?;
    stream.write_all(&[&(bytes.len() as u64).to_le_bytes(), &bytes[..]].concat())
}

/// Reads no byte past the message, since what follows is timely's.
fn receive<T: DeserializeOwned>(stream: &mut TcpStream) -> io::Result<T> {
    let mut length = [0; 8];
    stream.read_exact(&mut length)?;
    let mut bytes = Vec::new();
    stream.take(u64::from_le_bytes(length).min(MAX_MESSAGE_BYTES)).read_to_end(&mut bytes)?;
    Ok(serde_json::from_slice(&bytes)?)
}
