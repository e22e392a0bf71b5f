//! Settings as RON. Each field is read on its own, so that a bad one costs only itself.

use std::fmt;

use ron::extensions::Extensions;
use ron::value::RawValue;
use serde::de::{DeserializeOwned, DeserializeSeed, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::{Change, Settings};
use crate::source::{Position, Problem};

const VERSION: u32 = 1;

impl Settings {
    /// The settings that the text gives, and what is wrong with it.
    pub fn from_ron(text: &str) -> (Self, Vec<Problem>) {
        let text = text.trim_start_matches('\u{feff}');
        let (mut settings, mut fields, mut problems) = (Self::default(), Vec::new(), Vec::new());
        let syntax = ron::Options::default().from_str_seed(text, Fields(&mut fields));
        for (name, value) in fields {
            let value = value.trim().get_ron();
            let line = text[..value.as_ptr().addr() - text.as_ptr().addr()]
                .matches('\n')
                .count()
                + 1;
            match change(name, value) {
                Ok(change) => change.into_iter().for_each(|change| settings.apply(change)),
                Err(cause) => problems
                    .push(Problem::new(format!("`{name}`: {cause}")).at(Position::Line(line))),
            }
        }
        problems.extend(
            syntax
                .err()
                .filter(|_| !text.trim().is_empty())
                .map(Problem::from),
        );
        (settings, problems)
    }

    pub fn to_ron(&self) -> Result<String, ron::Error> {
        let fields =
            options().to_string_pretty(self, ron::ser::PrettyConfig::new().new_line("\n"))?;
        Ok(fields.replacen("(\n", &format!("(\n    version: {VERSION},\n"), 1) + "\n")
    }
}

fn options() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME)
}

fn change(name: &str, value: &str) -> Result<Option<Change>, String> {
    Ok(Some(match name {
        "version" if parse::<u32>(value)? <= VERSION => return Ok(None),
        "version" => {
            return Err(
                "the file is from a newer erelt, and only the known fields are used".to_owned(),
            );
        }
        "view" => Change::View(parse(value)?),
        "mode" => Change::Mode(parse(value)?),
        "sort" => Change::Sort(parse(value)?),
        "weight" => Change::Weight(parse(value)?),
        "color" => Change::Color(parse(value)?),
        "theme" => Change::Theme(parse(value)?),
        "palette" => Change::Palette(parse(value)?),
        "text_scale" => Change::TextScale(parse(value)?),
        "root_at" => Change::RootAt(parse(value)?),
        "levels" => Change::Levels(parse(value)?),
        "branches" => Change::Branches(parse(value)?),
        "square" => Change::Square(parse(value)?),
        "hide_dotfiles" => Change::HideDotfiles(parse(value)?),
        "paisley_outline" => Change::PaisleyOutline(parse(value)?),
        "reduced_motion" => Change::ReducedMotion(parse(value)?),
        "ignore_jerks" => Change::IgnoreJerks(parse(value)?),
        "device" => Change::Device(parse(value)?),
        _ => return Err("there is no such setting".to_owned()),
    }))
}

fn parse<T: DeserializeOwned>(value: &str) -> Result<T, String> {
    options()
        .from_str(value)
        .map_err(|error| format!("{}; the default is used", error.code))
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
