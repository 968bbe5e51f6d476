//! What each kind of doubt is tested on.

use crate::cost::comparison::Comparison;
use crate::cost::comparison::trial::{Conclusions, Total, Trial};
use crate::cost::outcome::{Doubt, DoubtCode};
use crate::cost::scope::Scope;
use crate::cost::site::Site;

/// One building's results, and the means to try other values on it.
pub struct Case<'c, 'a> {
    pub(super) scope: &'c Scope<'a>,
    pub(super) site: &'c Site<'a>,
    pub(super) comparison: &'c Comparison<'a>,
    pub(super) trial: Trial<'c>,
    pub(super) conclusions: &'c Conclusions,
    pub(super) winner: &'c Total,
}

pub fn doubt(code: DoubtCode, text: String) -> Doubt {
    Doubt { code, text: text.into() }
}
