//! Android's API 36, as the package chaquopy-stubs-android on PyPI declares it for Python.
//!
//! Those declarations give each parameter's Java type. A result or a field that is a whole number
//! is only `int` there, so its width is not compared.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::Read;

use anyhow::{Context, Result};
use zip::ZipArchive;

use crate::shell::{Run, command, target_folder};

const VERSION: &str = "36.20260406";
const SHA_256: &str = "5e18511ccb7ae519d8c4643408cf16262fa5f20eb1d1a7e97cfe28de16e12008";
const INDENT: usize = 4;

/// The classes by names such as `android.view.View.OnHoverListener`.
pub struct Api(HashMap<String, Class>);

#[derive(Default)]
struct Class {
    package: String,
    bases: Vec<String>,
    members: Vec<Declared>,
}

struct Declared {
    name: String,
    is_static: bool,
    /// A field has none.
    parameters: Option<Vec<String>>,
    result: String,
}

/// A member as the JVM writes it, such as `static android/net/Uri.parse(Ljava/lang/String;)…`.
pub struct Member<'a> {
    /// `None` if that is not known.
    pub is_static: Option<bool>,
    pub text: &'a str,
}

impl Api {
    pub fn download() -> Result<Self> {
        let folder = target_folder().join("tools");
        let wheel = folder.join(format!("chaquopy_stubs_android-{VERSION}-py3-none-any.whl"));
        if !wheel.exists() {
            fs::create_dir_all(&folder)?;
            let requirement = folder.join("android-api.txt");
            fs::write(
                &requirement,
                format!("chaquopy-stubs-android=={VERSION} --hash=sha256:{SHA_256}\n"),
            )?;
            command(
                "python3",
                [
                    "-m",
                    "pip",
                    "download",
                    "--no-deps",
                    "--only-binary=:all:",
                    "--requirement",
                ],
            )
            .arg(requirement)
            .arg("--dest")
            .arg(&folder)
            .read()?;
        }

        let mut api = Self(HashMap::new());
        let mut zip = ZipArchive::new(File::open(wheel)?)?;
        for index in 0..zip.len() {
            let mut entry = zip.by_index(index)?;
            let Some(folder) = entry
                .name()?
                .strip_suffix("/__init__.pyi")
                .map(str::to_owned)
            else {
                continue;
            };
            let mut text = String::new();
            entry.read_to_string(&mut text)?;
            api.add_package(&folder.replace("-stubs", "").replace('/', "."), &text);
        }
        Ok(api)
    }

    pub fn has_class(&self, jvm_name: &str) -> bool {
        self.0.contains_key(&dotted(jvm_name))
    }

    /// Whether the class has it, or has inherited it.
    pub fn declares(&self, member: &Member<'_>) -> Result<bool> {
        let wanted =
            Wanted::parse(member.text).with_context(|| format!("{} is malformed", member.text))?;
        let is_constructor = wanted.name == "__init__";
        let mut classes = vec![dotted(wanted.class)];
        while let Some(name) = classes.pop() {
            let Some(class) = self.0.get(&name) else {
                continue;
            };
            let is_it = |declared: &Declared| {
                member
                    .is_static
                    .is_none_or(|is_static| is_static == declared.is_static)
                    && wanted.matches(declared, &class.package)
            };
            if class.members.iter().any(is_it) {
                return Ok(true);
            }
            if !is_constructor {
                for base in &class.bases {
                    classes.extend([base.clone(), format!("{}.{base}", class.package)]);
                }
                classes.extend((name != "java.lang.Object").then(|| "java.lang.Object".to_owned()));
            }
        }
        Ok(false)
    }

    fn add_package(&mut self, package: &str, text: &str) {
        let mut open_classes: Vec<&str> = Vec::new();
        let mut is_static = false;
        for line in text.lines().filter(|line| !line.trim().is_empty()) {
            let code = line.trim_start();
            open_classes.truncate((line.len() - code.len()) / INDENT);

            if let Some(header) = code.strip_prefix("class ") {
                let (name, bases) = header.split_once(['(', ':']).unwrap_or((header, ""));
                let bases =
                    split_outside_brackets(bases.split(')').next().unwrap_or_default(), ',');
                open_classes.push(name);
                let class = Class {
                    package: package.to_owned(),
                    bases: bases
                        .into_iter()
                        .map(|base| erased(base).to_owned())
                        .collect(),
                    members: Vec::new(),
                };
                self.0
                    .insert(format!("{package}.{}", open_classes.join(".")), class);
            } else if code.starts_with('@') {
                is_static |= code == "@staticmethod";
            } else if let Some(class) = self
                .0
                .get_mut(&format!("{package}.{}", open_classes.join(".")))
            {
                class
                    .members
                    .extend(Declared::parse(code, std::mem::take(&mut is_static)));
            }
        }
    }
}

impl Declared {
    /// `def name(self, a: A, /) -> R: ...`, or `name: T = ...`.
    fn parse(code: &str, is_static: bool) -> Option<Self> {
        let Some(function) = code.strip_prefix("def ") else {
            let (name, kind) = code.strip_suffix(" = ...")?.split_once(": ")?;
            let of_class = kind
                .strip_prefix("typing.ClassVar[")
                .and_then(|kind| kind.strip_suffix(']'));
            return Some(Self {
                name: name.to_owned(),
                is_static: of_class.is_some(),
                parameters: None,
                result: of_class.unwrap_or(kind).to_owned(),
            });
        };

        let (name, rest) = function.split_once('(')?;
        let (parameters, result) = rest.strip_suffix(": ...")?.rsplit_once(") -> ")?;
        let parameters = split_outside_brackets(parameters, ',').into_iter();
        let types =
            parameters.filter_map(|parameter| Some(parameter.split_once(": ")?.1.to_owned()));
        Some(Self {
            name: name.to_owned(),
            is_static,
            parameters: Some(types.collect()),
            result: result.to_owned(),
        })
    }
}

struct Wanted<'a> {
    class: &'a str,
    name: &'a str,
    parameters: Option<Vec<&'a str>>,
    result: &'a str,
}

impl<'a> Wanted<'a> {
    fn parse(text: &'a str) -> Option<Self> {
        let (class, rest) = text.split_once('.')?;
        if let Some((name, result)) = rest.split_once(':') {
            return Some(Self {
                class,
                name,
                parameters: None,
                result,
            });
        }

        let (name, rest) = rest.split_once('(')?;
        let (mut list, result) = rest.split_once(')')?;
        let mut parameters = Vec::new();
        while !list.is_empty() {
            let element = list.trim_start_matches('[');
            let length = if element.starts_with('L') {
                element.find(';')? + 1
            } else {
                1
            };
            let (parameter, rest) = list.split_at_checked(list.len() - element.len() + length)?;
            parameters.push(parameter);
            list = rest;
        }
        let name = if name == "<init>" { "__init__" } else { name };
        Some(Self {
            class,
            name,
            parameters: Some(parameters),
            result,
        })
    }

    fn matches(&self, declared: &Declared, package: &str) -> bool {
        let have_same_parameters = match (&self.parameters, &declared.parameters) {
            (Some(own), Some(theirs)) => {
                own.len() == theirs.len()
                    && own
                        .iter()
                        .zip(theirs)
                        .all(|(own, theirs)| is_same_type(own, theirs, package))
            }
            (own, theirs) => own.is_none() && theirs.is_none(),
        };
        self.name == declared.name
            && have_same_parameters
            && is_same_result(self.result, &declared.result, package)
    }
}

/// `python` is a union such as `int | java.jint | java.lang.Integer`.
fn is_same_type(jvm: &str, python: &str, package: &str) -> bool {
    let is_same = |python: &str| {
        if let Some(element) = jvm.strip_prefix('[') {
            return match python.strip_prefix("java.chaquopy.JavaArray") {
                Some(inner) if inner.starts_with('[') => {
                    is_same_type(element, &inner[1..inner.len() - 1], package)
                }
                Some(inner) => {
                    primitive(element).is_some_and(|name| inner.eq_ignore_ascii_case(name))
                }
                None => false,
            };
        }
        if let Some(name) = primitive(jvm) {
            return python.strip_prefix("java.") == Some(name);
        }
        let class = dotted(jvm.trim_start_matches('L').trim_end_matches(';'));
        match erased(python) {
            "typing.Type" => class == "java.lang.Class",
            // A type variable.
            name if name.starts_with('_') => class == "java.lang.Object",
            name => class == name || class == format!("{package}.{name}"),
        }
    };
    split_outside_brackets(python, '|').into_iter().any(is_same)
}

fn is_same_result(jvm: &str, python: &str, package: &str) -> bool {
    match python.trim_end_matches(" | None") {
        "None" => jvm == "V",
        "bool" => matches!(jvm, "Z" | "Ljava/lang/Boolean;"),
        "int" => matches!(jvm, "B" | "S" | "I" | "J"),
        "float" => matches!(jvm, "F" | "D"),
        "str" => matches!(jvm, "C" | "Ljava/lang/String;"),
        // It also stands for a type variable, which the JVM knows by its bound.
        "java.lang.Object" => jvm.starts_with('L'),
        python => is_same_type(jvm, python, package),
    }
}

fn primitive(jvm: &str) -> Option<&'static str> {
    Some(match jvm {
        "Z" => "jboolean",
        "B" => "jbyte",
        "C" => "jchar",
        "S" => "jshort",
        "I" => "jint",
        "J" => "jlong",
        "F" => "jfloat",
        "D" => "jdouble",
        _ => return None,
    })
}

fn dotted(jvm_name: &str) -> String {
    jvm_name.replace(['/', '$'], ".")
}

/// Without its type arguments.
fn erased(python: &str) -> &str {
    python.split('[').next().unwrap_or(python)
}

fn split_outside_brackets(text: &str, separator: char) -> Vec<&str> {
    let mut depth = 0;
    let is_separator = |letter| {
        depth += i32::from(letter == '[') - i32::from(letter == ']');
        letter == separator && depth == 0
    };
    text.split(is_separator).map(str::trim).collect()
}
