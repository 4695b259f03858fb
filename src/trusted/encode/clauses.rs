//! The constraints that the encodings are made of.

use itertools::Itertools;

use crate::trusted::space::Point;
use crate::trusted::support::error::Result;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Counts {
    pub(crate) variables: Literal,
    pub(crate) clauses: u64,
}

/// A variable's number, negated for its complement, as in DIMACS.
pub(crate) type Literal = i32;

pub(crate) type Emit<'a> = dyn FnMut(&[Literal]) -> Result<()> + 'a;

/// Takes the constraint that the weights of the true literals add up to at least the number.
pub(crate) type EmitLinear<'a> = dyn FnMut(&[(usize, Literal)], usize) -> Result<()> + 'a;

/// Where the constraints go. The verifier takes only clauses.
pub(super) enum Sink<'a, 'e> {
    Clauses(&'a mut Emit<'e>),
    /// Counting needs no clauses here.
    #[cfg_attr(not(feature = "solve"), expect(dead_code))]
    Linear(&'a mut EmitLinear<'e>),
}

/// Two literals that both hold; one literal twice stands for itself.
pub(super) type Both = [Literal; 2];

pub(super) struct Clauses<'a, 'e> {
    pub(super) counts: Counts,
    sink: Sink<'a, 'e>,
    clause: Vec<Literal>,
}

impl<'a, 'e> Clauses<'a, 'e> {
    pub(super) fn new(primaries: usize, sink: Sink<'a, 'e>) -> Self {
        Self {
            counts: Counts {
                variables: primaries as Literal,
                clauses: 0,
            },
            sink,
            clause: Vec::new(),
        }
    }

    pub(super) fn variable(&mut self) -> Literal {
        self.counts.variables += 1;
        self.counts.variables
    }

    /// Adds a clause, without its repeated literals.
    pub(super) fn add(&mut self, literals: impl IntoIterator<Item = Literal>) -> Result<()> {
        self.clause.clear();
        self.clause.extend(literals);
        self.clause.dedup();
        self.counts.clauses += 1;
        match &mut self.sink {
            Sink::Clauses(emit) => emit(&self.clause),
            Sink::Linear(emit) => emit(&self.clause.iter().map(|&it| (1, it)).collect_vec(), 1),
        }
    }

    pub(super) fn is_linear(&self) -> bool {
        matches!(self.sink, Sink::Linear(_))
    }

    /// Two units that clash: solvers and checkers disagree about an empty clause in the input.
    pub(super) fn contradiction(&mut self) -> Result<()> {
        let x = self.variable();
        self.add([x])?;
        self.add([-x])
    }

    pub(super) fn xor(&mut self, a: Literal, b: Literal) -> Result<Literal> {
        let sum = self.variable();
        [[-a, -b, -sum], [a, b, -sum], [a, -b, sum], [-a, b, sum]]
            .into_iter()
            .try_for_each(|clause| self.add(clause))?;
        Ok(sum)
    }

    /// A literal that is true only if both are.
    pub(super) fn implying(&mut self, [a, b]: Both) -> Result<Literal> {
        if a == b {
            return Ok(a);
        }
        let both = self.variable();
        self.add([-both, a])?;
        self.add([-both, b])?;
        Ok(both)
    }

    /// At most `most` of the literals are true, by Sinz's sequential counter.
    pub(super) fn at_most(
        &mut self,
        literals: impl IntoIterator<Item = Literal>,
        most: usize,
    ) -> Result<()> {
        if self.is_linear() {
            let false_ones = literals.into_iter().map(|it| (1, -it)).collect_vec();
            return self.at_least(&false_ones, false_ones.len().saturating_sub(most));
        }
        // Entry i is true if i + 1 of the earlier literals are.
        let mut before: Vec<Literal> = Vec::new();
        for literal in literals {
            // The clause that this literal and `count` earlier ones are not all true.
            let short_of = |count: usize| {
                let earlier = count.checked_sub(1).map(|i| -before[i]);
                [-literal].into_iter().chain(earlier)
            };
            if before.len() == most {
                self.add(short_of(most))?;
            }
            let mut after = Vec::new();
            for count in 0..most.min(before.len() + 1) {
                let reached = self.variable();
                self.add(short_of(count).chain([reached]))?;
                if let Some(already) = before.get(count) {
                    self.add([-already, reached])?;
                }
                after.push(reached);
            }
            before = after;
        }
        Ok(())
    }

    /// At most one of the terms holds, by Chen's product encoding: the terms fill a grid, each
    /// implies its row and its column, and at most one row and one column are on.
    pub(super) fn at_most_one(&mut self, terms: &[Both]) -> Result<()> {
        if terms.len() <= 3 {
            return terms
                .iter()
                .array_combinations()
                .try_for_each(|[a, b]| self.add(a.iter().chain(b).map(|x| -x).unique()));
        }
        let side = (terms.len() - 1).isqrt() + 1;
        let [rows, columns] = [terms.len().div_ceil(side), side]
            .map(|count| (0..count).map(|_| self.variable()).collect_vec());
        for (i, [a, b]) in terms.iter().enumerate() {
            self.add([-a, -b, rows[i / side]])?;
            self.add([-a, -b, columns[i % side]])?;
        }
        [rows, columns].iter().try_for_each(|lines| {
            if self.is_linear() {
                return self.at_most(lines.iter().copied(), 1);
            }
            lines
                .iter()
                .array_combinations()
                .try_for_each(|[a, b]| self.add([-a, -b]))
        })
    }

    /// Groups the points into colours, within which any two clash. Each colour gets a literal, of
    /// weight 1, that is true only if one of its points is chosen.
    pub(super) fn colours(
        &mut self,
        points: &[(Point, Literal)],
        clash: impl Fn(Point, Point) -> bool,
    ) -> Result<Vec<(usize, Literal)>> {
        let mut colours: Vec<Vec<(Point, Literal)>> = Vec::new();
        let clashes = |&(x, _): &(Point, Literal)| points.iter().filter(|y| clash(x, y.0)).count();
        // The points with the fewest clashes are the hardest to place, so they go first.
        for (x, variable) in points.iter().copied().sorted_by_cached_key(clashes) {
            match colours
                .iter_mut()
                .find(|colour| colour.iter().all(|&(y, _)| clash(x, y)))
            {
                Some(colour) => colour.push((x, variable)),
                None => colours.push(vec![(x, variable)]),
            }
        }
        let mut used = Vec::new();
        for colour in colours {
            if let [(_, only)] = colour[..] {
                used.push((1, only));
                continue;
            }
            let variable = self.variable();
            let members = colour.iter().map(|member| member.1);
            self.add([-variable].into_iter().chain(members))?;
            used.push((1, variable));
        }
        Ok(used)
    }

    /// For terms of weight 1: entry i is true only if i + 1 of them are. It ends at `most`.
    pub(super) fn reached(
        &mut self,
        terms: &[(usize, Literal)],
        most: usize,
    ) -> Result<Vec<Literal>> {
        if terms.is_empty() || most == 0 {
            return Ok(Vec::new());
        }
        let totals = self.totalize(terms, most)?;
        debug_assert!(totals.iter().map(|total| total.0).eq(1..=totals.len()));
        Ok(totals.into_iter().map(|total| total.1).collect())
    }

    /// The weights of the true literals add up to at least `least`.
    pub(super) fn at_least(&mut self, terms: &[(usize, Literal)], least: usize) -> Result<()> {
        if least == 0 {
            return Ok(());
        }
        if terms.iter().map(|term| term.0).sum::<usize>() < least {
            return self.contradiction();
        }
        if let Sink::Linear(emit) = &mut self.sink {
            self.counts.clauses += 1;
            return emit(terms, least);
        }
        let totals = self.totalize(terms, least)?;
        self.add([totals[totals.len() - 1].1])
    }

    /// The totalizer of Bailleux and Boufkhad, with weights as by Joshi, Martins and Manquinho:
    /// for each total that can arise, cut at `cap`, a literal that is true only if it is reached.
    fn totalize(
        &mut self,
        terms: &[(usize, Literal)],
        cap: usize,
    ) -> Result<Vec<(usize, Literal)>> {
        if let [(weight, literal)] = *terms {
            return Ok(vec![(weight.min(cap), literal)]);
        }
        let (left, right) = terms.split_at(terms.len() / 2);
        let halves = [self.totalize(left, cap)?, self.totalize(right, cap)?];
        // Each total of a half, with the literal that says the half has more.
        let [left, right] = halves.map(|half| {
            let totals = std::iter::once(0).chain(half.iter().map(|step| step.0));
            totals
                .zip(half.iter().map(|step| Some(step.1)).chain([None]))
                .collect_vec()
        });
        let sums = itertools::iproduct!(&left, &right).map(|(a, b)| (a.0 + b.0).min(cap));
        let totals = sums
            .sorted()
            .dedup()
            .skip(1)
            .map(|total| (total, self.variable()))
            .collect_vec();
        for (a, b) in itertools::iproduct!(&left, &right) {
            if let Some(more) = totals.get(totals.partition_point(|step| step.0 <= a.0 + b.0)) {
                self.add([-more.1].into_iter().chain(a.1).chain(b.1))?;
            }
        }
        totals
            .windows(2)
            .try_for_each(|steps| self.add([-steps[1].1, steps[0].1]))?;
        Ok(totals)
    }

    /// The word of first literals is lexicographically at least the word of second ones.
    pub(super) fn lex_at_least(
        &mut self,
        places: impl IntoIterator<Item = [Literal; 2]>,
    ) -> Result<()> {
        // Must hold while the words agree so far.
        let mut tied: Option<Literal> = None;
        for [a, b] in places {
            let (untied, next) = (tied.map(|tied| -tied), self.variable());
            for rest in [[a, -b], [a, next], [-b, next]] {
                self.add(untied.into_iter().chain(rest))?;
            }
            tied = Some(next);
        }
        Ok(())
    }
}
