//! The annuity method written out year by year, for 20 years, as an independent calculation.

/// The equal yearly payment, at the end of each of 20 years, that is worth as much as these
/// payments at their times.
pub fn levelled(interest: f64, payments: impl IntoIterator<Item = (i32, f64)>) -> f64 {
    let worth = |year: i32| (1.0 + interest).powi(-year);
    let today: f64 = payments.into_iter().map(|(year, amount)| amount * worth(year)).sum();
    today / (1..=20).map(worth).sum::<f64>()
}

pub fn yearly(amount: impl Fn(i32) -> f64) -> impl Iterator<Item = (i32, f64)> {
    (0..20).map(move |year| (year + 1, amount(year)))
}

pub fn purchases(cost: f64, lifetime: i32, growth: f64) -> Vec<(i32, f64)> {
    let bought =
        (0..20).step_by(lifetime as usize).map(|year| (year, cost * (1.0 + growth).powi(year)));
    let mut payments: Vec<_> = bought.collect();
    let (last_year, last_cost) = payments[payments.len() - 1];
    payments.push((20, -last_cost * f64::from(last_year + lifetime - 20) / f64::from(lifetime)));
    payments
}
