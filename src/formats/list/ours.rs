//! The lists in our own JSON: a census of sets or codes, and what `enumerate` and `--each` print.

use serde::de::IgnoredAny;

use super::items::{Item, Items, Kind};
use crate::formats::brackets;
use crate::formats::member::members;
use crate::formats::source::Source;
use crate::trusted::support::error::{Result, refuse};
use crate::trusted::support::stored::JSON_SCHEMA;

const LIST_KEYS: [&str; 3] = ["classes", "items", "sets"];

/// The items, if the text is such a list. The rest of it is marked in the ledger.
pub(super) fn find(source: &Source) -> Result<Option<Items<'_>>> {
    let inside = source.whole.trim_start().strip_prefix('{');
    let members = inside
        .and_then(|inside| members(inside).ok())
        .unwrap_or_default();
    let schema = members.iter().find(|member| member.key == "schema");
    let list = members
        .iter()
        .find(|it| LIST_KEYS.contains(&it.key) && it.value.starts_with('['));
    let Some((schema, list)) = schema.zip(list) else {
        return Ok(None);
    };
    if schema.number() != Some(JSON_SCHEMA.into()) {
        refuse!(
            "it has schema {:.40}, and this release of sidon reads schema {JSON_SCHEMA}",
            schema.value
        );
    }
    serde_json::from_str::<IgnoredAny>(&source.whole)?;
    source.used(&source.whole);
    if members
        .iter()
        .any(|it| it.key == "complete" && it.value == "false")
    {
        source.left_out(list.key, "the file says that its list is incomplete");
    }
    let item = |text| Item {
        kind: Kind::Text,
        span: source.span(text),
        start: source.span(text).start,
    };
    Ok(Some(Items {
        all: brackets::items(&list.value[1..]).map(item).collect(),
        has_many_rows: true,
        long_rows: 0,
        are_ours: true,
        has_functions: false,
        may_be_elements: false,
    }))
}
