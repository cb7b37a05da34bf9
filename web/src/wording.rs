//! What the page calls the library's settings. They are its controls, or are typed into the problem.

use radicand::Setting;

pub fn as_control(setting: Setting, example: Option<&str>) -> String {
    let control = match (setting, example) {
        (Setting::Value, Some(example)) => return format!("“where {example}”"),
        (Setting::Assume, Some(example)) => return format!("the line {example}"),
        (Setting::Value, None) => "a closing “where”",
        (Setting::Assume, None) => "a further line",
        (Setting::Range, _) => "ends, in a line such as 0 ≤ x ≤ 10",
        (Setting::Unknowns, _) => "“Solve for”",
        (Setting::Positive, _) => "“Letters are positive”",
        (Setting::Degrees, _) => "“Angles in degrees”",
        (Setting::Real, _) => "“Real solutions only”",
        (Setting::Integers, _) => "“Integers only”",
        (Setting::Modulus, _) => "“Modulo”",
        (Setting::Steps, _) => "the usual working",
        (Setting::Method, _) => "“Method”",
        (Setting::Digits, _) => "“Digits”",
        (Setting::Names, _) => "writing * for every product",
        _ => return format!("the radicand command's {}", setting.as_flag(example)),
    };
    example.map_or_else(|| control.to_owned(), |example| format!("{control} {example}"))
}
