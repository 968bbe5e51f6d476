//! Builds a house and a price sheet in memory, computes them, and prints typed figures.
//!
//!     cargo run --release --no-default-features --example one_building

use vollkosten::{Error, Monitor, Project, Sheet};

fn main() -> Result<(), Error> {
    let mut project = Project::default();
    project.date = Some("2026-12-20".to_owned());
    project.put(
        Sheet::new("Gebäude")
            .header(["ID", "Heizung", "Baujahr Heizung", "Wohnfläche [m²]", "Verbrauch [kWh]"])
            .row(["Haus".into(), "Gas".into(), 2001.0.into(), 150.0.into(), 24_000.0.into()]),
    );

    // The same house at two made-up prices for heat.
    for cents in [9.0, 13.0] {
        project.put(price_sheet(cents));
        let calculation = project.compute(&Monitor::default())?;
        for finding in calculation.findings() {
            println!("{}: {} {}", finding.severity, finding.message, finding.hint);
        }
        for building in calculation.buildings() {
            println!("{} at {cents} ct/kWh net:", building.id);
            if let Some(offer) = &building.offer {
                println!("  The network bills {:.2} € a year.", offer.annual_gross_eur.value());
            }
            for option in building.options.iter().filter(|option| option.ranked) {
                let (total, once) = (option.total_eur_a.value(), option.own_share_eur.value());
                println!("  {:<20} {total:>6.0} € a year, with {once:>6.0} € paid once", option.id);
            }
        }
    }
    Ok(())
}

fn price_sheet(cents_per_kwh: f64) -> Sheet {
    Sheet::new("Preisblatt Musterdorf")
        .header(["Position", "Preis netto", "Einheit"])
        .row(["Hausanschluss".into(), 8_000.0.into(), "€".into()])
        .row(["Grundpreis".into(), 500.0.into(), "€/a".into()])
        .row(["Arbeitspreis".into(), cents_per_kwh.into(), "ct/kWh".into()])
}
