//! Made-up trees that are compiled in, so that there is something to try at once.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Sample {
    Music,
}

impl Sample {
    pub const ALL: [Self; 1] = [Self::Music];

    /// What follows `sample:` on the command line.
    pub fn name(self) -> &'static str {
        self.file_name().split('.').next().unwrap_or_default()
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Music => "Sample music library",
        }
    }

    pub(super) fn file_name(self) -> &'static str {
        match self {
            Self::Music => "music.txt",
        }
    }

    pub(super) fn text(self) -> &'static str {
        match self {
            Self::Music => include_str!("../../assets/samples/music.txt"),
        }
    }
}

impl FromStr for Sample {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let known = || Self::ALL.map(|sample| format!("sample:{}", sample.name())).join(", ");
        Self::ALL
            .into_iter()
            .find(|sample| sample.name() == name)
            .ok_or_else(|| format!("there is no such sample; try {}", known()))
    }
}
