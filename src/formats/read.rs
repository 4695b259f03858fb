//! Reading one set, code or S-box: the steps from a file's bytes to its content.

use super::hints::{Hints, InputFormat};
use super::meaning::Reading;
use super::session::{Rest, Session};
use super::source::Source;
use super::{elements, mark, meaning, parsers};
use crate::io::input::Input;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, refuse};

/// Reads a set, a code or an S-box in any of the formats. `control` can stop it between its steps.
///
/// ```
/// use sidon::{Control, Hints, Input};
///
/// let input = Input::new("set.py", "S = {0, 1, 2, 4, 8, 15}".as_bytes())?;
/// let reading = sidon::read(input, &Hints::default(), &Control::default())?;
/// assert_eq!(reading.content.to_set()?.points(), [0, 1, 2, 4, 8, 15]);
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn read(input: Input, hints: &Hints, control: &Control) -> Result<Reading> {
    hints.modulus.map(elements::field_modulo).transpose()?;
    let file_name = input
        .name
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned();
    input.parse(|bytes| read_bytes(bytes, &file_name, hints, control))
}

pub(super) fn read_bytes(
    bytes: &[u8],
    file_name: &str,
    hints: &Hints,
    control: &Control,
) -> Result<Reading> {
    let is_binary = hints.from == Some(InputFormat::Npy) || parsers::is_npy(bytes);
    let mut source = if is_binary {
        Source::default()
    } else {
        Source::decode(bytes)?
    };
    let mark = mark::find(&source)?;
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
