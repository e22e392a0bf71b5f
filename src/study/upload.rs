//! Sends logs by HTTP PUT to the server that a researcher names. There is no default address.

use std::path::Path;
use std::time::Duration;

use ureq::tls::{PemItem, RootCerts, TlsConfig, TlsConfigBuilder, parse_pem};

use crate::source::Problem;

const ATTEMPTS: u32 = 4;
const FIRST_PAUSE: Duration = Duration::from_millis(500);

pub struct Server {
    agent: ureq::Agent,
    /// The address without a slash at its end, a query or a fragment.
    folder: String,
    /// Empty, or with its question mark.
    query: String,
}

impl Server {
    /// `authorities` are PEM certificates to trust in place of the public ones.
    pub fn new(
        address: &str,
        patience: Duration,
        authorities: Option<&str>,
    ) -> Result<Self, String> {
        // A fragment is no part of what a server is asked for, and a log's name must not end up in it.
        let target = address.split('#').next().unwrap_or_default();
        let uri: ureq::http::Uri = target
            .parse()
            .map_err(|error| format!("`{address}` is not an address: {error}"))?;
        let tls = match uri.scheme_str() {
            Some("http") => TlsConfig::builder(),
            Some("https") => with_ciphers(TlsConfig::builder())?,
            _ => return Err(format!("`{address}` must start with http:// or https://")),
        };
        let (folder, query) = target.split_at(target.find('?').unwrap_or(target.len()));
        let roots = authorities.map_or(Ok(RootCerts::WebPki), read_certificates)?;
        // A redirect would send the log somewhere that the participant was not told of.
        let config = ureq::config::Config::builder()
            .timeout_global(Some(patience))
            .max_redirects(0)
            .http_status_as_error(false);
        Ok(Self {
            agent: config
                .tls_config(tls.root_certs(roots).build())
                .build()
                .into(),
            folder: folder.trim_end_matches('/').to_owned(),
            query: query.to_owned(),
        })
    }

    /// Tries again, after ever longer pauses, unless the server has refused. The file stays.
    pub fn send(&self, log: &Path) -> Result<(), String> {
        let bytes = std::fs::read(log)
            .map_err(|error| format!("cannot read {}: {}", log.display(), Problem::from(error)))?;
        let name = log.file_name().unwrap_or_default().as_encoded_bytes();
        let name = percent_encoding::percent_encode(name, percent_encoding::NON_ALPHANUMERIC)
            .to_string()
            .replace("%2E", ".")
            .replace("%2D", "-");
        let address = format!("{}/{name}{}", self.folder, self.query);
        let mut cause = String::new();
        for attempt in 0..ATTEMPTS {
            std::thread::sleep(FIRST_PAUSE * ((1 << attempt) / 2));
            match self
                .agent
                .put(&address)
                .send(&bytes[..])
                .map(|answer| answer.status())
            {
                Ok(status) if status.is_success() => return Ok(()),
                Ok(status) if status.is_server_error() || [408, 429].contains(&status.as_u16()) => {
                    cause = format!("the server answers {status}");
                }
                Ok(status) => {
                    return Err(format!(
                        "{} was not sent: the server answers {status}",
                        log.display()
                    ));
                }
                Err(error) => cause = error.to_string(),
            }
        }
        Err(format!(
            "{} was not sent in {ATTEMPTS} attempts: {cause}",
            log.display()
        ))
    }
}

/// Every certificate of a bundle. Whatever else is in it, such as a key or comments, is passed over.
fn read_certificates(bundle: &str) -> Result<RootCerts, String> {
    let mut certificates = Vec::new();
    for item in parse_pem(bundle.as_bytes()) {
        match item {
            Ok(PemItem::Certificate(certificate)) => certificates.push(certificate),
            Ok(_) => {}
            Err(error) => {
                return Err(format!(
                    "certificate {} cannot be read: {error}",
                    certificates.len() + 1
                ));
            }
        }
    }
    if certificates.is_empty() {
        return Err("the file of certificates holds none in PEM form".to_owned());
    }
    Ok(RootCerts::new_with_certs(&certificates))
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
