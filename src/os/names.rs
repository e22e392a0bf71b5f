//! Which names a new file may have.

/// Windows takes these for devices, in any case and with any extension.
const DEVICES: [&str; 6] = ["CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"];
/// These too, if one digit follows.
const NUMBERED_DEVICES: [&str; 2] = ["COM", "LPT"];
const DEVICE_DIGITS: &str = "0123456789¹²³";
const FORBIDDEN_ON_WINDOWS: &str = r#"\/:*?"<>|"#;

/// Why a typed name will not do. Each message says what to type instead.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NameFault {
    #[error("Type a new name.")]
    NoName,
    #[error("A name cannot have a slash in it.")]
    Slash,
    #[error("One dot or two are not a name.")]
    Dots,
    #[error(r#"Windows allows none of \ / : * ? " < > | in a name."#)]
    ForbiddenCharacter,
    #[error("Windows allows no dot or space at the end of a name.")]
    ForbiddenEnding,
    #[error("Windows keeps the name {0} for a device. Type another.")]
    Device(String),
}

/// Checks that a typed name is one entry of a folder, which every program on this system can reach.
pub fn check_name(name: &str) -> Result<(), NameFault> {
    if name.trim().is_empty() || name.contains('\0') {
        Err(NameFault::NoName)
    } else if name.contains('/') {
        Err(NameFault::Slash)
    } else if name == "." || name == ".." {
        Err(NameFault::Dots)
    } else if cfg!(windows) {
        check_windows_name(name)
    } else {
        Ok(())
    }
}

/// A disk can hold the names that fail this, but an ordinary path to one leads to something else.
pub(super) fn check_windows_name(name: &str) -> Result<(), NameFault> {
    if name.contains(|letter: char| letter < ' ' || FORBIDDEN_ON_WINDOWS.contains(letter)) {
        return Err(NameFault::ForbiddenCharacter);
    }
    if name.ends_with(['.', ' ']) {
        return Err(NameFault::ForbiddenEnding);
    }

    let before_dot = name.split('.').next().unwrap_or_default();
    let stem = before_dot.trim_end_matches(' ').to_ascii_uppercase();
    let is_numbered_device = stem
        .strip_suffix(|letter| DEVICE_DIGITS.contains(letter))
        .is_some_and(|start| NUMBERED_DEVICES.contains(&start));
    if is_numbered_device || DEVICES.contains(&stem.as_str()) {
        return Err(NameFault::Device(stem));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_system_takes_a_way_out_of_the_folder_for_a_name() {
        for name in ["", " ", ".", "..", "a/b", "/a", "a/", "./a", "a\0"] {
            assert!(check_name(name).is_err(), "{name:?}");
        }
    }

    #[test]
    fn windows_takes_no_name_that_its_programs_cannot_reach() {
        let device = |name: &str| NameFault::Device(name.to_owned());
        for (name, fault) in [
            ("CON", device("CON")),
            ("nul.txt", device("NUL")),
            ("Aux .tar.gz", device("AUX")),
            ("com1", device("COM1")),
            ("LPT².log", device("LPT²")),
            ("x.", NameFault::ForbiddenEnding),
            ("x ", NameFault::ForbiddenEnding),
            ("notes:stream", NameFault::ForbiddenCharacter),
            (r"a\b", NameFault::ForbiddenCharacter),
            ("why?", NameFault::ForbiddenCharacter),
            ("a\tb", NameFault::ForbiddenCharacter),
        ] {
            assert_eq!(check_windows_name(name), Err(fault), "{name}");
            assert_eq!(check_name(name).is_err(), cfg!(windows), "{name}");
        }
        for name in ["console", "COM10", "nul-1.txt", "a.nul", ".git", " x", "Ёж"] {
            assert_eq!(check_windows_name(name), Ok(()), "{name}");
        }
    }
}
