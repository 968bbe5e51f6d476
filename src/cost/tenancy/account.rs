//! Who bears an option's full costs: the owner or the tenants.

use std::sync::Arc;

use crate::cost::basis::conversion::zero;
use crate::cost::option::Priced;
use crate::cost::scope::Scope;
use crate::cost::site::Site;
use crate::cost::tables::building::{letting, rent as column};
use crate::formula::unit::*;
use crate::formula::{Cell, Label, Operand, Row, Series, sum};

/// The two add up to the option's total.
#[derive(Clone, Copy)]
pub struct Account {
    pub owner: Cell<Gross>,
    pub tenants: Cell<Gross>,
}

/// What the law moves between the two, each as a yearly figure.
pub struct Transfers {
    pub landlords_co2: Option<Cell<Gross>>,
    /// At today's prices.
    pub unpassable: Option<Cell<Gross>>,
    pub surcharge: Option<Cell<Gross>>,
}

pub fn split(
    scope: &Scope,
    site: &Site,
    row: Row,
    option: &Priced,
    transfers: Transfers,
) -> Account {
    let time = scope.time;
    let repairs = sum(option.equipment.repairs.iter().copied());
    let repairs = row.calc(column::REPAIRS, repairs * time.upkeep_index.levelled());
    let unpassable = transfers.unpassable.unwrap_or(zero()) * time.energy_index.levelled();
    let co2 = transfers.landlords_co2.unwrap_or(zero());
    let surcharge = transfers.surcharge.unwrap_or(zero());
    let kept = option.capital + repairs + co2 + unpassable - surcharge;
    // An owner who lives there pays for one flat as a tenant would.
    let own_flat = if scope.building.owner.lives_there {
        (option.total - kept.clone()) / *site.dwellings
    } else {
        zero().expr()
    };
    let owner = row.calc(column::OWNER, kept + own_flat);
    row.calc(column::OWN_FUNDS, option.flow.own_funds());
    Account { owner, tenants: row.calc(column::TENANTS, option.total - owner) }
}

/// The ids of the options that cost the owner and the tenants least. Each option has its account.
pub fn preferences(row: Row, options: &[&Priced], accounts: &[Account]) -> Option<[Arc<str>; 2]> {
    if accounts.is_empty() {
        return None;
    }
    let names: Vec<Label> = options.iter().map(|option| option.name.clone()).collect();
    let cheapest = |name, position, of: fn(&Account) -> Cell<Gross>| {
        let burdens = Series::of(&accounts.iter().map(of).collect::<Vec<_>>());
        let position = row.calc(position, burdens.position_of(burdens.min()));
        row.label(name, Label::at(&names, position));
        position
    };
    let owner = cheapest(letting::OWNER_BEST, letting::OWNER_POSITION, |own| own.owner);
    let tenants = cheapest(letting::TENANT_BEST, letting::TENANT_POSITION, |own| own.tenants);
    row.label(letting::INTERESTS, owner.is(tenants).say("gleich", "verschieden"));
    let id = |position: Cell<Factor>| {
        Some(options.get((position.value() as usize).checked_sub(1)?)?.id.clone())
    };
    Some([id(owner)?, id(tenants)?])
}
