//! What every step in pricing an option needs. The steps are in the files beside this one.

use super::entitlement::Entitlement;
use crate::cost::offer::OfferCells;
use crate::cost::scope::Scope;
use crate::cost::site::Site;
use crate::cost::site::demand::Demand;

pub struct Pricing<'s, 'a> {
    pub scope: &'s Scope<'a>,
    pub site: &'s Site<'a>,
    pub demand: Demand,
    /// For an option that replaces a boiler in each flat.
    pub central_demand: Demand,
    pub offer: Option<&'s OfferCells<'a>>,
    pub entitlement: &'s Entitlement,
}
