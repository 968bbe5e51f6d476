//! An option's payments as a table of years and kinds of cost.

use std::fmt::Write;

use crate::cost::YearlyPayments;
use crate::german;

pub fn write(out: &mut String, flow: &YearlyPayments) {
    let kinds = [
        ("Ersatzkäufe", &flow.replacements),
        ("Wartung", &flow.upkeep),
        ("Betriebskosten", &flow.running),
        ("Energie", &flow.energy),
        ("CO₂", &flow.co2),
    ];
    _ = writeln!(
        out,
        "  Zahlungsreihe in €. Käufe fallen zu Beginn des Jahres an, alles andere an seinem \
         Ende.\n    Zu Beginn {}: Investition {}, Förderung {}",
        flow.purchase_year,
        german::number(flow.investment, 0),
        german::number(flow.subsidy, 0)
    );
    out.push_str("    Jahr");
    for (title, _) in kinds {
        _ = write!(out, "{title:>16}");
    }
    for (index, year) in (flow.purchase_year..).take(flow.energy.len()).enumerate() {
        _ = write!(out, "\n    {year}");
        for (_, amounts) in kinds {
            _ = write!(out, "{:>16}", german::number(amounts[index], 0));
        }
    }
    _ = writeln!(out, "\n    Am Ende: Restwert {}", german::number(flow.residual, 0));
}
