//! A row's recipient and addresses.

use crate::finding::{Code, Problem, Severity};
use crate::german;
use crate::model::building::{Address, Contact, join};
use crate::model::field::{self, Field};
use crate::read::record::Record;

pub fn read(record: &mut Record) -> Contact {
    let mut site = address(record, [field::STREET, field::POSTCODE, field::CITY]);
    site.street = join(" ", [site.street, words(record, field::HOUSE_NUMBER)]);
    let postal =
        address(record, [field::POSTAL_STREET, field::POSTAL_POSTCODE, field::POSTAL_CITY]);
    Contact {
        salutation: words(record, field::SALUTATION),
        first_name: words(record, field::FIRST_NAME),
        name: words(record, field::NAME),
        addition: words(record, field::ADDITION),
        title: words(record, field::TITLE),
        postal: (!postal.street.is_empty() || !postal.town().is_empty()).then(|| Box::new(postal)),
        site,
    }
}

/// Excel drops the leading zero of a postcode that it takes for a number.
pub fn postcode(typed: &str) -> Option<String> {
    let digits = typed.trim_start_matches("D-").trim_start_matches('\'').replace(['.', ' '], "");
    (matches!(digits.len(), 4 | 5) && digits.bytes().all(|byte| byte.is_ascii_digit()))
        .then(|| format!("{digits:0>5}"))
}

fn words(record: &mut Record, field: &Field) -> String {
    record.text(field).unwrap_or_default()
}

fn address(record: &mut Record, [street, code, city]: [&Field; 3]) -> Address {
    let (mut typed, mut city) = (words(record, code), words(record, city));
    if let Some((front, rest)) = city
        .clone()
        .split_once(' ')
        .filter(|(front, _)| typed.is_empty() && postcode(front).is_some())
    {
        (typed, city) = (front.to_owned(), rest.to_owned());
    }
    let postcode = postcode(&typed).unwrap_or_else(|| {
        if !typed.is_empty() {
            let problem = Problem::new(
                Code::ValueImplausible,
                format!("{} ist keine deutsche Postleitzahl.", german::quoted(&typed)),
                "Fünf Ziffern eintragen.",
            );
            record.report(Severity::Warning, code, problem);
        }
        typed
    });
    Address { street: words(record, street), postcode, city }
}
