//! Reading one set, code or table: the steps from a file's bytes to its content.

use super::hints::{Hints, InputFormat};
use super::meaning::Reading;
use super::session::{Rest, Session};
use super::source::Source;
use super::{mark, meaning, parsers};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, refuse};

/// The text of a file. A binary format has none.
pub(super) fn source_of(bytes: &[u8], hints: &Hints) -> Result<Source> {
    match hints.from == Some(InputFormat::Npy) || parsers::is_npy(bytes) {
        true => Ok(Source::default()),
        false => Source::decode(bytes),
    }
}

pub(super) fn read_bytes(
    bytes: &[u8],
    file_name: &str,
    hints: &Hints,
    control: &Control,
) -> Result<Reading> {
    read_source(bytes, source_of(bytes, hints)?, file_name, hints, control)
}

/// Only a binary format needs the bytes.
pub(super) fn read_source(
    bytes: &[u8],
    mut source: Source,
    file_name: &str,
    hints: &Hints,
    control: &Control,
) -> Result<Reading> {
    let mark = mark::find(&source)?;
    if mark::are_several(&source) {
        refuse!("its comments mark several objects");
    }
    // Our own comment leaves no doubt, and stands in for the flags that were not given.
    let hints = &mark.map_or_else(|| hints.clone(), |mark| mark.completing(hints));
    let read = |source: &Source, rest: &Rest| {
        let document = parsers::recognise(bytes, source, file_name, hints);
        control.check()?;
        let mut parsed = parsers::parse(&document, rest)?;
        parsed.is_ours |= mark.is_some();
        control.check()?;
        meaning::decide(&document, parsed)
    };
    let Some(session) = Session::find(&source, hints.entry_radix())? else {
        return read(&source, &Rest::default());
    };
    let Some(data) = session.data() else {
        refuse!("this session prints no set or matrix")
    };
    let read_piece = |piece, source: &mut Source| {
        let rest = session.show(piece, source)?;
        read(source, &rest)
    };
    let reading = read_piece(data, &mut source)?;
    for rival in session.rivals(data, reading.holds.is_matrix())? {
        // A piece that cannot be read is no rival, and has been reported as left out.
        let other = read_piece(rival, &mut source);
        if other.is_ok_and(|other| !other.content.is_same_as(&reading.content)) {
            let (line, _) = source.place(session.start(data));
            let cause = format!("this is not the same set or code as in line {line}; keep one");
            return Err(source.fault(session.start(rival), cause));
        }
    }
    control.check().map(|()| reading)
}
