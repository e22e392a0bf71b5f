//! Reads values out of the JSON that other programs print. A value that is missing or of another
//! type reads as an empty one.

use anyhow::{Context, Result};
use serde_json::Value;

pub fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

pub fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// NaN if there is none.
pub fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or(f64::NAN)
}

/// One package of what `cargo metadata` prints.
pub fn package<'a>(metadata: &'a Value, name: &str) -> Result<&'a Value> {
    let package = items(&metadata["packages"]).find(|package| package["name"] == name);
    package.with_context(|| format!("cargo knows no package {name}"))
}
