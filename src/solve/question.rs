//! Putting a question. The verifier only reads them.

use crate::trusted::problem::question::{CodeParameters, Object, Question};
use crate::trusted::space::Point;
use crate::trusted::space::affine::AffineMap;

impl Question {
    /// A binary linear code of length `n`, dimension `k` and distance at least `d`, which is at
    /// most 6.
    ///
    /// ```
    /// use sidon::Question;
    ///
    /// let code = Question::code(24, 15, 5);
    /// assert_eq!(code.size(), Question::set(9, 25).size());
    /// assert_eq!(code.to_string(), "binary [24,15] code of distance at least 5");
    /// ```
    pub fn code(n: u64, k: u64, d: u32) -> Self {
        Self::about(Object::Code(CodeParameters { n, k, d }))
    }

    /// The same, for a set that contains these points.
    #[must_use]
    pub fn containing(self, points: Vec<Point>) -> Self {
        Self {
            containing: points,
            ..self
        }
    }

    /// The same, for a set of n or more points that each of these maps sends onto itself.
    #[must_use]
    pub fn kept_by(self, generators: Vec<AffineMap>) -> Self {
        Self {
            group: Some(generators),
            ..self
        }
    }

    /// The points of [`Self::containing`].
    pub fn given_points(&self) -> &[Point] {
        &self.containing
    }

    /// The maps of [`Self::kept_by`].
    pub fn group(&self) -> Option<&[AffineMap]> {
        self.group.as_deref()
    }
}
