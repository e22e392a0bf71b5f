//! Sends logs by HTTP PUT to the server that a researcher names. There is no default address.

use std::path::Path;
use std::time::Duration;

use ureq::tls::{Certificate, RootCerts, TlsConfig, TlsConfigBuilder};

use crate::source::Problem;

const ATTEMPTS: u32 = 4;
const FIRST_PAUSE: Duration = Duration::from_millis(500);

pub struct Server {
    agent: ureq::Agent,
    address: String,
}

impl Server {
    /// `authority` is a PEM certificate to trust in place of the public ones.
    pub fn new(address: &str, patience: Duration, authority: Option<&[u8]>) -> Result<Self, String> {
        let uri: ureq::http::Uri =
            address.parse().map_err(|error| format!("`{address}` is not an address: {error}"))?;
        let tls = match uri.scheme_str() {
            Some("http") if uri.query().is_none() => TlsConfig::builder(),
            Some("https") if uri.query().is_none() => with_ciphers(TlsConfig::builder())?,
            _ => return Err(format!("`{address}` must start with http:// or https://, and have no query")),
        };
        let authority = authority
            .map(Certificate::from_pem)
            .transpose()
            .map_err(|error| format!("the certificate cannot be read: {error}"))?;
        let roots = authority.map_or(RootCerts::WebPki, |certificate| RootCerts::new_with_certs(&[certificate]));
        // A redirect would send the log somewhere that the participant was not told of.
        let config =
            ureq::config::Config::builder().timeout_global(Some(patience)).max_redirects(0).http_status_as_error(false);
        Ok(Self {
            agent: config.tls_config(tls.root_certs(roots).build()).build().into(),
            address: address.trim_end_matches('/').to_owned(),
        })
    }

    /// Tries again, after ever longer pauses, unless the server has refused. The file stays.
    pub fn send(&self, log: &Path) -> Result<(), String> {
        let bytes =
            std::fs::read(log).map_err(|error| format!("cannot read {}: {}", log.display(), Problem::from(error)))?;
        let name = log.file_name().unwrap_or_default().as_encoded_bytes();
        let name = percent_encoding::percent_encode(name, percent_encoding::NON_ALPHANUMERIC)
            .to_string()
            .replace("%2E", ".")
            .replace("%2D", "-");
        let mut cause = String::new();
        for attempt in 0..ATTEMPTS {
            std::thread::sleep(FIRST_PAUSE * ((1 << attempt) / 2));
            match self.agent.put(format!("{}/{name}", self.address)).send(&bytes[..]).map(|answer| answer.status()) {
                Ok(status) if status.is_success() => return Ok(()),
                Ok(status) if status.is_server_error() || [408, 429].contains(&status.as_u16()) => {
                    cause = format!("the server answers {status}");
                }
                Ok(status) => return Err(format!("{} was not sent: the server answers {status}", log.display())),
                Err(error) => cause = error.to_string(),
            }
        }
        Err(format!("{} was not sent in {ATTEMPTS} attempts: {cause}", log.display()))
    }
}

/// graviola needs no C compiler, but only runs on these processors.
fn with_ciphers(tls: TlsConfigBuilder) -> Result<TlsConfigBuilder, String> {
    let provider = cfg_select! {
        target_arch = "x86_64" => (is_x86_feature_detected!("avx2") && is_x86_feature_detected!("adx")).then(rustls_graviola::default_provider),
        target_arch = "aarch64" => std::arch::is_aarch64_feature_detected!("aes").then(rustls_graviola::default_provider),
        _ => None,
    };
    let provider = provider.ok_or("this processor lacks the instructions that HTTPS needs here")?;
    Ok(tls.unversioned_rustls_crypto_provider(std::sync::Arc::new(provider)))
}
