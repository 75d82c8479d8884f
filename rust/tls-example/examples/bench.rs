//! Full TLS 1.3 handshakes a second in rustls, with both ends on one thread and no network.
//!
//! The groups take turns, so that a change in the machine's speed touches all alike.

use std::error::Error;
use std::sync::Arc;
use std::time::{Duration, Instant};

use okcn::tls::X25519Okcn;
use rustls::client::Resumption;
use rustls::crypto::SupportedKxGroup;
use rustls::crypto::aws_lc_rs::kx_group::{X25519, X25519MLKEM768};
use rustls::version::TLS13;
use rustls::{ClientConfig, ClientConnection, Connection, ServerConfig, ServerConnection};
use tls_example::{HOST, Identity, provider};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const ROUNDS: usize = 101;
const HANDSHAKES_A_ROUND: u32 = 50;

static GROUPS: [(&str, &dyn SupportedKxGroup); 4] = [
    ("X25519", X25519),
    ("X25519MLKEM768", X25519MLKEM768),
    ("x25519_akcnrlwr1024", &X25519Okcn::akcn_rlwr_1024(X25519)),
    ("x25519_okcnsec837", &X25519Okcn::new(X25519)),
];

/// Two ends that know one group, and never resume.
struct Ends {
    client: Arc<ClientConfig>,
    server: Arc<ServerConfig>,
}

impl Ends {
    fn new(identity: &Identity, group: &'static dyn SupportedKxGroup) -> Result<Self> {
        let provider = Arc::new(provider(&[group]));
        let mut client = identity.client(provider.clone(), &[&TLS13])?;
        let mut server = identity.server(provider, &[&TLS13])?;
        client.resumption = Resumption::disabled();
        server.send_tls13_tickets = 0;
        Ok(Self {
            client: client.into(),
            server: server.into(),
        })
    }

    fn shake_hands(&self) -> Result<()> {
        let mut client = ClientConnection::new(self.client.clone(), HOST.try_into()?)?.into();
        let mut server = ServerConnection::new(self.server.clone())?.into();
        deliver(&mut client, &mut server)?;
        deliver(&mut server, &mut client)?;
        deliver(&mut client, &mut server)?;
        assert!(!client.is_handshaking() && !server.is_handshaking());
        Ok(())
    }

    fn time_round(&self) -> Result<Duration> {
        let start = Instant::now();
        (0..HANDSHAKES_A_ROUND).try_for_each(|_| self.shake_hands())?;
        Ok(start.elapsed())
    }
}

fn deliver(from: &mut Connection, to: &mut Connection) -> Result<()> {
    let mut flight = Vec::new();
    while from.wants_write() {
        from.write_tls(&mut flight)?;
    }
    let mut unread = flight.as_slice();
    while !unread.is_empty() {
        to.read_tls(&mut unread)?;
        to.process_new_packets()?;
    }
    Ok(())
}

fn main() -> Result<()> {
    let identity = Identity::generate()?;
    let mut contenders = Vec::new();
    for (name, group) in GROUPS {
        contenders.push((name, Ends::new(&identity, group)?, Vec::new()));
    }
    for _ in 0..ROUNDS {
        for (_, ends, times) in &mut contenders {
            times.push(ends.time_round()?);
        }
    }
    for (name, _, mut times) in contenders {
        times.sort();
        let rate = f64::from(HANDSHAKES_A_ROUND) / times[ROUNDS / 2].as_secs_f64();
        println!("rustls   {name:20} {rate:6.0} handshakes a second");
    }
    Ok(())
}
