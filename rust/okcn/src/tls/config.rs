//! Configurations that add okcn's groups and take nothing away.

use std::sync::Arc;

use rustls::crypto::{CryptoProvider, SupportedKxGroup};
use rustls::server::ClientHello;
use rustls::{ClientConfig, Error, ServerConfig};

use super::group::{X25519Okcn, is_okcn};
use super::key_shares::OkcnAndUsual;
use super::tls12_only::tls12_only;

/// Both of okcn's groups. Keep it in a `static`, because rustls needs groups that last for ever.
#[derive(Debug)]
pub struct Groups([X25519Okcn; 2]);

/// A server's two configurations: one for clients that offer okcn, and one for the rest.
///
/// One would not do, because a rustls server ranks P-384 and the ML-KEM groups above any private
/// group. So read each client's hello with a [`rustls::server::Acceptor`], and then
/// [`choose`](Self::choose).
#[derive(Clone, Debug)]
pub struct ServerConfigs {
    okcn: Arc<ServerConfig>,
    ordinary: Arc<ServerConfig>,
}

impl Groups {
    /// Takes the X25519 group of a crypto provider, such as `aws_lc_rs::kx_group::X25519`.
    pub const fn new(x25519: &'static dyn SupportedKxGroup) -> Self {
        Self([X25519Okcn::akcn_rlwr_1024(x25519), X25519Okcn::new(x25519)])
    }

    /// The two groups, the preferred one first. As a provider's `kx_groups`, they forbid fallback.
    pub fn to_vec(&'static self) -> Vec<&'static dyn SupportedKxGroup> {
        self.0.iter().map(|group| group as _).collect()
    }

    /// A client that offers okcn ahead of all of `provider`'s groups.
    ///
    /// `build` makes the configuration as usual, from the provider that it is given. Its
    /// `kx_selector` is then replaced by one that adds okcn's key share to rustls's usual ones.
    pub fn client_config<E: From<Error>>(
        &'static self,
        provider: CryptoProvider,
        build: impl FnOnce(Arc<CryptoProvider>) -> Result<ClientConfig, E>,
    ) -> Result<ClientConfig, E> {
        let mut config = build(self.ahead_of(provider)?)?;
        config.kx_selector = &OkcnAndUsual;
        Ok(config)
    }

    /// A server that uses okcn with each client that offers it, and `provider`'s groups otherwise.
    ///
    /// `build` is called twice, and makes a configuration as usual from the provider that it is
    /// given. The two then share their session store and ticketer.
    pub fn server_configs<E: From<Error>>(
        &'static self,
        mut provider: CryptoProvider,
        mut build: impl FnMut(Arc<CryptoProvider>) -> Result<ServerConfig, E>,
    ) -> Result<ServerConfigs, E> {
        let ordinary = build(Arc::new(provider.clone()))?;

        // The hello does not show the version, and a client that lists okcn may end up in TLS 1.2.
        provider.kx_groups = provider.kx_groups.into_iter().map(tls12_only).collect();
        let mut okcn = build(self.ahead_of(provider)?)?;
        okcn.session_storage = ordinary.session_storage.clone();
        okcn.ticketer = ordinary.ticketer.clone();

        Ok(ServerConfigs {
            okcn: Arc::new(okcn),
            ordinary: Arc::new(ordinary),
        })
    }

    fn ahead_of(&'static self, mut provider: CryptoProvider) -> Result<Arc<CryptoProvider>, Error> {
        // A wrong argument to `new` shows here, and not in each handshake.
        self.0[0].x25519()?;
        provider.kx_groups.retain(|group| !is_okcn(group.name()));
        provider.kx_groups.splice(..0, self.to_vec());
        Ok(Arc::new(provider))
    }
}

impl ServerConfigs {
    /// The configuration for this client, to give to `Accepted::into_connection`.
    pub fn choose(&self, hello: &ClientHello<'_>) -> Arc<ServerConfig> {
        let offered = hello.named_groups().unwrap_or_default();
        if offered.iter().copied().any(is_okcn) {
            self.okcn.clone()
        } else {
            self.ordinary.clone()
        }
    }
}
