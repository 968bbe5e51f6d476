//! An option before it is priced.

use std::sync::Arc;

use crate::model::HEAT_NETWORK;
use crate::model::catalogue::{Catalogue, Technology};
use crate::model::variant::Variant;

pub struct Candidate<'a> {
    pub id: Arc<str>,
    pub name: Arc<str>,
    pub design: Design<'a>,
    /// Today's technology bought anew.
    pub is_renewal: bool,
}

#[derive(Clone, Copy)]
pub enum Design<'a> {
    Technology(&'a Technology),
    /// A technology whose one part is the whole plant, so no work in the house is added.
    WholePlant(&'a Technology),
    Variant(&'a Variant),
}

impl Candidate<'_> {
    pub fn is_ranked(&self) -> bool {
        !matches!(
            self.design,
            Design::Variant(Variant { unranked: true, .. }) | Design::WholePlant(_)
        )
    }

    pub fn is_fossil(&self, catalogue: &Catalogue) -> bool {
        match self.design {
            _ if *self.id == *HEAT_NETWORK => false,
            Design::Technology(technology) | Design::WholePlant(technology) => {
                catalogue.families_of(technology).any(|family| family.is_fossil())
            }
            Design::Variant(variant) => variant.uses.iter().any(|used| {
                let carrier = catalogue.carriers.get(&used.carrier);
                carrier.is_some_and(|carrier| carrier.family.is_fossil())
            }),
        }
    }
}
