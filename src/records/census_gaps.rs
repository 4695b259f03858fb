//! What a census from outside is seen to lack, before any result rests on it.

use super::construct::largest_construction;
use crate::census::canonical::Canonical;
use crate::census::catalogue::Census;
use crate::code::algebra::subsets::is_maximal;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, refuse};

impl Census {
    /// The size of the largest construction, if the census should have its class and does not.
    /// An empty list passes the double count. With one class known, that count asks for many more.
    pub(crate) fn missing_construction(&self, control: &Control) -> Result<Option<usize>> {
        let known = largest_construction(self.t)?.points;
        let n = known.len();
        if n < self.scope.min_size || (self.scope.maximal_only && !is_maximal(self.t, &known)) {
            return Ok(None);
        }
        let mut form = None;
        for class in self.classes.iter().filter(|class| class.n == n) {
            if form.is_none() {
                form = Some(Canonical::of(&known, control)?.form);
            }
            if form == Some(Canonical::of(&class.points, control)?.form) {
                return Ok(None);
            }
        }
        Ok(Some(n))
    }

    /// Refuses a census that is not that of the sections in F_2^t, or that is seen to lack a class.
    pub(crate) fn require_sections_of(&self, t: u32, control: &Control) -> Result<()> {
        if self.t + 1 != t {
            refuse!(
                "the census is of F_2^{}, so it serves t = {}, and not t = {t}",
                self.t,
                self.t + 1
            );
        }
        self.require_whole(control)
    }

    /// Refuses to let a result rest on a census that is seen to lack a class.
    pub(crate) fn require_whole(&self, control: &Control) -> Result<()> {
        const REFUSAL: &str = "the census cannot serve, as it is not whole";
        if let Some(n) = self.missing_construction(control)? {
            let t = self.t;
            refuse!("{REFUSAL}: incomplete: it lacks the {n} points of `sidon construct -t {t}`");
        }
        if self.scope.maximal_only || self.complete == Some(false) {
            refuse!("{REFUSAL}: {}", self.shortfall().unwrap_or_default());
        }
        Ok(())
    }
}
