//! Settings as RON. Each field is read on its own, so that a bad one costs only itself.

use std::fmt;

use ron::extensions::Extensions;
use ron::value::RawValue;
use serde::de::{DeserializeOwned, DeserializeSeed, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::{Change, Settings};
use crate::source::{Position, Problem};

const VERSION: u32 = 1;

#[derive(Debug, thiserror::Error)]
#[error("`{name}`: {cause}")]
struct FieldError<'a> {
    name: &'a str,
    cause: FieldFault,
}

#[derive(Debug, thiserror::Error)]
enum FieldFault {
    #[error("the file is from a newer erelt, and only the known fields are used")]
    NewerVersion,
    #[error("there is no such setting")]
    UnknownName,
    #[error("{0}; the default is used")]
    BadValue(Box<ron::Error>),
}

impl Settings {
    /// The settings that the text gives, and what is wrong with it.
    pub fn from_ron(text: &str) -> (Self, Vec<Problem>) {
        let text = text.trim_start_matches('\u{feff}');
        let mut fields = Vec::new();
        let syntax = ron::Options::default().from_str_seed(text, Fields(&mut fields));

        let mut settings = Self::default();
        let mut problems = Vec::new();
        for (name, value) in fields {
            let value = value.trim().get_ron();
            match change(name, value) {
                Ok(Some(change)) => settings.apply(change),
                Ok(None) => {}
                Err(cause) => {
                    let problem = Problem::new(FieldError { name, cause });
                    problems.push(problem.at(line_of(value, text)));
                }
            }
        }

        // An empty file is as good as none.
        if let Err(error) = syntax
            && !text.trim().is_empty()
        {
            problems.push(error.into());
        }
        (settings, problems)
    }

    pub fn to_ron(&self) -> Result<String, ron::Error> {
        let style = ron::ser::PrettyConfig::new().new_line("\n");
        let fields = options().to_string_pretty(self, style)?;
        let start = format!("(\n    version: {VERSION},\n");
        Ok(fields.replacen("(\n", &start, 1) + "\n")
    }
}

/// `part` must be a slice of `text`.
fn line_of(part: &str, text: &str) -> Position {
    let offset = part.as_ptr().addr() - text.as_ptr().addr();
    Position::Line(text[..offset].matches('\n').count() + 1)
}

fn options() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME)
}

/// The field `version` changes nothing.
fn change(name: &str, value: &str) -> Result<Option<Change>, FieldFault> {
    Ok(Some(match name {
        "version" if parse::<u32>(value)? <= VERSION => return Ok(None),
        "version" => return Err(FieldFault::NewerVersion),
        "view" => Change::View(parse(value)?),
        "mode" => Change::Mode(parse(value)?),
        "sort" => Change::Sort(parse(value)?),
        "weight" => Change::Weight(parse(value)?),
        "color" => Change::Color(parse(value)?),
        "theme" => Change::Theme(parse(value)?),
        "palette" => Change::Palette(parse(value)?),
        "text_scale" => Change::TextScale(parse(value)?),
        "root_at" => Change::RootAt(parse(value)?),
        "multicentric_root_at" => Change::MulticentricRootAt(parse(value)?),
        "levels" => Change::Levels(parse(value)?),
        "branches" => Change::Branches(parse(value)?),
        "square" => Change::Square(parse(value)?),
        "hide_dotfiles" => Change::HideDotfiles(parse(value)?),
        "hide_free_space" => Change::HideFreeSpace(parse(value)?),
        "split_tags" => Change::SplitTags(parse(value)?),
        "paisley_outline" => Change::PaisleyOutline(parse(value)?),
        "reduced_motion" => Change::ReducedMotion(parse(value)?),
        "ignore_jerks" => Change::IgnoreJerks(parse(value)?),
        "device" => Change::Device(parse(value)?),
        _ => return Err(FieldFault::UnknownName),
    }))
}

fn parse<T: DeserializeOwned>(value: &str) -> Result<T, FieldFault> {
    options()
        .from_str(value)
        .map_err(|error| FieldFault::BadValue(Box::new(error.code)))
}

/// Collects the fields as it goes, so that those before a syntax error are kept.
struct Fields<'a, 'de>(&'a mut Vec<(&'de str, &'de RawValue)>);

#[derive(Deserialize)]
#[serde(field_identifier)]
enum Name<'a> {
    Any(&'a str),
}

impl<'de> DeserializeSeed<'de> for Fields<'_, 'de> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_struct("Settings", &[], self)
    }
}

impl<'de> Visitor<'de> for Fields<'_, 'de> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("settings in parentheses")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<(), A::Error> {
        while let Some((Name::Any(name), value)) = fields.next_entry()? {
            self.0.push((name, value));
        }
        Ok(())
    }
}
