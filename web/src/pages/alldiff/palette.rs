//! Chooses the colour in which each value of a variable is drawn.

use padic_core::Rational;

use crate::state::session::Session;

const PALETTE: [(&str, &str); 8] = [
    ("blue", "#8fb8ed"),
    ("gold", "#f2ce6b"),
    ("green", "#8fd3a8"),
    ("red", "#f2a097"),
    ("purple", "#c9b0ee"),
    ("orange", "#f6b877"),
    ("teal", "#86d8d8"),
    ("pink", "#f3b5d7"),
];

/// A value that is named for a colour gets that colour.
pub fn colour(session: &Session, value: &Rational) -> String {
    let name = session.compiled.problem.value_name(value);
    let label = value.to_i64().unwrap_or(0).unsigned_abs() as usize;
    let named = PALETTE.iter().find(|(own, _)| own.eq_ignore_ascii_case(&name));
    match named.or(PALETTE.get(label.wrapping_sub(1))) {
        Some((_, colour)) => (*colour).to_owned(),
        None => format!("hsl({} 55% {}%)", label % 360 * 137 % 360, 66 + label % 3 * 7),
    }
}
