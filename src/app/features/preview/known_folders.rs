//! Says what a folder is that a program has filled, and whether that would make it again.
//!
//! A common name such as `build` proves nothing, so such a folder must also hold, or lie beside, a
//! file that its program writes.

use crate::tree::{NodeId, Tree};

/// A folder with more entries than this is not looked through to the end.
const MOST_LOOKED_AT: usize = 2000;

/// How a kind of folder is recognised.
#[derive(Clone, Copy)]
enum Sign {
    /// By any of these names.
    Named(&'static [&'static str]),
    /// By its name, and that of the folder above.
    Within(&'static str, &'static str),
    /// By its name, and that of any of these files beside it.
    Beside(&'static str, &'static [&'static str]),
    Holding(&'static str),
}

use Sign::{Beside, Holding, Named, Within};

const GRADLE_FILES: &[&str] = &["build.gradle", "build.gradle.kts"];

/// The first that fits counts.
#[rustfmt::skip]
const KNOWN: &[(Sign, &str)] = &[
    (Named(&[".git", ".hg", ".svn"]), "The whole history of a project. Nothing brings it back, unless there is a copy elsewhere."),
    (Named(&["node_modules", "bower_components"]), "The JavaScript packages that a project uses. Installing them again brings them back."),
    (Beside("target", &["Cargo.toml"]), "What Cargo has built of a Rust project. The next build makes it again."),
    (Beside("target", &["pom.xml"]), "What Maven has built of a project. The next build makes it again."),
    (Beside("build", GRADLE_FILES), "What Gradle has built of a project. The next build makes it again."),
    (Holding("CMakeCache.txt"), "Where CMake builds a project. Configuring and building make it again."),
    (Holding("project.assets.json"), "What .NET has built of a project. The next build makes it again."),
    (Named(&["DerivedData"]), "What Xcode has built and indexed. It makes that again."),
    (Beside("Pods", &["Podfile"]), "The CocoaPods that a project uses. Installing them again brings them back."),
    (Named(&[".next", ".nuxt", ".svelte-kit", ".parcel-cache", ".turbo"]), "What a web framework has built. The next build makes it again."),
    (Holding("pyvenv.cfg"), "A Python environment. It can be made again from the project’s list of packages."),
    (Named(&["__pycache__"]), "Compiled Python. Python makes it again as it runs."),
    (Named(&[".mypy_cache", ".pytest_cache", ".ruff_cache", ".tox"]), "What a Python tool keeps between its runs. It makes that again."),
    (Within("registry", ".cargo"), "The Rust packages that Cargo has downloaded. It fetches them again as it needs them."),
    (Within("toolchains", ".rustup"), "The installed versions of Rust. Use rustup to remove one."),
    (Within("repository", ".m2"), "The packages that Maven has downloaded, and any that were installed here. It fetches the former again."),
    (Within("caches", ".gradle"), "What Gradle has downloaded and built. It makes that again."),
    (Within("_cacache", ".npm"), "The packages that npm has downloaded. It fetches them again as it needs them."),
    (Within("archives", "apt"), "The packages that APT has downloaded. “apt clean” removes them."),
    (Within("journal", "log"), "The system’s logs. “journalctl --vacuum-size” trims them."),
    (Within("thumbnails", ".cache"), THUMBNAILS),
    (Named(&[".thumbnails"]), THUMBNAILS),
    (Within("Trash", "share"), "The trash. Emptying it frees this space."),
    (Named(&[".Trash", ".Trashes", "$RECYCLE.BIN", "$Recycle.Bin"]), "A trash. Emptying it frees this space."),
    (Named(&[".cache"]), CACHES),
    (Within("Caches", "Library"), CACHES),
    (Within("cache", "var"), CACHES),
    (Holding("CACHEDIR.TAG"), "Its program has marked it as a cache, which it can make again."),
];
const THUMBNAILS: &str = "Small previews of pictures. They are made again as they are needed.";
const CACHES: &str = "What programs keep to be quicker. They make or fetch it again, so close them before you clear it.";

pub fn purpose(tree: &Tree, node: NodeId) -> Option<&'static str> {
    if !tree.kind(node).is_folder() {
        return None;
    }
    let (_, purpose) = KNOWN.iter().find(|(sign, _)| sign.fits(tree, node))?;
    Some(purpose)
}

impl Sign {
    fn fits(self, tree: &Tree, folder: NodeId) -> bool {
        let is_named = |node: NodeId, name: &str| tree.name_bytes(node) == name.as_bytes();
        let holds = |node: NodeId, name: &str| {
            let mut children = tree.children(node).iter().take(MOST_LOOKED_AT);
            children.any(|&child| is_named(child, name))
        };
        match (self, tree.parent(folder)) {
            (Named(names), _) => names.iter().any(|name| is_named(folder, name)),
            (Holding(name), _) => holds(folder, name),
            (Within(name, above), Some(parent)) => {
                is_named(folder, name) && is_named(parent, above)
            }
            (Beside(name, files), Some(parent)) => {
                is_named(folder, name) && files.iter().any(|file| holds(parent, file))
            }
            (Within(..) | Beside(..), None) => false,
        }
    }
}
