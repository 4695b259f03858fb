//! What a formula assumes of the set, in words, for those who add clauses or count models.

use super::Cnf;
use crate::trusted::encode::style::{Encoding, Symmetry};
use crate::trusted::problem::case::CaseForm;
use crate::trusted::problem::question::Question;
use crate::trusted::space::frame;

const CAUTION: [&str; 3] = [
    "So not every set is a model, and the models do not count the sets. A clause of your own that",
    "depends on coordinates can make this unsatisfiable although some set meets that clause.",
    "`sidon encode --symmetry none --exact` assumes nothing, and is safe for both.",
];

impl Cnf<'_> {
    /// What is taken for granted of where the set lies.
    fn assumed_position(&self, question: &Question) -> Option<&'static str> {
        Some(match &self.case.form {
            CaseForm::Any { .. } | CaseForm::Orbits { .. } => return None,
            CaseForm::Extend { base, .. } if *base == question.containing => return None,
            CaseForm::Extend { .. } if !question.containing.is_empty() => {
                "the set spans the space, and a map that fixes the given points has moved it to \
                 hold the others below"
            }
            CaseForm::Extend { base, .. } if *base == frame(self.case.t) => {
                "the set spans the space, and an affine map has moved it to hold the frame 0, e_1, \
                 ..., e_t"
            }
            CaseForm::Extend { .. } => "the set holds this case's subset, as listed below",
            CaseForm::Layer { .. } => {
                "the set meets a hyperplane in just this case's section, and the rest has the \
                 case's pair sums"
            }
            CaseForm::FourLayers { .. } => {
                "this case's flat is a fullest one, and the other layers have the case's sizes and \
                 pair sums"
            }
        })
    }

    /// Which of the sets that a symmetry sends to each other is kept.
    fn assumed_order(&self) -> Option<&'static str> {
        let has_symmetries = match &self.case.form {
            CaseForm::Extend { base, symmetries } => {
                base.len() == self.case.t as usize + 1 || !symmetries.is_empty()
            }
            CaseForm::Layer { pair, .. } | CaseForm::FourLayers { pair, .. } => pair.is_some(),
            CaseForm::Any { .. } | CaseForm::Orbits { .. } => false,
        };
        match (self.style.symmetry, self.style.encoding) {
            (Symmetry::Full, Encoding::Matrix) => Some(
                "symmetry is broken: the columns ascend, and so do the rows unless one is given",
            ),
            (Symmetry::Full, Encoding::Points) if has_symmetries => Some(
                "symmetry is broken: of the sets that permuting those points gives, the \
                 lexicographically greatest is kept",
            ),
            _ => None,
        }
    }

    /// Line by line.
    pub(crate) fn assumptions(&self, question: &Question) -> Vec<String> {
        let assumed = [self.assumed_position(question), self.assumed_order()];
        let assumed = assumed.into_iter().flatten();
        let mut lines: Vec<_> = assumed.map(|it| format!("Assumed: {it}.")).collect();
        let counts = match self.case.form {
            _ if !lines.is_empty() => &CAUTION[..],
            CaseForm::Any { .. } => {
                &["Nothing is assumed: no frame, and no symmetry breaking. Each set is one model."]
            }
            _ => &["Nothing is assumed beyond the question. One set may be several models."],
        };
        lines.extend(counts.iter().map(ToString::to_string));
        let is_exact = self.style.exact || self.case.maximal;
        if !is_exact
            && question.group.is_none()
            && self.case.n > 1
            && self.style.encoding == Encoding::Points
        {
            let n = self.case.n;
            lines.push(format!(
                "Sets of more than {n} points are models too, unless it is encoded with --exact."
            ));
        }
        lines
    }
}
