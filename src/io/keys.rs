//! JSON of a fixed form, with an account of the keys that the form has no use for.

use itertools::Itertools;
use serde::de::DeserializeOwned;
use serde_ignored::Path;

use super::text::quote;
use crate::trusted::support::error::Result;

/// A note names this many keys.
pub(crate) const MOST_NAMED: usize = 24;

/// The note on keys that were not used, if there are any.
pub(crate) fn left_out<'a>(keys: impl Iterator<Item = &'a str>) -> Option<String> {
    let named = keys.unique().take(MOST_NAMED + 1).map(quote).collect_vec();
    Some(match &named[..] {
        [] => return None,
        [key] => format!("left out the key {key}"),
        [first @ .., _] if first.len() == MOST_NAMED => {
            format!("left out the keys {} and more", first.join(", "))
        }
        keys => format!("left out the keys {}", keys.join(", ")),
    })
}

/// The value, with a note on the keys at any depth that it has no field for, but for `seen_to`.
pub(crate) fn parse<T: DeserializeOwned>(
    json: &[u8],
    seen_to: &[&str],
) -> Result<(T, Option<String>)> {
    let (mut reader, mut keys) = (serde_json::Deserializer::from_slice(json), Vec::new());
    let value = serde_ignored::deserialize(&mut reader, |path| {
        if let Path::Map { key, .. } = path
            && keys.len() <= MOST_NAMED
            && !seen_to.contains(&key.as_str())
            && !keys.contains(&key)
        {
            keys.push(key);
        }
    })?;
    reader.end()?;
    Ok((value, left_out(keys.iter().map(String::as_str))))
}
