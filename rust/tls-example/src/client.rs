//! The client of `docs/tls.md`.

use okcn::tls::Groups;
use rustls::crypto::aws_lc_rs;
use rustls::{ClientConfig, RootCertStore};

static OKCN: Groups = Groups::one_packet(aws_lc_rs::kx_group::X25519);

/// Use the result like any other `ClientConfig`.
pub fn config(roots: RootCertStore) -> Result<ClientConfig, rustls::Error> {
    OKCN.client_config(aws_lc_rs::default_provider(), |provider| {
        Ok(ClientConfig::builder_with_provider(provider)
            .with_safe_default_protocol_versions()?
            .with_root_certificates(roots)
            .with_no_client_auth())
    })
}
