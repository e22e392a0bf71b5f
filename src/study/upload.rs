//! Sends logs by HTTP PUT to the server that a researcher names. There is no default address.
//!
//! The address is that of a folder, and the log's name goes at the end of its path:
//!
//! ```text
//! https://example.org/logs/?token=abc  →  PUT https://example.org/logs/erelt-p1.jsonl?token=abc
//! ```

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;
use std::{fs, thread};

use percent_encoding::{NON_ALPHANUMERIC, percent_encode};
use ureq::http::uri::InvalidUri;
use ureq::http::{StatusCode, Uri};
use ureq::tls::{PemItem, RootCerts, TlsConfig, TlsConfigBuilder, parse_pem};

use crate::os::ShowPath;
use crate::source::Problem;

/// How often a log is sent before giving up.
const ATTEMPTS: u32 = 4;
/// The pause after the first failed attempt. Each further one is twice as long.
const FIRST_PAUSE: Duration = Duration::from_millis(500);

#[derive(Debug, thiserror::Error)]
pub enum UploadError {
    #[error("`{address}` is not an address: {cause}")]
    InvalidAddress { address: String, cause: InvalidUri },
    #[error("`{address}` must start with http:// or https://")]
    UnsupportedScheme { address: String },
    #[error("this processor lacks the instructions that HTTPS needs here")]
    UnsupportedProcessor,
    #[error("certificate {number} cannot be read: {cause}")]
    InvalidCertificate { number: usize, cause: ureq::Error },
    #[error("the file of certificates holds none in PEM form")]
    NoCertificates,
    #[error("cannot read {}: {problem}", .log.shown())]
    UnreadableLog { log: PathBuf, problem: Problem },
    #[error("{} was not sent: {cause}", .log.shown())]
    Refused { log: PathBuf, cause: RequestError },
    #[error("{} was not sent in {ATTEMPTS} attempts: {cause}", .log.shown())]
    OutOfAttempts { log: PathBuf, cause: RequestError },
}

/// Why one attempt failed.
#[derive(Debug, thiserror::Error)]
pub enum RequestError {
    #[error("the server answers {0}")]
    Status(StatusCode),
    #[error(transparent)]
    Transport(#[from] ureq::Error),
}

impl RequestError {
    fn is_worth_retrying(&self) -> bool {
        match self {
            Self::Status(StatusCode::REQUEST_TIMEOUT | StatusCode::TOO_MANY_REQUESTS) => true,
            Self::Status(status) => status.is_server_error(),
            Self::Transport(_) => true,
        }
    }
}

/// A place that logs can be sent to.
pub struct Server {
    agent: ureq::Agent,
    /// The address without a slash at its end, a query or a fragment.
    folder: String,
    /// Empty, or with its question mark.
    query: String,
}

impl Server {
    /// `timeout` is for each attempt. `authorities` are PEM certificates to trust in place of the
    /// public ones.
    pub fn new(
        address: &str,
        timeout: Duration,
        authorities: Option<&str>,
    ) -> Result<Self, UploadError> {
        // A fragment is no part of what a server is asked for, and a log's name must not end up
        // in it.
        let target = address.split('#').next().unwrap_or_default();
        let uri: Uri = target
            .parse()
            .map_err(|cause| UploadError::InvalidAddress {
                address: address.to_owned(),
                cause,
            })?;

        let tls = match uri.scheme_str() {
            Some("http") => TlsConfig::builder(),
            Some("https") => with_ciphers(TlsConfig::builder())?,
            _ => {
                let address = address.to_owned();
                return Err(UploadError::UnsupportedScheme { address });
            }
        };
        let roots = match authorities {
            Some(bundle) => read_certificates(bundle)?,
            None => RootCerts::WebPki,
        };
        let config = ureq::config::Config::builder()
            .timeout_global(Some(timeout))
            // A redirect would send the log somewhere that the participant was not told of.
            .max_redirects(0)
            .http_status_as_error(false)
            .tls_config(tls.root_certs(roots).build())
            .build();

        let query_start = target.find('?').unwrap_or(target.len());
        let (folder, query) = target.split_at(query_start);
        Ok(Self {
            agent: config.into(),
            folder: folder.trim_end_matches('/').to_owned(),
            query: query.to_owned(),
        })
    }

    /// Tries again, after ever longer pauses, unless the server has refused. The file stays.
    pub fn send(&self, log: &Path) -> Result<(), UploadError> {
        let bytes = fs::read(log).map_err(|error| UploadError::UnreadableLog {
            log: log.to_owned(),
            problem: error.into(),
        })?;
        let address = self.address_of(log);

        let mut attempt = 1;
        let mut pause = FIRST_PAUSE;
        while let Err(cause) = self.put(&address, &bytes) {
            if !cause.is_worth_retrying() {
                let log = log.to_owned();
                return Err(UploadError::Refused { log, cause });
            }
            if attempt == ATTEMPTS {
                let log = log.to_owned();
                return Err(UploadError::OutOfAttempts { log, cause });
            }

            thread::sleep(pause);
            pause *= 2;
            attempt += 1;
        }
        Ok(())
    }

    fn address_of(&self, log: &Path) -> String {
        let name = log.file_name().unwrap_or_default().as_encoded_bytes();
        let name = percent_encode(name, NON_ALPHANUMERIC).to_string();
        let name = name.replace("%2E", ".").replace("%2D", "-");
        format!("{}/{name}{}", self.folder, self.query)
    }

    fn put(&self, address: &str, bytes: &[u8]) -> Result<(), RequestError> {
        let status = self.agent.put(address).send(bytes)?.status();
        if !status.is_success() {
            return Err(RequestError::Status(status));
        }
        Ok(())
    }
}

/// Every certificate of a bundle. Whatever else is in it, such as a key, is passed over.
fn read_certificates(bundle: &str) -> Result<RootCerts, UploadError> {
    let mut certificates = Vec::new();
    for item in parse_pem(bundle.as_bytes()) {
        let item = item.map_err(|cause| UploadError::InvalidCertificate {
            number: certificates.len() + 1,
            cause,
        })?;
        if let PemItem::Certificate(certificate) = item {
            certificates.push(certificate);
        }
    }

    if certificates.is_empty() {
        return Err(UploadError::NoCertificates);
    }
    Ok(RootCerts::new_with_certs(&certificates))
}

/// The ciphers are graviola's, which needs no C compiler, but only runs on these processors.
fn with_ciphers(tls: TlsConfigBuilder) -> Result<TlsConfigBuilder, UploadError> {
    let provider = cfg_select! {
        target_arch = "x86_64" => {
            (is_x86_feature_detected!("avx2") && is_x86_feature_detected!("adx"))
                .then(rustls_graviola::default_provider)
        }
        target_arch = "aarch64" => {
            std::arch::is_aarch64_feature_detected!("aes").then(rustls_graviola::default_provider)
        }
        _ => None,
    };
    let provider = provider.ok_or(UploadError::UnsupportedProcessor)?;
    Ok(tls.unversioned_rustls_crypto_provider(Arc::new(provider)))
}
