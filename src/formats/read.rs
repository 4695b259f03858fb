//! Reading a user's file: one object, or a list of them.

use super::elements::field_modulo;
use super::hints::{Hints, Meaning};
use super::list::{self, File};
use super::meaning::Reading;
use super::single;
use crate::code::sbox::Sbox;
use crate::io::input::Input;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, Result, refuse};

fn with_file<T>(
    input: Input,
    hints: &Hints,
    control: &Control,
    read: impl FnOnce(File) -> Result<T>,
) -> Result<T> {
    hints.modulus.map(field_modulo).transpose()?;
    let name = input.name.file_name().unwrap_or_default();
    let name = &name.to_string_lossy().into_owned();
    input.parse(|bytes| {
        read(File {
            bytes,
            name,
            hints,
            control,
        })
    })
}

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
    with_file(input, hints, control, |file| {
        match single::read_bytes(file.bytes, file.name, hints, control) {
            Err(Error::Invalid(cause)) => list::only_function(file, cause),
            outcome => outcome,
        }
    })
}

/// Reads all the objects of a file: tables, polynomials, sets, matrices, or a census. A file of one
/// gives a list of one. Notes to `control` say how it was read, and what is left out.
///
/// ```
/// use sidon::{Control, Hints, Input};
///
/// let text = "K = GF(2^3)\nF(x) = x^3\n0 1 3 4 5 6 7 2";
/// let both = sidon::read_each(Input::new("", text.as_bytes())?, &Hints::default(), &Control::default())?;
/// assert_eq!(both[0].content, both[1].content);
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn read_each(input: Input, hints: &Hints, control: &Control) -> Result<Vec<Reading>> {
    let name = input.name.display().to_string();
    let (readings, notes) = with_file(input, hints, control, list::read)?;
    notes
        .iter()
        .for_each(|note| control.note(format!("{name}: {note}")));
    Ok(readings)
}

/// The same for functions from m bits to m bits alone.
///
/// ```
/// use sidon::{Control, Hints, Input};
///
/// let input = Input::new("two.txt", "[0, 1, 3, 4, 5, 6, 7, 2]\n[0, 1, 5, 6, 7, 2, 3, 4]".as_bytes())?;
/// assert_eq!(sidon::read_sboxes(input, &Hints::default(), &Control::default())?.len(), 2);
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn read_sboxes(input: Input, hints: &Hints, control: &Control) -> Result<Vec<Sbox>> {
    let hints = Hints {
        meaning: Some(Meaning::Sbox),
        t: None,
        ..hints.clone()
    };
    let name = input.name.display().to_string();
    let sbox = |(reading, number): (Reading, usize)| {
        let Some(table) = reading.content.to_set()?.table() else {
            refuse!("{name}: item {number} is no S-box");
        };
        Sbox::new(table).map_err(|error| error.at(format!("{name}: S-box {number}")))
    };
    read_each(input, &hints, control)?
        .into_iter()
        .zip(1..)
        .map(sbox)
        .collect()
}
