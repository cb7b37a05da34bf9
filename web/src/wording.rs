//! What the page calls the library's settings. They are its controls, or are typed into the problem.

use radicand::Setting;

pub fn as_control(setting: Setting, example: Option<&str>) -> String {
    let control = |name: &str| example.map_or_else(|| format!("“{name}”"), |example| format!("“{name}: {example}”"));
    match setting {
        Setting::Value => example.map_or_else(|| "a closing “where”".to_owned(), |value| format!("“where {value}”")),
        Setting::Assume => example.map_or_else(|| "a further line".to_owned(), |line| format!("the line {line}")),
        Setting::Range => "ends, as in “between 0 and 10”".to_owned(),
        Setting::Names => "a * in every product".to_owned(),
        Setting::Steps => "“Method: The usual”".to_owned(),
        Setting::Unknowns => control("Solve for"),
        Setting::Positive => control("Letters are positive"),
        Setting::Degrees => control("Angles in degrees"),
        Setting::Real => control("Real solutions only"),
        Setting::Integers => control("Integers only"),
        Setting::Modulus => control("Modulo"),
        Setting::Method => control("Method"),
        Setting::Digits => control("Digits"),
        _ => format!("the installed program's setting “{}”", setting.as_flag(None).trim_start_matches('-')),
    }
}
