//! Which options a building compares, and why the others are missing.

use std::sync::Arc;

use indexmap::IndexMap;

use crate::cost::offer::{self, Gap, OfferCells, Premises};
use crate::cost::option::{Candidate, Design, PRESENT_NAME};
use crate::cost::outcome::facts::{Provenance, Subject};
use crate::cost::outcome::{Omission, OmissionCause as Cause};
use crate::cost::scope::{Remark, Scope};
use crate::cost::site::due::{Due, DueCause};
use crate::cost::site::today::Today;
use crate::cost::site::{HOUSE_DWELLINGS, Load, Site};
use crate::finding::{Code, Problem};
use crate::german;
use crate::model::building::Network;
use crate::model::catalogue::{Family, HEAT_PUMP_POWER, OldPlant, Technology};
use crate::model::kinds::{Heating, Need};
use crate::model::setup::Selection;
use crate::model::variant::Variant;
use crate::model::{CURRENT, HEAT_NETWORK, field};

const EXCLUDED: &str = "In der Spalte Ausschluss genannt.";
const RENEWED: &str = "Das ist die heutige Technik; sie steht als neue Anlage im Vergleich.";
const DIRECT_ELECTRIC: &str =
    "Eine Stromdirektheizung erlaubt § 46 GModG hier nur bei sehr gutem Wärmeschutz.";

/// Why an option is not compared, and the same in words.
type Reason = (Cause, String);

#[derive(Default)]
pub struct Candidates<'a> {
    /// In the order of [`crate::cost::comparison::Comparison::options`]. No two share an id or a name.
    pub list: Vec<Candidate<'a>>,
    pub omitted: Vec<Omission>,
    /// Those that have a price for all that is due. The first is compared.
    pub offers: Vec<OfferCells<'a>>,
    pub price_on_request: bool,
}

/// `sheets` are the price sheets that the row names, the cheapest first.
pub fn choose<'a>(
    scope: &Scope<'a>,
    site: &Site<'a>,
    load: Load,
    selection: &Selection,
    sheets: &[usize],
    is_wanted: &dyn Fn(&str) -> bool,
) -> Result<Candidates<'a>, Remark> {
    let mut chooser = Chooser { scope, site, load, sheets, chosen: Candidates::default() };
    let old = site.today.as_ref().map(|today| today.old.kind);
    let quoted_renewal = quoted_renewal(&scope.building.variants, old);
    if let Some(old) = old
        && *selection != Selection::OnlyOwn
    {
        let is_open = |id: &str| {
            is_wanted(id) && scope.building.variants.iter().all(|variant| *variant.id != *id)
        };
        if quoted_renewal.is_none() && is_open(CURRENT) {
            chooser.add_renewal(old);
        }
        chooser.add_technologies(old, selection, is_open)?;
    }
    for variant in scope.building.variants.iter().filter(|variant| is_wanted(&variant.id)) {
        let name = chooser.free_name(variant);
        let is_renewal = quoted_renewal.is_some_and(|quote| quote.id == variant.id);
        let design = Design::Variant(variant);
        chooser.chosen.list.push(Candidate { id: variant.id.clone(), name, design, is_renewal });
    }
    let catalogue = scope.basis.catalogue();
    chooser.chosen.list.sort_by_key(|candidate| {
        (!candidate.is_ranked(), *candidate.id != *HEAT_NETWORK, candidate.is_fossil(catalogue))
    });
    Ok(chooser.chosen)
}

/// A quote for today's technology takes the place of its estimate, under either of its ids.
fn quoted_renewal<'v>(variants: &'v [Variant], old: Option<&OldPlant>) -> Option<&'v Variant> {
    let by_technology = |variant: &&Variant| {
        !variant.unranked && old.is_some_and(|old| *variant.id == *old.renewal)
    };
    variants
        .iter()
        .find(|variant| *variant.id == *CURRENT)
        .or_else(|| variants.iter().find(by_technology))
}

struct Chooser<'s, 'a> {
    scope: &'s Scope<'a>,
    site: &'s Site<'a>,
    load: Load,
    sheets: &'s [usize],
    chosen: Candidates<'a>,
}

impl<'a> Chooser<'_, 'a> {
    fn add_renewal(&mut self, old: &OldPlant) {
        let id = CURRENT.into();
        let technologies = &self.scope.basis.catalogue().technologies;
        let Some(technology) = technologies.get(old.renewal.as_str()) else {
            let reason = obstacle("Die Methode nennt für diese Technik keine Kosten.");
            return self.omit(&id, &old.name.as_str().into(), reason);
        };
        if self.excludes_renewal(old) {
            return self.omit(&id, &technology.name, (Cause::Excluded, EXCLUDED.to_owned()));
        }
        let name: &str =
            if self.site.flat_by_flat.is_some() { &old.name } else { &technology.name };
        let name = german::noun::new_one(name).into();
        let design = Design::Technology(technology);
        self.chosen.list.push(Candidate { id, name, design, is_renewal: true });
    }

    fn add_technologies(
        &mut self,
        old: &OldPlant,
        selection: &Selection,
        is_open: impl Fn(&str) -> bool,
    ) -> Result<(), Remark> {
        let catalogue = self.scope.basis.catalogue();
        let listed = |ids: &[String]| {
            ids.iter().filter_map(|id| catalogue.technologies.get_key_value(id.as_str())).collect()
        };
        // A map, because a list may name an option by its id and again by its name.
        let technologies: IndexMap<&Arc<str>, &Technology> = match selection {
            Selection::All => catalogue
                .technologies
                .iter()
                .filter(|(_, technology)| !technology.renewal_only)
                .collect(),
            Selection::Listed(ids) => listed(ids),
            Selection::Standard | Selection::OnlyOwn => listed(&catalogue.rules.options),
        };
        for (id, technology) in technologies.into_iter().filter(|(id, _)| is_open(id)) {
            let name = technology.name.clone();
            if **id == *old.renewal && !self.has_unranked_current() {
                let reason = if self.excludes_renewal(old) { EXCLUDED } else { RENEWED };
                self.omit(id, &name, (Cause::Duplicate, reason.to_owned()));
            } else if let Some(reason) =
                self.obstacle(id, technology, *selection != Selection::Standard)?
            {
                self.omit(id, &name, reason);
            } else {
                let design = Design::Technology(technology);
                let candidate = Candidate { id: id.clone(), name, design, is_renewal: false };
                self.chosen.list.push(candidate);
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
    ) -> Result<Option<Reason>, Remark> {
        let building = self.scope.building;
        if self.is_excluded(id) {
            return Ok(Some((Cause::Excluded, EXCLUDED.to_owned())));
        }
        if technology.keeps_boiler && !self.has_boiler_to_keep() {
            let reason = "Sie braucht einen zentralen Gas- oder Ölkessel mit bekanntem Baujahr, der noch nicht fällig ist.";
            return Ok(Some((Cause::Pointless, reason.to_owned())));
        }
        if let Some(need) = technology.needs.iter().find(|need| building.lacks.contains(need)) {
            return Ok(Some(obstacle(lack(*need))));
        }
        if let Some(largest) = technology.largest_kw
            && self.load.demand.capacity.value() > largest
        {
            return Ok(Some(obstacle(&format!("Nur bis {} kW zu haben.", german::plain(largest)))));
        }
        if self.is_direct_electric(technology) && !self.allows_direct_electric() {
            return Ok(Some(obstacle(DIRECT_ELECTRIC)));
        }
        let catalogue = self.scope.basis.catalogue();
        if !catalogue.families_of(technology).any(|family| family == Family::Network) {
            return Ok(None);
        }
        let (cause, reason) = match building.connection.network {
            Network::Sheets(_) if id == HEAT_NETWORK => return self.ask_for_offers(),
            // A real price beats a typical one, which would only be a cheaper copy of it.
            Network::Sheets(_) if !self.chosen.offers.is_empty() && !is_chosen => {
                (Cause::Duplicate, "Für das Wärmenetz gilt das Preisblatt.")
            }
            Network::Sheets(_) | Network::Typical | Network::Unknown => return Ok(None),
            Network::Declined => (Cause::Obstacle, "Das Gebäude liegt an keinem Netz."),
            Network::Unassigned => (Cause::NetworkUnassigned, "Die Zeile nennt keines der Netze."),
            Network::Connected(_) => {
                (Cause::Duplicate, "Das Gebäude hängt schon an einem Wärmenetz.")
            }
        };
        Ok(Some((cause, reason.to_owned())))
    }

    fn has_boiler_to_keep(&self) -> bool {
        let Some(Today { old, .. }) = &self.site.today else { return false };
        let due = Due::of(old.plant, self.scope.basis);
        let has_years_left =
            matches!(due.cause, DueCause::Age(_)) && due.year > self.scope.basis.setup.first_year();
        has_years_left
            && old.fuel.carrier.family.is_fossil()
            && old.plant.heating != Heating::GasFloor
    }

    fn is_direct_electric(&self, technology: &Technology) -> bool {
        let catalogue = self.scope.basis.catalogue();
        technology.supplies.iter().filter(|supply| supply.heating > 0.0).all(|supply| {
            let carrier = catalogue.carrier_of(technology, supply);
            // A heat pump may run on the household's tariff too.
            let efficiency = catalogue.generators[&supply.generator].efficiency.highest_value();
            catalogue.carriers[carrier].family == Family::Power
                && carrier != HEAT_PUMP_POWER
                && efficiency <= 1.0
        })
    }

    /// § 46 GModG. Its other exception, an envelope 30 % better than a new building's, is in no
    /// column.
    fn allows_direct_electric(&self) -> bool {
        let setup = self.scope.basis.setup;
        let building = self.scope.building;
        let is_in_force = setup.law_date() >= setup.catalogue.law.new_boilers_after;
        let is_own_small_house =
            building.owner.lives_there && self.site.dwellings.value() <= HOUSE_DWELLINGS;
        let replaces_room_heaters = building.heating().is_some_and(|old| !old.has_water_circuit());
        !is_in_force || !self.site.is_residential() || is_own_small_house || replaces_room_heaters
    }

    fn ask_for_offers(&mut self) -> Result<Option<Reason>, Remark> {
        let site = self.site;
        let premises = Premises { capacity: self.load.demand.capacity, ..site.premises };
        let heat = self.load.central.heat;
        let mut first_reason = None;
        for offer in offer::make(self.scope, site.row, premises, heat, self.sheets)? {
            self.warn_of_blanks(&offer);
            match why_on_request(&offer) {
                None => self.chosen.offers.push(offer),
                Some(problem) => _ = first_reason.get_or_insert(problem),
            }
        }
        // Among several tariffs, one that does not serve this size is no fault.
        if !self.chosen.offers.is_empty() {
            return Ok(None);
        }
        let Some(problem) = first_reason else { return Ok(None) };
        self.chosen.price_on_request = true;
        let reason = problem.message.clone();
        self.scope.warn(problem, Some(field::NETWORK));
        Ok(Some((Cause::OnRequest, reason)))
    }

    fn warn_of_blanks(&self, offer: &OfferCells) {
        for gap in offer.items().flat_map(|item| &item.gaps) {
            let Gap::Blank(measure) = gap else { continue };
            self.scope.fact(Subject::OfferConditions, Provenance::Guessed, ());
            let message = format!(
                "{} ist nicht angegeben. Die Zeilen des Preisblatts, die davon abhängen, sind \
                 nicht berechnet.",
                german::quoted(offer.list.sheet.describe(*measure).0)
            );
            self.scope
                .warn(Problem::new(Code::ValueAssumed, message, "Die Angabe eintragen."), None);
        }
    }

    /// A letter, a chart and `explain` tell options apart by their names, so a shared one gets the
    /// id.
    fn free_name(&self, variant: &Variant) -> Arc<str> {
        let has_twin = (self.scope.building.variants.iter())
            .any(|other| other.id != variant.id && other.name == variant.name);
        let is_taken = self.chosen.list.iter().any(|other| other.name == variant.name)
            || *variant.name == *PRESENT_NAME;
        if has_twin || is_taken {
            format!("{} ({})", variant.name, variant.id).into()
        } else {
            variant.name.clone()
        }
    }

    /// An unranked variant `current` describes the old plant, and is no quote for a new one.
    fn has_unranked_current(&self) -> bool {
        let variants = &self.scope.building.variants;
        variants.iter().any(|variant| *variant.id == *CURRENT && variant.unranked)
    }

    fn excludes_renewal(&self, old: &OldPlant) -> bool {
        self.is_excluded(CURRENT) || self.is_excluded(&old.renewal)
    }

    fn is_excluded(&self, id: &str) -> bool {
        self.scope.building.excluded.iter().any(|excluded| excluded == id)
    }

    fn omit(&mut self, id: &Arc<str>, name: &Arc<str>, (cause, reason): Reason) {
        self.chosen.omitted.push(Omission { id: id.clone(), name: name.clone(), reason, cause });
    }
}

fn obstacle(reason: &str) -> Reason {
    (Cause::Obstacle, reason.to_owned())
}

fn why_on_request(offer: &OfferCells) -> Option<Problem> {
    let open = [offer.one_off.open_positions(), offer.annual.open_positions()].concat();
    let open = german::list(open, "und");
    if open.is_empty() {
        return None;
    }
    let unknown = offer.items().flat_map(|item| &item.gaps).find_map(|gap| match gap {
        Gap::Unknown(measure) => Some(offer.list.sheet.describe((*measure)?).0),
        Gap::Blank(_) => None,
    });
    let (reason, hint) = match unknown {
        Some(name) => (
            format!("Preis auf Anfrage: Für {open} fehlt die Angabe {}.", german::quoted(name)),
            "Sie in der Gebäudeliste eintragen, in der Einheit des Preisblatts. Die übrigen \
             Optionen sind berechnet.",
        ),
        None => (
            format!(
                "Preis auf Anfrage: Für dieses Gebäude mit {} kW nennt das Preisblatt keinen \
                 Preis für {open}.",
                german::short(offer.contracted().value(), 1)
            ),
            "Den Preis erfragen und im Preisblatt als weitere Stufe eintragen. Die übrigen \
             Optionen sind berechnet.",
        ),
    };
    Some(Problem::new(Code::PriceOnRequest, reason, hint))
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
