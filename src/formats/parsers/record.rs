//! Records: JSON objects, dictionaries, GAP's `rec`, and constructors with keywords.
//!
//! One member holds the data. The others give a size, or are reported and weighed as evidence.

use itertools::Itertools;

use super::expression::ExpressionReader;
use super::functions::Call;
use crate::formats::brackets;
use crate::formats::grid::{Grid, MOST_PARTS, within};
use crate::formats::hints::Meaning;
use crate::formats::language::Function;
use crate::formats::member::{Member, members};
use crate::formats::names::{builds_a_record, is_neutral, meaning_of_name, words};
use crate::formats::source::{MOST_REMARKS, span_within};
use crate::formats::stated_size::StatedSize;
use crate::io::keys;
use crate::io::text::quote;
use crate::trusted::support::error::{Result, refuse};

/// The keys of our own output that hold data, in the order in which they are preferred.
const OUR_KEYS: [&str; 4] = ["parity_check", "generator", "points", "witness"];
/// Settings are sought this deep in the records that are left out.
const DEEPEST: usize = 8;
const LONGEST_SETTING: usize = 200;

impl Member<'_> {
    /// Whether its key says what the data is. `fixed_points` and `parity_positions` are about the
    /// data instead.
    fn names_the_data(self) -> bool {
        let telling = words(self.key).into_iter().filter(|word| !is_neutral(word));
        let is_plain = telling.count() <= 1;
        let has_rows = self.value.matches(['[', '(']).nth(1).is_some() || self.value.contains(';');
        meaning_of_name(self.key).is_some_and(|it| is_plain || (it.is_matrix() && has_rows))
    }

    fn has_list(self) -> bool {
        let is_bracketed = self.value.contains(['[', '{']) || self.value.starts_with('(');
        let mut calls = self.value.split_inclusive('(');
        let is_list = is_bracketed || calls.any(|call| ["c(", "range("].contains(&call));
        let is_option = Call::SHAPE_OPTIONS
            .iter()
            .chain(&Call::IDLE_OPTIONS)
            .contains(&self.key);
        is_list && !is_option && self.string().is_none() && !["[]", "{}"].contains(&self.value)
    }
}

/// Whether a call of this function only gathers its arguments, some of which have keywords. Unless
/// the function says what its list is, that list must have one.
pub(super) fn is_built_by(name: &str, function: Option<Function>, arguments: &str) -> bool {
    let all = || brackets::items(arguments).map(Member::of);
    let lists = || all().filter(|member| member.has_list());
    let has_key = |member: Member| !member.key.is_empty();
    match function {
        Some(Function::Declare(_)) if lists().exactly_one().is_ok() => all().any(has_key),
        Some(Function::Declare(_)) => lists().next().is_some() && lists().all(has_key),
        _ => builds_a_record(name) && lists().next().is_some() && lists().all(has_key),
    }
}

/// The member that holds the data: the one whose key says most.
fn data_member<'t>(
    members: &[Member<'t>],
    is_ours: bool,
    wanted: Option<Meaning>,
) -> Result<Option<Member<'t>>> {
    let rank = |member: &Member| match member.key {
        _ if member.inner().is_some() => 4,
        key if OUR_KEYS.contains(&key) => 0,
        _ if member.names_the_data() => 1,
        key if meaning_of_name(key).is_some() || (key.len() > 1 && is_neutral(key)) => 2,
        _ => 3,
    };
    let holds_data =
        |member: &Member| member.has_list() && (rank(member) < 4 || member.value.contains('['));
    let all = members.iter().copied().filter(holds_data);
    let all = all.filter(|member| !is_ours || rank(member) == 0);
    let mut best = all.clone().min_set_by_key(rank);
    best.sort_by_key(|member| OUR_KEYS.iter().position(|&key| key == member.key));
    let meaning = |member: &Member| meaning_of_name(member.key);
    let chosen = best
        .iter()
        .copied()
        .min_by_key(|it| wanted.is_some() && meaning(it) != wanted);
    // A key that says little is believed only of the longest list.
    let is_outweighed = |data: Member| {
        let is_longer = |it: Member| rank(&it) < 4 && it.value.len() > data.value.len();
        rank(&data) > 1 && all.clone().any(is_longer)
    };
    if !best.iter().map(meaning).all_unique() || chosen.is_some_and(is_outweighed) {
        let keys = all.take(8).map(|member| quote(member.key)).join(", ");
        refuse!("it has several lists ({keys}); keep one");
    }
    Ok(chosen)
}

impl<'r> ExpressionReader<'r, '_> {
    /// Reads the record whose inside comes next. `builder` is the function that takes its members.
    pub(super) fn record(&mut self, builder: Option<(&'r str, Option<Function>)>) -> Result<Grid> {
        let (start, mut members) = (self.span.start, members(self.rest())?);
        let end = members
            .last()
            .map_or(start, |last| span_within(self.text, last.whole).end);
        let wanted = self.document.hints.meaning;
        let Some(data) = data_member(&members, self.parsed.is_ours, wanted)? else {
            let cause = "this has no `points`, `witness`, `parity_check` or `generator`, nor one other list";
            return Err(self.fault(start.saturating_sub(1), cause));
        };
        let rest = end..self.span.end;
        let grid = self.grid(span_within(self.text, data.value))?;
        self.span = rest;
        self.skip(|c| c == ',' || c.is_whitespace());

        self.mark_used(data.key);
        self.parsed.names.push(self.in_source(data.key));
        within(
            MOST_REMARKS,
            self.parsed.names.len(),
            "names among the data",
        )?;
        let by_key =
            meaning_of_name(data.key).map(|it| (it, format!("the key {}", quote(data.key))));
        let by_builder = match builder {
            Some((name, Some(Function::Declare(it)))) if is_neutral(data.key) => {
                Some((it, quote(name)))
            }
            _ => None,
        };
        self.parsed.declared = self.parsed.declared.take().or(by_key).or(by_builder);
        if let Some((name, None)) = builder {
            self.parsed.notes.push(format!(
                "took {} from the arguments of {}",
                quote(data.key),
                quote(name)
            ));
        }

        members.retain(|member| member.whole.as_ptr() != data.whole.as_ptr());
        self.take_sizes(&mut members);
        members
            .iter()
            .try_for_each(|&member| self.weigh(member, 0))?;
        let named = members
            .iter()
            .map(|it| if it.key.is_empty() { it.value } else { it.key });
        let note = keys::left_out(named).unwrap_or_default();
        for member in members {
            self.leave_out(member.whole, &note);
        }
        Ok(grid)
    }

    /// Takes the members that state a size, or the version of our own output.
    fn take_sizes(&mut self, members: &mut Vec<Member<'r>>) {
        let is_set = matches!(self.parsed.declared, Some((Meaning::Set, _)));
        let is_answer = members.iter().any(|member| member.key == "verdict");
        let mut take = |keys: &[&str]| {
            let place = members
                .iter()
                .position(|it| keys.contains(&it.key) && it.number().is_some())?;
            let member = members.remove(place);
            self.mark_used(member.whole);
            member.number()
        };
        take(&["schema"]);
        let t = (is_set || self.parsed.is_ours)
            .then(|| take(&["t"]))
            .flatten();
        let n = take(&["n"]);
        let k = n.filter(|_| !is_set).and_then(|_| take(&["k"]));
        let size = n.and_then(|n| match (t, k) {
            (_, Some(k)) => Some(StatedSize::Code { n, k }),
            // In our own answers n is what was asked, and a set under a group may be larger.
            (Some(_), None) => (!is_answer).then_some(StatedSize::Points(n)),
            (None, None) => Some(StatedSize::LoneN(n)),
        });
        let count = is_set.then(|| take(&["size", "count"])).flatten();
        let sizes = [
            size.zip(n)
                .map(|(size, n)| (size, format!("its `n`, {n},"))),
            count.map(|count| (StatedSize::Points(count), format!("its size, {count},"))),
        ];
        self.parsed.sizes.extend(sizes.into_iter().flatten());
        self.parsed.t = self
            .parsed
            .t
            .or(t.map(|t| t.try_into().unwrap_or(u32::MAX)));
    }

    /// Keeps what a member that is left out says: a string as prose, and a short value as a setting.
    fn weigh(&mut self, member: Member<'r>, depth: usize) -> Result<()> {
        if let Some(inside) = member.inner().filter(|_| depth < DEEPEST) {
            return brackets::items(inside)
                .try_for_each(|item| self.weigh(Member::of(item), depth + 1));
        }
        let is_prose = |_: &&str| !self.parsed.is_ours && self.parsed.remarks.len() < MOST_REMARKS;
        if let Some(string) = member.string().filter(is_prose) {
            self.remark(string)?;
        }
        if member.whole.len() <= LONGEST_SETTING {
            let [key, value, whole] =
                [member.key, member.value, member.whole].map(|it| self.in_source(it));
            self.parsed.settings.push(Member { key, value, whole });
        }
        within(MOST_PARTS, self.parsed.settings.len(), "keys")
    }
}
