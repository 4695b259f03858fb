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

    /// The same, for a set to which no point can be added. For a code, which must be of distance 5,
    /// that is a covering radius of at most 3.
    ///
    /// ```
    /// use sidon::{Control, Question, Settings, Verdict};
    ///
    /// let question = Question::set(8, 17).maximal();
    /// let answer = sidon::solve(&question, &Settings::default(), &Control::default())?;
    /// assert_eq!(answer.verdict, Verdict::None);
    /// # Ok::<(), sidon::Error>(())
    /// ```
    #[must_use]
    pub fn maximal(self) -> Self {
        Self {
            maximal: true,
            ..self
        }
    }

    /// Whether it came from [`Self::maximal`].
    pub fn is_maximal(&self) -> bool {
        self.maximal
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
