//! The samples are made-up trees that are compiled in, so that there is something to try at once.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Sample {
    Music,
    Menu,
    University,
    Stocks,
}

impl Sample {
    pub const ALL: [Self; 4] = [Self::Music, Self::Menu, Self::University, Self::Stocks];

    /// What follows `sample:` on the command line.
    pub fn name(self) -> &'static str {
        self.file_name().split('.').next().unwrap_or_default()
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Music => "Sample music library",
            Self::Menu => "Sample phone menu",
            Self::University => "Sample university",
            Self::Stocks => "Sample stock market",
        }
    }

    /// The attribute that it is coloured by unless the user chooses another. It is then a map,
    /// in which area shows weight.
    pub fn color(self) -> Option<&'static str> {
        match self {
            Self::Stocks => Some("change"),
            _ => None,
        }
    }

    pub(super) fn file_name(self) -> &'static str {
        match self {
            Self::Music => "music.txt",
            Self::Menu => "menu.xml",
            Self::University => "university.txt",
            Self::Stocks => "stocks.csv",
        }
    }

    pub(super) fn text(self) -> &'static str {
        match self {
            Self::Music => include_str!("../../assets/samples/music.txt"),
            Self::Menu => include_str!("../../assets/samples/menu.xml"),
            Self::University => include_str!("../../assets/samples/university.txt"),
            Self::Stocks => include_str!("../../assets/samples/stocks.csv"),
        }
    }
}

impl FromStr for Sample {
    type Err = UnknownSample;

    fn from_str(name: &str) -> Result<Self, UnknownSample> {
        Self::ALL
            .into_iter()
            .find(|sample| sample.name() == name)
            .ok_or(UnknownSample)
    }
}

#[derive(Debug, thiserror::Error)]
#[error("there is no such sample; try {}", list_samples())]
pub struct UnknownSample;

fn list_samples() -> String {
    let arguments = Sample::ALL.map(|sample| format!("sample:{}", sample.name()));
    arguments.join(", ")
}
