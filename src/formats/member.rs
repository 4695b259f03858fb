//! The members of a record or a call: `key = value`, in the spellings of all the languages.

use itertools::Itertools;

use super::brackets;
use super::grid::{MOST_PARTS, within};
use super::judge::is_word_character;
use crate::io::text::quote;
use crate::trusted::support::error::{Result, refuse};

#[derive(Clone, Copy)]
pub(super) struct Member<'t> {
    /// Empty for an argument without a keyword.
    pub(super) key: &'t str,
    pub(super) value: &'t str,
    pub(super) whole: &'t str,
}

impl<'t> Member<'t> {
    /// The key in `key = `, `key := `, `"key": ` or `:key => `, and the text after it.
    pub(super) fn key_at(text: &'t str) -> Option<(&'t str, &'t str)> {
        let (key, rest, signs) = match brackets::string_length(text) {
            Some(length) => (
                text.get(1..length - 1)?,
                &text[length..],
                &[":", "=>", "="][..],
            ),
            None => {
                let text = text.trim_start_matches(':');
                let rest = text.trim_start_matches(is_word_character);
                let key = Some(&text[..text.len() - rest.len()]);
                let is_name =
                    |key: &&str| key.trim_start_matches('.').starts_with(char::is_alphabetic);
                (key.filter(is_name)?, rest, &[":=", "=>", "="][..])
            }
        };
        let value = signs
            .iter()
            .find_map(|sign| rest.trim_start().strip_prefix(sign))?;
        Some((key, value.trim_start()))
    }

    pub(super) fn of(whole: &'t str) -> Self {
        let (key, value) = Self::key_at(whole).unwrap_or((&whole[..0], whole));
        Self { key, value, whole }
    }

    pub(super) fn string(self) -> Option<&'t str> {
        self.value.get(1..brackets::string_length(self.value)? - 1)
    }

    pub(super) fn number(self) -> Option<u64> {
        self.string().unwrap_or(self.value).parse().ok()
    }

    /// The inside of its value, if that is a record in braces.
    pub(super) fn inner(self) -> Option<&'t str> {
        self.value
            .strip_prefix('{')
            .filter(|inside| starts_with_key(inside))
    }
}

/// The members up to the closing bracket.
pub(super) fn members(inside: &str) -> Result<Vec<Member<'_>>> {
    let members = brackets::items(inside)
        .take(MOST_PARTS + 1)
        .map(Member::of)
        .collect_vec();
    within(MOST_PARTS, members.len(), "keys")?;
    let keys = members
        .iter()
        .map(|member| member.key)
        .filter(|key| !key.is_empty());
    match keys.duplicates().next() {
        Some(key) => refuse!("it has the key {} twice", quote(key)),
        None => Ok(members),
    }
}

/// Whether a name and its value come first. In `{a => a + 1}` the letter is a field element.
pub(super) fn starts_with_key(inside: &str) -> bool {
    let inside = inside.trim_start();
    Member::key_at(inside).is_some_and(|(key, value)| {
        let is_arrow = inside[..inside.len() - value.len()].contains("=>");
        key.contains(char::is_alphabetic) && (!is_arrow || inside.starts_with([':', '"']))
    })
}
