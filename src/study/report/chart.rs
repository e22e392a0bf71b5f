//! A bar chart of the means of two views for each task, with their standard deviations.

use std::fmt::{self, Display};

use quick_xml::escape::escape;

use super::statistics::Test;
use crate::text::printable;

/// Okabe and Ito's blue and orange.
const COLORS: [&str; 2] = ["#0072b2", "#e69f00"];
const GROUP: f64 = 96.0;
const BAR: f64 = 34.0;
const FLOOR: f64 = 300.0;
const TALLEST: f64 = 205.0;

pub fn bars<'a>(measure: &'a str, tests: &'a [&Test], is_simulated: bool) -> impl Display + 'a {
    let or_zero = |value: f64| if value.is_finite() { value } else { 0.0 };
    let top = tests
        .iter()
        .flat_map(|test| [0, 1].map(|side| or_zero(test.means[side]) + or_zero(test.sds[side])))
        .fold(1e-9, f64::max);
    let (width, text) = (
        (GROUP * tests.len() as f64 + 32.0).max(440.0),
        |text: &str| escape(printable(text)).into_owned(),
    );
    fmt::from_fn(move |out| {
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="346" font-family="sans-serif" font-size="12">"#
        )?;
        writeln!(out, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
        let note = if is_simulated {
            " (a model, not people)"
        } else {
            ""
        };
        writeln!(
            out,
            r#"<text x="24" y="30" font-size="16" font-weight="bold">Mean {measure}{note}</text>"#
        )?;
        for (side, view) in tests
            .iter()
            .take(1)
            .flat_map(|test| test.views.iter().enumerate())
        {
            let x = 24 + 150 * side;
            writeln!(
                out,
                r#"<rect x="{x}" y="44" width="12" height="12" fill="{}"/><text x="{}" y="54">{}</text>"#,
                COLORS[side],
                x + 18,
                text(view)
            )?;
        }
        for (index, test) in tests.iter().enumerate() {
            let middle = 16.0 + GROUP * (index as f64 + 0.5);
            for (side, x) in [middle - BAR - 1.0, middle + 1.0].into_iter().enumerate() {
                let [height, spread] =
                    [test.means[side], test.sds[side]].map(|value| or_zero(value) / top * TALLEST);
                let (y, center) = (FLOOR - height, x + BAR / 2.0);
                writeln!(
                    out,
                    r#"<rect x="{x}" y="{y:.1}" width="{BAR}" height="{height:.1}" rx="2" fill="{}"/>"#,
                    COLORS[side]
                )?;
                writeln!(
                    out,
                    r#"<path d="M{center} {:.1}V{:.1}m-4 0h8" stroke="black"/>"#,
                    (y + spread).min(FLOOR),
                    y - spread
                )?;
                writeln!(
                    out,
                    r#"<text x="{center}" y="{:.1}" text-anchor="middle">{:.1}</text>"#,
                    y - spread - 6.0,
                    or_zero(test.means[side])
                )?;
            }
            let p = if test.p.is_nan() {
                String::new()
            } else if test.p < 0.001 {
                "p &lt; 0.001".to_owned()
            } else {
                format!("p = {:.3}", test.p)
            };
            writeln!(
                out,
                r#"<text x="{middle}" y="318" text-anchor="middle">{}</text>"#,
                text(&test.task)
            )?;
            writeln!(
                out,
                r#"<text x="{middle}" y="334" text-anchor="middle" fill="dimgray">{p}</text>"#
            )?;
        }
        writeln!(out, "</svg>")
    })
}
