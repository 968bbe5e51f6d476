//! From a column's title to its field. Only a whole known spelling or the user's own word counts.

use std::collections::HashMap;

use super::columns::{Certainty, Column};
use super::fields::TAXED;
use super::glossary::Glossary;
use crate::model::field::{self, Field};
use crate::read::parse::header::{self, Header};
use crate::read::parse::{net, text, unit};

/// A column under a group title with one of these words is not about heat.
const OTHER_TOPICS: [&str; 7] =
    ["strom", "co2", "wasser", "kosten", "emission", "power", "electric"];
/// Unless the title has one of these too.
const OUR_TOPICS: [&str; 3] = ["waerme", "heiz", "heat"];
/// What a remark in brackets may say about an amount without changing its meaning.
const HARMLESS: &str = "beheizt|NGF|NRF|Wohnfläche|geschätzt|ca|optional|falls \
                        bekannt|Heizung|Heizlast|inkl MwSt|zu versteuern|kalt";
/// With a unit per square metre, these are the certificate's figure and no amount.
const ALSO_PER_AREA: &str = "Endenergieverbrauch|Energieverbrauch|Energiebedarf";

/// The fields of one kind of tab, by all their spellings.
pub struct Schema<'s> {
    fields: HashMap<String, (&'static Field, Certainty)>,
    pub glossary: &'s Glossary,
    /// Only such a list comes from another program, so only about it are questions asked.
    pub is_building_list: bool,
}

impl<'s> Schema<'s> {
    pub fn new(fields: &[&'static Field], glossary: &'s Glossary) -> Self {
        let mut by_key = HashMap::new();
        for field in fields {
            let spellings = [field.title].into_iter().chain(field.aliases.split('|'));
            for (rank, spelling) in spellings.enumerate() {
                by_key.entry(text::key(spelling)).or_insert((*field, Certainty::Spelled(rank)));
            }
        }
        // Other tabs have fields of the same titles.
        let is_building_list = fields.contains(&field::HEATING);
        let later = if is_building_list { &field::LATER_SPELLINGS[..] } else { &[] };
        for (field, spellings) in later {
            for (rank, spelling) in spellings.split('|').enumerate() {
                by_key
                    .entry(text::key(spelling))
                    .or_insert((*field, Certainty::SpelledLater(rank)));
            }
        }
        by_key.remove("");
        Self { fields: by_key, glossary, is_building_list }
    }

    pub fn knows(&self, words: &str) -> bool {
        self.fields.contains_key(&text::key(words))
    }

    /// `stack` holds the texts above the column, the topmost first.
    pub fn column(&self, index: u32, stack: &[String], namesakes_before: usize) -> Column {
        let title = stack.join(" ");
        let about = Column::about(namesakes_before);
        let column = match self.glossary.dialogue.answer_to(&about, &title) {
            Some(answer) if self.is_building_list => {
                self.as_told(&answer.words, header::parse(&title))
            }
            _ => self.with_or_without_tax(stack),
        };
        let says_net = |words: &str| net::stripped(words).is_some();
        let is_net = says_net(&title) || column.told.as_deref().is_some_and(says_net);
        Column { index, title: title.into(), namesakes_before, is_net, ..column }
    }

    fn with_or_without_tax(&self, stack: &[String]) -> Column {
        let as_typed = self.by_title(stack);
        let says_net = stack.iter().any(|words| net::stripped(words).is_some());
        if as_typed.field.is_some() || as_typed.told.is_some() || !says_net {
            return as_typed;
        }
        let rest = stack.iter().map(|words| net::stripped(words).unwrap_or_else(|| words.clone()));
        let column = self.by_title(&rest.collect::<Vec<_>>());
        match (column.field, column.certainty) {
            // `Fläche netto` is another thing than `Fläche`.
            (Some(field), _) if !TAXED.contains(&field) => as_typed,
            // A gross column beside it needs no arithmetic, and wins.
            (_, Certainty::Spelled(rank)) => {
                Column { certainty: Certainty::SpelledLater(rank), ..column }
            }
            _ => column,
        }
    }

    /// The whole stack first; then without the group titles above it, whose year and unit still
    /// count.
    fn by_title(&self, stack: &[String]) -> Column {
        let group = text::fold(&stack[0]);
        let is_about = |topics: &[&str]| topics.iter().any(|topic| group.contains(topic));
        let is_off_topic = stack.len() > 1 && is_about(&OTHER_TOPICS) && !is_about(&OUR_TOPICS);
        let whole = header::parse(&stack.join(" "));
        for skipped in 0..if is_off_topic { 1 } else { stack.len() } {
            let words = stack[skipped..].join(" ");
            let parsed = if skipped == 0 { whole.clone() } else { header::parse(&words) };
            if let Some(meaning) = self.in_glossary(&words, &parsed) {
                return Column {
                    is_off_topic,
                    ..self.as_told(meaning, parsed.completed_by(&whole))
                };
            }
            if let Some(column) = self.by_spelling(&words, parsed) {
                let header = column.header.completed_by(&whole);
                return Column { header, is_off_topic, ..column };
            }
        }
        Column { header: whole, is_off_topic, ..Column::default() }
    }

    fn in_glossary(&self, words: &str, parsed: &Header) -> Option<&'s str> {
        let before_bracket = words.split(['[', '(']).next().unwrap_or_default();
        let keys = [text::key(words), text::key(before_bracket), parsed.name.clone()];
        keys.iter().find_map(|key| self.glossary.meaning_of_key(key))
    }

    /// The user's word beats all of ours. The title still gives what that word leaves out.
    fn as_told(&self, meaning: &str, title: Header) -> Column {
        let named = |words: &str| {
            let meant = header::parse(words);
            let (field, _) = self.fields.get(&text::key(words)).or(self.fields.get(&meant.name))?;
            Some((*field, meant))
        };
        let told = Some(meaning.into());
        let net_amount =
            || named(&net::stripped(meaning)?).filter(|(field, _)| TAXED.contains(field));
        match named(meaning).or_else(net_amount) {
            Some((field, meant)) => Column {
                header: meant.completed_by(&title),
                field: Some(field),
                certainty: Certainty::Told,
                told,
                ..Column::default()
            },
            None => Column { header: title, told, ..Column::default() },
        }
    }

    fn by_spelling(&self, words: &str, parsed: Header) -> Option<Column> {
        // In a spelling such as `bis kW`, what looks like a unit is part of the name.
        let key = text::key(words);
        if parsed.name != key
            && !words.contains(['€', '%'])
            && let Some(&(field, certainty)) = self.fields.get(&key)
        {
            let header = Header { name: key.clone(), bare_name: key, ..Header::default() };
            return Some(Column { header, field: Some(field), certainty, ..Column::default() });
        }
        let is_per_area = parsed.has_unit("kWh/m²");
        let certificate = if is_per_area && text::is_one_of(&parsed.name, ALSO_PER_AREA) {
            self.fields.get(&text::key(field::FINAL_ENERGY.title))
        } else {
            None
        };
        let gross =
            if parsed.is_gross { self.fields.get(&format!("{}brutto", parsed.name)) } else { None };
        let plain = self.fields.get(&parsed.name);
        let &(field, certainty) =
            certificate.or(gross).or(plain).or_else(|| self.without_remark(&parsed))?;
        // Without a unit, `Endenergie` may as well be the whole building's.
        if field == field::FINAL_ENERGY && !is_per_area && !parsed.name.ends_with("kennwert") {
            return None;
        }
        if parsed.unit.as_deref().is_some_and(|typed| !takes_unit(field, typed)) {
            return None;
        }
        Some(Column { header: parsed, field: Some(field), certainty, ..Column::default() })
    }

    /// `Fläche (beheizt)` is the area, but `Fläche (Grundstück)` and `Verbrauch (Strom)` are not
    /// ours.
    fn without_remark(&self, parsed: &Header) -> Option<&(&'static Field, Certainty)> {
        let remark = parsed.name.replacen(&parsed.bare_name, "", 1);
        let is_figure = |field: &Field| {
            !field.unit.is_empty()
                || [field::CONSUMPTION, field::BUILT].contains(&field)
                || field.title.ends_with("preis")
        };
        let found = self.fields.get(&parsed.bare_name);
        found.filter(|(field, _)| !is_figure(field) || text::is_one_of(&remark, HARMLESS))
    }
}

fn takes_unit(field: &Field, typed: &str) -> bool {
    if [field::CONSUMPTION, field::MORE_CONSUMPTION].contains(&field) {
        unit::fuel(typed).is_some()
    } else if field == field::FUEL_PRICE {
        unit::price(typed).is_some()
    } else {
        field.unit.is_empty()
            || unit::worth(typed, field.unit).is_some()
            || field.unit == "ct/kWh" && unit::price(typed).is_some()
    }
}
