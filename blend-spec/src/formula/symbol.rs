//! The names that formulas give to channels and to the sides of an operation.

use super::{Channel, Input};

/// Reads `Rs`, `A_d`, `Bs1` or `PSOutColor[1]g`, in any case.
pub(crate) fn channel_symbol(name: &str) -> Option<(Input, Channel)> {
    let name = name.to_ascii_lowercase();
    if let Some(letter) = name.strip_prefix("psoutcolor[0]") {
        return Some((Input::Source, channel(letter)?));
    }
    if let Some(letter) = name.strip_prefix("psoutcolor[1]") {
        return Some((Input::SecondSource, channel(letter)?));
    }
    let (letter, subscript) = name.split_at_checked(1)?;
    let input = match subscript.trim_start_matches('_') {
        "s" | "s0" => Input::Source,
        "s1" => Input::SecondSource,
        "d" => Input::Destination,
        "c" => Input::Constant,
        _ => return None,
    };
    Some((input, channel(letter)?))
}

/// Reads the name of one side of a blend operation.
pub(crate) fn operand(name: &str) -> Option<Input> {
    match name.to_ascii_lowercase().as_str() {
        "source" | "src" => Some(Input::Source),
        "destination" | "dest" | "dst" => Some(Input::Destination),
        _ => None,
    }
}

pub(super) fn channel(letter: &str) -> Option<Channel> {
    match letter {
        "r" => Some(Channel::Red),
        "g" => Some(Channel::Green),
        "b" => Some(Channel::Blue),
        "a" => Some(Channel::Alpha),
        _ => None,
    }
}
