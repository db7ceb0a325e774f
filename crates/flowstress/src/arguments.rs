//! What is done to the words of a command line before clap sees them.

use std::ffi::OsString;

/// Joins `--temperature -40C` into `--temperature=-40C`. clap would take the value for an unknown
/// option, and its own remedy also swallows the next option when a value is forgotten.
pub fn with_negative_values_attached(words: &[OsString]) -> Vec<OsString> {
    let mut joined: Vec<OsString> = Vec::new();
    for word in words {
        match joined.last_mut() {
            Some(option) if is_bare_option(option) && is_negative_number(word) => {
                option.push("=");
                option.push(word);
            }
            _ => joined.push(word.clone()),
        }
    }
    joined
}

fn is_bare_option(word: &OsString) -> bool {
    let name = word.to_str().and_then(|word| word.strip_prefix("--"));
    name.is_some_and(|name| !name.is_empty() && !name.contains('='))
}

fn is_negative_number(word: &OsString) -> bool {
    word.to_str().and_then(|word| word.strip_prefix('-')).is_some_and(|size| {
        size.starts_with(|first: char| first.is_ascii_digit() || first == '.')
            || size.parse::<f64>().is_ok()
    })
}
