//! Means, sample standard deviations and the two-tailed paired t-test.

use serde::Serialize;
use statrs::function::beta::checked_beta_reg;

/// What is not defined, such as a spread of one value, is NaN, and null in JSON.
#[derive(Clone, Debug, Serialize)]
pub struct Test {
    pub task: String,
    pub measure: &'static str,
    pub views: [String; 2],
    pub n: usize,
    pub means: [f64; 2],
    pub sds: [f64; 2],
    pub t: f64,
    pub p: f64,
}

impl Test {
    pub fn paired(
        task: &str,
        measure: &'static str,
        views: [String; 2],
        pairs: &[[f64; 2]],
    ) -> Self {
        let [first, second] = [0, 1].map(|side| spread(pairs.iter().map(move |pair| pair[side])));
        let ((difference, deviation), n) = (
            spread(pairs.iter().map(|pair| pair[0] - pair[1])),
            pairs.len(),
        );
        let (t, freedom) = (difference / (deviation / (n as f64).sqrt()), n as f64 - 1.0);
        let p =
            checked_beta_reg(freedom / 2.0, 0.5, freedom / (freedom + t * t)).unwrap_or(f64::NAN);
        Self {
            task: task.to_owned(),
            measure,
            views,
            n,
            means: [first.0, second.0],
            sds: [first.1, second.1],
            t,
            p,
        }
    }
}

/// The mean and the sample standard deviation.
fn spread(values: impl Iterator<Item = f64> + Clone) -> (f64, f64) {
    let count = values.clone().count() as f64;
    let mean = values.clone().sum::<f64>() / count;
    let squares: f64 = values.map(|value| (value - mean).powi(2)).sum();
    (
        mean,
        if count > 1.0 {
            (squares / (count - 1.0)).sqrt()
        } else {
            f64::NAN
        },
    )
}
