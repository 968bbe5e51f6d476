//! Which fact an unknown column of a building list may hold. A likeness never makes it count: it
//! only brings a question, so a part of a word is evidence enough.

use super::columns::Column;
use super::sample::Sample;
use super::table::InputTable;
use crate::model::field;
use crate::model::field::Field;
use crate::model::kinds::Kind;
use crate::read::parse::{building_kind, heating, text, unit};

const ABOUT_HEAT: &str =
    "verbrauch|bedarf|wandlerfaktor|preis|laenge|einkommen|leistung|consumption|price";
const ABOUT_OTHER_THINGS: &str = "strom|co2|trinkwasser|kaltwasser|abwasser|wasserverbrauch|kosten|emission|power|electric|spez|kennwert|kaufpreis";
const ABOUT_THE_PLANT: &str = "heiz|hzg|kessel|erzeuger|therme|boiler";
const ABOUT_A_YEAR: &str = "jahr|alter|einbau|inbetrieb|install|erneuer|tausch|year";
/// They change what the heating is, but count only as words in its own column.
const DETAILS_OF_HEATING: &str = "Brennwert|Brennwerttechnik|Solarthermie";
/// With fewer letters, an abbreviation or a slip would fit too many fields.
const SHORTEST_ABBREVIATION: usize = 5;

/// A small flat's year.
const LEAST_KWH: f64 = 1000.0;

pub struct Likeness {
    pub field: &'static Field,
    /// False if the column only might be the field, so that it would mislead to propose it.
    pub is_likely: bool,
}

pub struct Suspect<'s> {
    table: &'s InputTable<'s>,
    column: &'s Column,
    pub sample: Sample,
    folded_title: String,
    key: String,
}

/// A field, those of which the list must lack all, and what a column that holds it looks like.
type Clue = (&'static Field, &'static [&'static Field], fn(&Suspect) -> bool);

pub const WAYS_TO_A_DEMAND: [&Field; 6] = [
    field::CONSUMPTION,
    field::HEAT_DEMAND,
    field::FINAL_ENERGY,
    field::CLASS,
    field::CAPACITY,
    field::NAMEPLATE,
];

/// The first that fits holds.
const CLUES: [Clue; 20] = [
    (field::HEATING, &[field::HEATING, field::FUEL], |it| it.names_heatings()),
    (field::FUEL, &[field::FUEL], |it| it.completes(field::HEATING)),
    (field::HEATING, &[field::HEATING], |it| it.completes(field::FUEL)),
    (field::UNIT, &[field::UNIT], |it| it.holds_the_missing_unit()),
    (field::HEATING_YEAR, &[field::HEATING_YEAR], |it| it.dates_the_plant()),
    (field::FINAL_ENERGY, &field::DEMANDS, |it| it.is_energy_per_area()),
    (field::HEAT_DEMAND, &field::DEMANDS, |it| {
        it.is_energy() && it.mentions("bedarf|demand|wmz|waermemengenz")
    }),
    (field::CONSUMPTION, &field::DEMANDS, |it| it.is_energy()),
    (field::CLASS, &field::DEMANDS, |it| it.holds_classes()),
    (field::NAMEPLATE, &WAYS_TO_A_DEMAND, |it| it.has_unit("kW") && it.sample.is_numeric()),
    (field::USABLE_AREA, &[field::USABLE_AREA], |it| it.column.header.name == "an" && it.is_area()),
    (field::AREA, &[field::AREA], |it| it.is_area()),
    (field::DWELLINGS, &[field::DWELLINGS], |it| it.counts_flats()),
    (field::KIND, &[], |it| it.tells_the_use()),
    // A landlord's `Betriebskosten` hold water, refuse and tax as well.
    (field::OTHER_COSTS, &[field::OTHER_COSTS], |it| {
        it.mentions("betriebskosten") && it.sample.is_numeric()
    }),
    (field::POSTCODE, &[field::POSTCODE], |it| it.mentions("plz|postl|postc|zip|pstlz")),
    (field::STREET, &[field::STREET], |it| it.sample.mostly(is_street)),
    (field::CITY, &[field::CITY], |it| {
        it.has_word("ort|stadt|gemeinde|city|town") && !it.sample.is_numeric()
    }),
    (field::ID, &[field::ID], |it| it.identifies()),
    (field::NAME, &[field::NAME], |it| it.names_recipients()),
];

impl<'s> Suspect<'s> {
    pub fn new(table: &'s InputTable, column: &'s Column) -> Self {
        let sample = Sample::of(table, column);
        Self {
            table,
            column,
            sample,
            folded_title: text::fold(&column.title),
            key: text::key(&column.title),
        }
    }

    /// The fact that the list lacks and that this column looks like.
    pub fn likeness(&self) -> Option<Likeness> {
        let by_clue = || {
            let fitting =
                CLUES.iter().find(|(_, lacking, fits)| self.table.lacks(lacking) && fits(self));
            fitting.map(|(field, ..)| *field)
        };
        // `Wärmepumpe` is a heating, and no slip for `EU-Wärmepumpe`.
        let slip = if is_heating(&self.column.header.name) { None } else { self.misspelled() };
        let field = slip.or_else(by_clue)?;
        let is_likely = if field == field::FINAL_ENERGY {
            self.mentions("endenergie|kennwert|ausweis|verbrauch")
                && !self.mentions("primaer|strom")
        } else if field == field::CONSUMPTION {
            // Heat cost allocators count in units of their own, and gas is billed by Brennwert.
            !self.mentions("einheiten|striche|hkv")
                && !self.has_word("hi|hu")
                && (self.fuel_unit().is_some() || self.may_be_kwh())
        } else if field == field::AREA {
            !self.mentions("grundst|dach|wand|fassade|fenster|garten|keller|gewerbe|bgf|brutto")
        } else {
            field != field::OTHER_COSTS
        };
        Some(Likeness { field, is_likely })
    }

    /// Smaller figures are MWh or tonnes.
    pub fn may_be_kwh(&self) -> bool {
        self.sample.mostly_numbers(|amount| amount >= LEAST_KWH)
    }

    /// Whether it may bear on the figures although no fact is missing.
    pub fn is_about_heat(&self) -> bool {
        let name = &self.column.header.name;
        let is_relevant =
            self.has_unit("kWh/a") || self.mentions(ABOUT_HEAT) || self.is_second_fuel();
        // A part of the consumption, a plan for it and its cost add nothing to it.
        let is_beside = self.has_word("davon|ziel|plan|soll|prognose")
            || self.has_unit("€") && self.mentions("verbrauch");
        let is_ours = !is_beside && (self.is_hot_water() || !self.mentions(ABOUT_OTHER_THINGS));
        let is_odd_count_of_days = self.has_word("tage|abrechnungstage|verbrauchstage")
            && self.sample.any(|days| !matches!(days.parse(), Ok(350..=380)));
        let is_relevant = is_relevant || is_odd_count_of_days;
        is_relevant && is_ours && !self.has_unit("kWh/m²") && self.table.has_numbers(self.column)
            || text::is_one_of(name, DETAILS_OF_HEATING)
    }

    /// `Holz [Ster]`: a fuel that the heat demand would lack.
    pub fn is_second_fuel(&self) -> bool {
        self.fuel_unit().is_some() && heating::parse(&self.column.header.name).is_ok()
    }

    pub fn is_hot_water(&self) -> bool {
        self.mentions("warmwasser") || self.has_word("ww|tww|dhw")
    }

    pub fn fuel_unit(&self) -> Option<&'s str> {
        self.column.header.unit.as_deref().filter(|typed| unit::fuel(typed).is_some())
    }

    /// A bare `Baujahr` is the building's, unless it stands with the heating.
    pub fn dates_the_plant(&self) -> bool {
        let is_about_a_year = self.mentions(ABOUT_A_YEAR) || self.has_word("bj|ibn|seit");
        let is_about_plant =
            self.mentions(ABOUT_THE_PLANT) || self.mentions("inbetrieb") || self.has_word("ibn");
        let heatings = [field::HEATING, field::FUEL].map(|field| self.table.column(field));
        let follows_heating =
            heatings.iter().flatten().any(|heating| heating.index + 1 == self.column.index);
        let is_bare = text::is_one_of(&self.column.title, "Baujahr|Bj|seit");
        is_about_a_year && is_about_plant && (self.sample.is_numeric() || self.sample.holds_years())
            || is_bare && follows_heating && !self.sample.any(is_too_old_for_a_boiler)
    }

    /// `Selbstn.` or `Wohnflche`
    fn misspelled(&self) -> Option<&'static Field> {
        let name = &self.column.header.name;
        let lacking = || {
            let fields = field::FIELDS.iter().copied();
            fields.filter(|field| {
                field.title.len() > SHORTEST_ABBREVIATION && self.table.lacks(&[field])
            })
        };
        let is_cut_short = self.column.title.contains('.') && name.len() >= SHORTEST_ABBREVIATION;
        let abbreviated =
            lacking().find(|field| is_cut_short && text::key(field.title).starts_with(name));
        abbreviated.or_else(|| {
            // A name that we know was refused for its unit, and is no slip.
            let title = text::closest(name, lacking().map(|field| field.title))?;
            lacking().find(|field| field.title == title && text::key(title) != *name)
        })
    }

    fn names_heatings(&self) -> bool {
        let has_title = self.mentions("heiz|hzg|brennst|energietr|traeger|versorg|medium|fuel");
        // An ERP numbers its few kinds of heating; larger numbers are years or amounts.
        let holds_codes = self.sample.mostly_numbers(|code| code < 100.0 && code.fract() == 0.0);
        self.sample.any(is_heating) || has_title && (holds_codes || !self.sample.is_numeric())
    }

    /// Whether it names the fuels that a column with words such as `Zentralheizung` leaves open.
    fn completes(&self, other: &Field) -> bool {
        let is_vague = |column| !Sample::of(self.table, column).mostly(is_heating);
        self.sample.mostly(is_heating) && self.table.column(other).is_some_and(is_vague)
    }

    fn holds_the_missing_unit(&self) -> bool {
        let mut consumptions = self.table.all_columns(field::CONSUMPTION);
        let is_needed = self.table.lacks(&field::DEMANDS)
            || consumptions.any(|column| column.header.unit.is_none());
        is_needed && self.sample.mostly(|words| unit::fuel(words).is_some())
    }

    fn is_energy(&self) -> bool {
        let has_name = self
            .mentions("verbr|bedarf|waerme|energie|bezug|menge|consum|demand|heat|kwh|mwh")
            || self.column.is_sum_of_months;
        let has_other_unit = self.column.header.unit.is_some() && self.fuel_unit().is_none();
        // Of cubic metres, a building has its volume as well.
        let is_volume = self.mentions("volum|rauminhalt|umbaut") && !self.mentions("gas|oel");
        (has_name && !has_other_unit || self.fuel_unit().is_some())
            && !is_volume
            && !self.mentions(ABOUT_OTHER_THINGS)
            && !self.mentions("preis|price")
            && self.sample.is_numeric()
    }

    /// Beside an amount for the whole building, such a figure is not needed.
    fn is_energy_per_area(&self) -> bool {
        let has_amount =
            self.table.heading.columns.iter().any(|column| column.header.has_unit("kWh/a"));
        self.has_unit("kWh/m²")
            && self.sample.is_numeric()
            && (!has_amount || self.mentions("endenergie"))
    }

    fn holds_classes(&self) -> bool {
        self.sample.mostly(|words| field::CLASS.choices().any(|class| class == words))
    }

    fn is_area(&self) -> bool {
        let has_name = self.mentions("flaeche") || self.has_word("bgf|nf|nuf|area|qm|m2|wf|wfl|fl");
        (self.has_unit("m²") || has_name) && !self.has_unit("kWh/m²") && self.sample.is_numeric()
    }

    fn counts_flats(&self) -> bool {
        self.has_word("we|whg|wohnungen|wohneinheiten|mieteinheiten|nutzeinheiten|einheiten|parteien|haushalte|households")
            && self.sample.is_numeric()
    }

    /// Beside a column of building shapes, one of uses still tells a school from a home.
    fn tells_the_use(&self) -> bool {
        let is_not_a_home = |words: &str| building_kind::parse(words) == Some(Kind::NonResidential);
        match self.table.column(field::KIND) {
            None => self.sample.mostly(|words| building_kind::parse(words).is_some()),
            Some(kinds) => {
                self.mentions("nutz|usage")
                    && !self.mentions("second|neben")
                    && !kinds.is_told()
                    && self.sample.any(is_not_a_home)
                    && !Sample::of(self.table, kinds).any(is_not_a_home)
            }
        }
    }

    fn identifies(&self) -> bool {
        let has_name = self.has_word("id|nr|no")
            || ["id", "nummer", "nr", "kennung", "kennzahl", "schluessel"]
                .iter()
                .any(|end| self.key.ends_with(end));
        has_name
            && !self.mentions("tel|fax|haus|zaehler|parent|steuer|flur")
            && self.sample.is_unique()
    }

    fn names_recipients(&self) -> bool {
        self.mentions("eigentuemer|inhaber|besitzer|empfaenger|kunde|nachname|anschlussnehmer")
            && !self.sample.is_numeric()
            && !self.sample.mostly(|words| text::yes_no(words).is_ok())
    }

    fn has_unit(&self, wanted: &str) -> bool {
        self.column.header.has_unit(wanted)
    }

    fn mentions(&self, parts: &str) -> bool {
        parts.split('|').any(|part| self.key.contains(part))
    }

    fn has_word(&self, spellings: &str) -> bool {
        text::words(&self.folded_title).any(|word| spellings.split('|').any(|known| known == word))
    }
}

pub fn is_heating(words: &str) -> bool {
    // A sentence may mention a fuel without being about the heating.
    const LONGEST: usize = 40;
    words.len() < LONGEST && heating::parse(words).is_ok()
}

fn is_too_old_for_a_boiler(words: &str) -> bool {
    text::words(words).any(|word| matches!(word.trim_end_matches("er").parse(), Ok(1000..1970)))
}

fn is_street(words: &str) -> bool {
    let folded = text::fold(words);
    let endings = ["strasse", "str", "weg", "platz", "allee", "gasse", "ring", "damm", "ufer"];
    folded.contains(|c: char| c.is_ascii_digit())
        && text::words(&folded).any(|word| endings.iter().any(|end| word.ends_with(end)))
}
