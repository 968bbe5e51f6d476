//! Heating types, from the eight KEA-BW names down to `Gas`, `Öl` and `Strom (WP)`.

use super::text;
use crate::finding::{Code, Problem};
use crate::german;
use crate::model::kinds::Heating;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Named {
    pub heating: Heating,
    /// The words give the fuel, but not the kind of plant.
    pub kind_assumed: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Source {
    Gas,
    Oil,
    Lpg,
    Pellets,
    Chips,
    Logs,
    HeatPump,
    Network,
    Power,
}

/// Parts of words, and whole words (after `=`). Longer ones come first and use up their letters,
/// so that `Flüssiggas` is not also gas.
const SOURCES: &[(&str, Source)] = &[
    ("fluessiggas|gastank|tankgas|propan|=lpg", Source::Lpg),
    ("holzpellet|woodpellet|pellet", Source::Pellets),
    ("holzhack|hackschnitzel|holzschnitzel|hackgut|woodchip|=chips|=hhs", Source::Chips),
    ("holzvergaser|holz|=logs|logwood|firewood|=wood", Source::Logs),
    ("waermepumpe|heatpump|erdwaerme|geothermie|=wp|=lwp|=lwwp|=swwp", Source::HeatPump),
    (
        "fernwaerme|nahwaerme|waermenetz|fernheiz|districtheat|heatnetwork|=fw|=fernw",
        Source::Network,
    ),
    ("gas|=geh", Source::Gas),
    (
        "heizoel|oelheiz|oelkessel|oelbrenn|oelzentral|oelofen|oeltherme|erdoel|=oel|=oil|=hel",
        Source::Oil,
    ),
    (
        "strom|elektr|electric|nachtspeicher|speicherheiz|speicherofen|infrarot|storageheat|=nsh",
        Source::Power,
    ),
];

/// Plant whose fuel use is not that of a boiler, or whose fuel we have no figures for.
const UNSUPPORTED: &str = "bhkw|blockheiz|kwk|brennstoffzelle|kohle|koks|wasserstoff";
/// These name a source of heat that does not heat the house by itself.
const NO_HEATING: &str =
    "brauchwasserw|warmwasserwaermep|warmwasserwp|kaltenah|kaltefern|kalteswaermenetz";

/// What may stand in one word with a fuel without changing it, down to the letters that join the
/// parts.
const COMPANIONS: &str = "heiz|heizung|heizungen|kessel|therme|thermen|brenner|ofen|oefen|anlage|geraet|system|technik|tank|lager|\
    zentral|etagen|einzel|kombi|wand|sammel|raum|zimmer|kamin|kachel|fussboden|umlauf|aussen|dunkel|hell|strahler|\
    brennwert|niedertemperatur|konstanttemperatur|standard|spezial|alt|bw|bwk|nt|solar|thermie|hybrid|\
    erd|stadt|natur|natural|bio|oeko|leicht|el|scheit|stueck|brenn|vergaser|schnitzel|feuerung|o|isch|ische|al|ity|ing|\
    luft|sole|wasser|grund|split|sonden|kollektor|gross|direkt|nacht|speicher|tarif|\
    anschluss|uebergabe|station|netz|werk|versorgung|bezug|waerme|befeuert|betrieben|beheizt|boiler|heat|ung|er|s|n|en|e";
/// Beside one of these, a fuel is what the building does not have, or not any more, or not yet.
const NEGATIONS: &str = "kein|keine|keinen|nicht|ehem|ehemals|frueher|vorher|geplant|stillgelegt";

/// The plant from one column and its fuel from another: `Brennwertkessel` and `Erdgas`.
pub fn parse_pair(plant: &str, fuel: &str) -> Result<Named, Problem> {
    use Heating::*;
    parse(format!("{plant} {fuel}").trim()).or_else(|problem| {
        let (Ok(plant), Ok(fuel)) = (parse(plant), parse(fuel)) else { return Err(problem) };
        match (plant.heating, fuel.heating) {
            (DistrictHeat, _) | (Pellets | WoodChips, LogWood) => Ok(plant),
            (GasBoiler | GasCondensing, Lpg) => Ok(fuel),
            _ => Err(problem),
        }
    })
}

pub fn parse(typed: &str) -> Result<Named, Problem> {
    // In `Nahwärme (Biogas)`, the fuel is the network's.
    let (before_bracket, _) = typed.split_once('(').unwrap_or_default();
    let network =
        parse_words(before_bracket).ok().filter(|named| named.heating == Heating::DistrictHeat);
    network.map_or_else(|| parse_words(typed), Ok)
}

fn parse_words(typed: &str) -> Result<Named, Problem> {
    let folded = text::fold(if text::is_one_of(typed, "E-Heizung") { "Strom" } else { typed });
    let words: Vec<&str> = folded.split(|c: char| !c.is_alphanumeric()).collect();
    let joined = words.concat();
    let mut letters = joined.clone();
    let mut sources = Vec::new();
    for (spellings, source) in SOURCES {
        for spelling in spellings.split('|') {
            let is_named = match spelling.strip_prefix('=') {
                Some(word) => words.contains(&word) && letters.contains(word),
                None => letters.contains(spelling),
            };
            if is_named {
                letters = letters.replace(spelling.trim_start_matches('='), " ");
                sources.push(*source);
            }
        }
    }
    sources.dedup();
    let says = |parts: &str| {
        parts.split('|').any(|part| {
            part.strip_prefix('=').map_or(joined.contains(part), |word| words.contains(&word))
        })
    };
    // A heat pump runs on power.
    if sources.contains(&Source::HeatPump) {
        sources.retain(|source| *source != Source::Power);
    }

    let is_condensing = says("brennwert|condensing|=bw|=bwk");
    let is_plain = says("heizkessel|niedertemp|konstanttemp|standard|altkessel|=nt");
    let is_condensing = is_condensing && !says("noncondensing|ohnebrennwert|keinbrennwert");
    let has_solar = says("solar") && !says("ohnesolar|keinsolar|keinesolar");
    let (heating, kind_assumed) = match sources[..] {
        _ if says(UNSUPPORTED) && sources != [Source::Network] => return Err(unknown(typed)),
        [] => return Err(unknown(typed)),
        [_] if says(NO_HEATING) => return Err(unknown(typed)),
        _ if !words.iter().all(|word| is_understood(word)) || is_negated(&words) => {
            return Err(unknown(typed));
        }
        [_, _, ..] => return Err(mixed(typed)),
        [_] if says("hybrid") && !has_solar => return Err(mixed(typed)),
        [Source::Gas] if says("etage|=geh") => (Heating::GasFloor, false),
        [Source::Gas] if has_solar => (Heating::GasSolar, !is_condensing),
        [Source::Gas] if is_condensing => (Heating::GasCondensing, false),
        [Source::Gas] => (Heating::GasBoiler, !is_plain),
        [Source::Oil] if has_solar => (Heating::OilSolar, !is_condensing),
        [Source::Oil] if is_condensing => (Heating::OilCondensing, false),
        [Source::Oil] => (Heating::OilBoiler, !is_plain),
        [Source::Lpg] => (Heating::Lpg, false),
        [Source::Pellets] => (Heating::Pellets, false),
        [Source::Chips] => (Heating::WoodChips, false),
        [Source::Logs] => (Heating::LogWood, false),
        [Source::HeatPump]
            if says("sole|erd|geotherm|ground|brine|grundwasser|wasserwasser|=swwp") =>
        {
            (Heating::HeatPumpGround, false)
        }
        [Source::HeatPump] => (Heating::HeatPumpAir, !says("luft|air|=lwp|=lwwp")),
        [Source::Network] => (Heating::DistrictHeat, false),
        [Source::Power] if says("speicher|nacht|storage|=nsh") => (Heating::NightStorage, false),
        [Source::Power] => (Heating::DirectElectric, !says("direkt|direct|infrarot")),
    };
    Ok(Named { heating, kind_assumed })
}

/// A word that holds a fuel must consist of known parts throughout: `Klärgas` and `Gasthaus` are
/// not what their letters suggest.
fn is_understood(word: &str) -> bool {
    let fuels = || SOURCES.iter().flat_map(|(spellings, _)| spellings.split('|'));
    if !fuels().any(|fuel| word.contains(fuel)) {
        return true;
    }
    let parts: Vec<&str> =
        fuels().map(|fuel| fuel.trim_start_matches('=')).chain(COMPANIONS.split('|')).collect();
    let letters = word.trim_matches(|c: char| c.is_ascii_digit()).as_bytes();
    let mut ends_a_part = vec![false; letters.len() + 1];
    ends_a_part[0] = true;
    for start in 0..letters.len() {
        if ends_a_part[start] {
            let fitting = parts.iter().filter(|part| letters[start..].starts_with(part.as_bytes()));
            for part in fitting {
                ends_a_part[start + part.len()] = true;
            }
        }
    }
    ends_a_part[letters.len()]
}

fn is_negated(words: &[&str]) -> bool {
    // `kein Brennwert` and `keine Solaranlage` deny only a detail.
    let denies_detail = |at: usize| {
        words
            .get(at + 1)
            .is_some_and(|next| next.starts_with("brennwert") || next.starts_with("solar"))
    };
    (0..words.len())
        .any(|at| NEGATIONS.split('|').any(|negation| negation == words[at]) && !denies_detail(at))
}

fn unknown(typed: &str) -> Problem {
    let hint = "Möglich sind etwa Erdgas-Brennwertkessel, Gas, Öl, Pellets, Wärmepumpe, Fernwärme \
                oder Nachtspeicher. Eigene Bezeichnungen ordnet das Blatt Spalten zu.";
    Problem::new(
        Code::HeatingUnknown,
        format!("Die Heizung {} ist nicht bekannt.", german::quoted(typed)),
        hint,
    )
}

fn mixed(typed: &str) -> Problem {
    let hint = "Den Hauptenergieträger eintragen und den ganzen Wärmebedarf angeben, oder je \
                Energieträger eine Zeile anlegen.";
    Problem::new(
        Code::HeatingMixed,
        format!("{} nennt mehrere Energieträger.", german::quoted(typed)),
        hint,
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::method::Method;

    #[test]
    fn knows_its_own_names_and_the_short_forms() {
        for (&heating, plant) in &crate::defaults::catalogue(Method::Vdi2067, false).heatings {
            assert_eq!(
                parse(&plant.name),
                Ok(Named { heating, kind_assumed: false }),
                "{}",
                plant.name
            );
        }
        let short = [
            ("GAS", Heating::GasBoiler),
            ("Öl", Heating::OilBoiler),
            ("Ölheizung", Heating::OilBoiler),
            ("oel-bw", Heating::OilCondensing),
            ("Pellet", Heating::Pellets),
            ("wood pellets", Heating::Pellets),
            ("Strom (WP)", Heating::HeatPumpAir),
            ("Speicherheizung", Heating::NightStorage),
            ("Holz", Heating::LogWood),
            ("Nahwärme", Heating::DistrictHeat),
            ("heating oil", Heating::OilBoiler),
            ("Holzhackschnitzel", Heating::WoodChips),
            ("Sole-Wasser-WP", Heating::HeatPumpGround),
            ("Gas + Solar", Heating::GasSolar),
            ("wood chips", Heating::WoodChips),
            ("Holzvergaser", Heating::LogWood),
            ("Fernwärme (KWK)", Heating::DistrictHeat),
            ("Holzschnitzel", Heating::WoodChips),
            ("Gas (Tank)", Heating::Lpg),
            ("Fernheizung", Heating::DistrictHeat),
            ("Nahwärme (Biogas)", Heating::DistrictHeat),
            ("GEH Erdgas", Heating::GasFloor),
            ("Gasbrennwerttherme", Heating::GasCondensing),
            ("Erdgaszentralheizung, kein Brennwert", Heating::GasBoiler),
            ("Nachtstromspeicheröfen", Heating::NightStorage),
            ("Elektrodirektheizung", Heating::DirectElectric),
            ("elektrisch", Heating::DirectElectric),
            ("Fernwärmeübergabestation", Heating::DistrictHeat),
            ("Luftwasserwärmepumpe", Heating::HeatPumpAir),
            ("district heating", Heating::DistrictHeat),
        ];
        for (typed, heating) in short {
            assert_eq!(parse(typed).map(|named| named.heating), Ok(heating), "{typed}");
        }
    }

    #[test]
    fn never_guesses() {
        for typed in ["Gas,Öl", "Öl/Holz", "Gas-Wärmepumpe", "Gas-Hybrid"] {
            assert_eq!(parse(typed).unwrap_err().code, Code::HeatingMixed, "{typed}");
        }
        for typed in [
            "n/a",
            "Kohle",
            "Gas-BHKW",
            "Zentralheizung",
            "Klärgas",
            "Holzbriketts",
            "Gasthaus",
            "Brauchwasser-Wärmepumpe",
            "Kalte Nahwärme",
            "kein Gas",
            "ehem. Öl",
        ] {
            assert_eq!(parse(typed).unwrap_err().code, Code::HeatingUnknown, "{typed}");
        }
    }
}
