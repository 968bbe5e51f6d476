//! Which options a building compares, and why the others are missing.

use std::sync::Arc;

use super::offer::{self, Offer};
use super::option::{self, Candidate, Entitlement, Line, Priced};
use super::outcome::Omission;
use super::scope::{Remark, Scope};
use super::site::Site;
use super::tables::building::omitted;
use crate::finding::{Code, Problem};
use crate::formula::Origin;
use crate::german;
use crate::model::building::{Need, Network};
use crate::model::catalogue::{Family, Technology};
use crate::model::setup::Selection;
use crate::model::{CURRENT, HEAT_NETWORK, field};

pub struct Comparison<'a> {
    /// The network first, then what burns nothing fossil, then the rest, and unranked ones last.
    /// The verdict's formulas rely on this order.
    pub options: Vec<Priced<'a>>,
    /// Only if every item that is due has a price.
    pub offer: Option<Offer<'a>>,
    pub price_on_request: bool,
    pub omitted: Vec<Omission>,
    pub entitlement: Entitlement,
    /// Today's plant if it runs on, at the prices of the years to come.
    pub running_on: Option<Line<'a>>,
}

/// `is_wanted` narrows the selection by id.
pub fn compare<'a>(
    scope: &Scope<'a>,
    site: &Site<'a>,
    selection: &Selection,
    is_wanted: impl Fn(&str) -> bool,
) -> Result<Comparison<'a>, Remark> {
    let mut lineup = Lineup {
        scope,
        site,
        candidates: Vec::new(),
        omitted: Vec::new(),
        offer: None,
        price_on_request: false,
    };
    let variants = &scope.building.variants;
    if *selection != Selection::OnlyOwn && site.today.is_some() {
        lineup.add_technologies(selection, |id| {
            is_wanted(id) && variants.iter().all(|variant| *variant.id != *id)
        })?;
    }
    let Lineup { mut candidates, omitted, offer, price_on_request, .. } = lineup;
    candidates
        .extend(variants.iter().filter(|variant| is_wanted(&variant.id)).map(Candidate::Variant));
    let catalogue = scope.basis.catalogue();
    candidates.sort_by_key(|candidate| {
        (!candidate.is_ranked(), **candidate.id() != *HEAT_NETWORK, candidate.is_fossil(catalogue))
    });
    if !candidates.first().is_some_and(Candidate::is_ranked) {
        let hint = "Die Spalten Optionen und Ausschluss prüfen, oder eine Variante anlegen.";
        let problem = Problem::new(
            Code::ValueMissing,
            "Für dieses Gebäude bleibt keine Option zum Vergleich.",
            hint,
        );
        return Err(Remark::error(problem, Some(field::OPTIONS)));
    }

    let entitlement = Entitlement::of(scope, site);
    let pricing = option::Pricing {
        scope,
        site,
        demand: site.demand,
        offer: offer.as_ref(),
        entitlement: &entitlement,
    };
    let mut options = candidates
        .into_iter()
        .map(|candidate| pricing.price(candidate))
        .collect::<Result<Vec<_>, _>>()?;
    scope.check_arithmetic()?;
    if let Some(option) = options.iter().find(|option| option.total.figure().is_none()) {
        let message = format!(
            "Die Kosten von {} lassen sich nicht berechnen.",
            german::quoted(option.name.text())
        );
        let hint = "Wärmebedarf, Verbrauch und die Angaben zu dieser Option prüfen.";
        return Err(Remark::error(Problem::new(Code::ValueImpossible, message, hint), None));
    }
    let shows_present = scope.basis.rules().shows_present && *selection != Selection::OnlyOwn;
    let mut running_on = None;
    if let Some(today) = site.today.as_ref().filter(|_| is_wanted(crate::model::PRESENT)) {
        let line = pricing.running_on(today)?;
        if shows_present {
            let renewal = options.iter().find(|option| *option.id == *CURRENT);
            options.push(pricing.present(today, line.clone(), renewal));
        }
        running_on = Some(line);
    }
    for omission in &omitted {
        let row = scope.row(&omitted::TABLE);
        row.caption(omitted::NAME, &omission.name);
        row.words(omitted::REASON, &omission.reason, Origin::Caption);
    }
    Ok(Comparison { options, offer, price_on_request, omitted, entitlement, running_on })
}

struct Lineup<'s, 'a> {
    scope: &'s Scope<'a>,
    site: &'s Site<'a>,
    candidates: Vec<Candidate<'a>>,
    omitted: Vec<Omission>,
    offer: Option<Offer<'a>>,
    price_on_request: bool,
}

impl<'a> Lineup<'_, 'a> {
    fn add_technologies(
        &mut self,
        selection: &Selection,
        is_wanted: impl Fn(&str) -> bool,
    ) -> Result<(), Remark> {
        let catalogue = self.scope.basis.catalogue();
        let old = self.site.today.as_ref().expect("only called for a known heating").old.kind;
        let renewal = catalogue.technologies.get(old.renewal.as_str());
        let renews =
            is_wanted(CURRENT) && !self.is_excluded(CURRENT) && !self.is_excluded(&old.renewal);
        match renewal {
            Some(technology) if renews => self.candidates.push(Candidate::renewal(technology)),
            Some(technology) if is_wanted(CURRENT) => {
                self.omit(&CURRENT.into(), &technology.name, "In der Spalte Ausschluss genannt.")
            }
            Some(_) => {}
            None => self.omit(
                &CURRENT.into(),
                &old.name.as_str().into(),
                "Die Methode nennt für diese Technik keine Kosten.",
            ),
        }

        let listed = |ids: &[String]| {
            ids.iter().filter_map(|id| catalogue.technologies.get_key_value(id.as_str())).collect()
        };
        let technologies: Vec<_> = match selection {
            Selection::All => catalogue
                .technologies
                .iter()
                .filter(|(_, technology)| !technology.renewal_only)
                .collect(),
            Selection::Listed(ids) => listed(ids),
            Selection::Standard | Selection::OnlyOwn => listed(&catalogue.rules.options),
        };
        for (id, technology) in technologies.into_iter().filter(|(id, _)| is_wanted(id)) {
            if renews && **id == *old.renewal {
                let reason =
                    "Das ist die heutige Technik; sie steht als „wie bisher“ im Vergleich."
                        .to_owned();
                self.omitted.push(Omission {
                    id: id.clone(),
                    name: technology.name.clone(),
                    reason,
                    repeats_current: true,
                });
                continue;
            }
            match self.obstacle(id, technology, *selection != Selection::Standard)? {
                Some(reason) => self.omit(id, &technology.name, reason),
                None => self.candidates.push(Candidate::Technology {
                    id: id.clone(),
                    name: technology.name.clone(),
                    technology,
                }),
            }
        }
        Ok(())
    }

    /// `is_chosen`: the user asked for more than the method's own selection.
    fn obstacle(
        &mut self,
        id: &str,
        technology: &Technology,
        is_chosen: bool,
    ) -> Result<Option<String>, Remark> {
        let building = self.scope.building;
        if self.is_excluded(id) {
            return Ok(Some("In der Spalte Ausschluss genannt.".to_owned()));
        }
        if let Some(need) = technology.needs.iter().find(|need| building.lacks.contains(need)) {
            return Ok(Some(lack(*need).to_owned()));
        }
        if let Some(largest) =
            technology.largest_kw.filter(|largest| self.site.demand.capacity.value() > *largest)
        {
            return Ok(Some(format!("Nur bis {} kW zu haben.", german::plain(largest))));
        }
        if !self
            .scope
            .basis
            .catalogue()
            .families_of(technology)
            .any(|family| family == Family::Network)
        {
            return Ok(None);
        }
        let reason = match building.connection.network {
            Network::Sheet(sheet) if id == HEAT_NETWORK => return self.ask_for_offer(sheet),
            // A real price beats a typical one, which would only be a cheaper copy of it.
            Network::Sheet(_) if self.offer.is_some() && !is_chosen => {
                "Für das Wärmenetz gilt das Preisblatt."
            }
            Network::Sheet(_) | Network::Typical => return Ok(None),
            Network::Declined => "Das Gebäude liegt an keinem Netz.",
            Network::Unassigned => "Die Zeile nennt keines der Netze.",
            Network::Connected(_) => "Das Gebäude hängt schon an einem Wärmenetz.",
        };
        Ok(Some(reason.to_owned()))
    }

    fn ask_for_offer(&mut self, sheet: usize) -> Result<Option<String>, Remark> {
        let (list, demand) = (self.scope.price_list(sheet)?, self.site.demand);
        let offer = offer::make(self.scope, self.site.row, demand.capacity, demand.heat, list);
        let open = [offer.one_off.open_positions(), offer.annual.open_positions()].concat();
        if open.is_empty() {
            self.offer = Some(offer);
            return Ok(None);
        }
        self.price_on_request = true;
        let kw = german::short(offer.contracted.value(), 1);
        let reason = format!(
            "Preis auf Anfrage: Für {kw} kW nennt das Preisblatt keinen Preis für {}.",
            german::list(open, "und")
        );
        let hint = "Den Preis erfragen und im Preisblatt als weitere Stufe eintragen. Die übrigen Optionen sind berechnet.";
        self.scope.warn(Problem::new(Code::PriceOnRequest, &reason, hint), Some(field::NETWORK));
        Ok(Some(reason))
    }

    fn is_excluded(&self, id: &str) -> bool {
        self.scope.building.excluded.iter().any(|excluded| excluded == id)
    }

    fn omit(&mut self, id: &Arc<str>, name: &Arc<str>, reason: impl Into<String>) {
        self.omitted.push(Omission {
            id: id.clone(),
            name: name.clone(),
            reason: reason.into(),
            repeats_current: false,
        });
    }
}

fn lack(need: Need) -> &'static str {
    match need {
        Need::GasLine => "Ein Gasanschluss ist nicht möglich.",
        Need::Ground => "Erdwärme ist auf dem Grundstück nicht möglich.",
        Need::FuelStore => "Es gibt keinen Platz für ein Brennstofflager.",
        Need::OutdoorUnit => "Es gibt keinen Platz für ein Außengerät.",
        Need::Roof => "Das Dach eignet sich nicht für Solaranlagen.",
    }
}
