//! Builds the stand-ins, and lays out the file system that the app finds on a phone.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::content;
use super::manifest::Manifest;
use crate::android::library::{self, Abi};
use crate::android::package;
use crate::json;
use crate::shell::{Run, cargo, command, files_below, metadata, project_folder, target_folder};

pub const TIME_ZONE: &str = "Asia/Tokyo";
const CJK_FONT: &str = "/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc";
/// The crates that embed a dex file, and the sources that it was made of.
const EMBEDDED_SOURCES: [(&str, &[&str]); 2] = [
    (
        "accesskit_android",
        &["dev/accesskit/android/Delegate.java"],
    ),
    (
        "jni-min-helper",
        &["InvocHdl.java", "BroadcastRec.java", "RunOnce.java"],
    ),
];

/// What all phones of a run share.
pub struct System {
    /// It becomes `/system`.
    pub folder: PathBuf,
    pub manifest: Manifest,
    /// Where screenshots and logs go.
    pub results: PathBuf,
    library: PathBuf,
    work: PathBuf,
}

impl System {
    pub fn build(package: &Path, work: &Path, results: &Path) -> Result<Self> {
        let system = Self {
            folder: work.join("system"),
            manifest: Manifest::of(package)?,
            results: results.to_owned(),
            library: work.join("installed.so"),
            work: work.to_owned(),
        };
        fs::write(
            &system.library,
            package::read_entry(package, &package::library_entry(Abi::X86_64))?,
        )?;
        ensure!(
            package::read_entry(package, "classes.dex").is_err(),
            "the package has Java code"
        );

        system.build_libraries()?;
        system.build_classes()?;
        content::write(
            &system.folder.join("fonts/NotoSansCJK-Regular.ttc"),
            fs::read(CJK_FONT)?,
        )?;
        content::write(
            &system.folder.join("fonts/NotoColorEmoji.ttf"),
            font_test_data::NOTO_COLOR_EMOJI_FLAGS,
        )?;
        content::write(
            &system.folder.join("usr/share/zoneinfo/tzdata"),
            time_zones()?,
        )?;
        Ok(system)
    }

    pub fn classes(&self) -> PathBuf {
        self.folder.join("framework")
    }

    /// Makes a phone's `data` and `storage`, with the app installed and never started.
    pub fn new_device(&self, name: &str) -> Result<PathBuf> {
        let root = self.work.join(name);
        for folder in ["data/app", "data/local/tmp", "data/user/0/app.erelt/files"] {
            fs::create_dir_all(root.join(folder))?;
        }
        fs::hard_link(&self.library, root.join("data/app").join(library::NAME))?;
        content::fill(&root)?;
        Ok(root)
    }

    /// Each name that the app links to leads to one of the two stand-ins.
    fn build_libraries(&self) -> Result<()> {
        cargo(["build", "--locked", "--package", "phone", "--examples"]).run()?;
        let folder = self.folder.join("lib64");
        fs::create_dir_all(&folder)?;
        for stand_in in ["libbionic.so", "libndk.so"] {
            fs::copy(
                target_folder().join("debug/examples").join(stand_in),
                folder.join(stand_in),
            )?;
        }

        let linked = library::system_libraries().map(|(name, _)| name);
        for name in linked.chain(["libvulkan.so"]) {
            let is_bionic = ["libc.so", "libm.so", "libdl.so"].contains(&name);
            let stand_in = if is_bionic {
                "libbionic.so"
            } else {
                "libndk.so"
            };
            fs::hard_link(folder.join(stand_in), folder.join(name))?;
        }
        Ok(())
    }

    fn build_classes(&self) -> Result<()> {
        command(
            "javac",
            [
                "-encoding",
                "UTF-8",
                "-Xlint:all,-missing-explicit-ctor",
                "-d",
            ],
        )
        .arg(self.classes())
        .args(files_below(&project_folder().join("xtask/phone/java"))?)
        .run()?;

        let metadata = metadata(&Abi::X86_64.target())?;
        let mut javac = command("javac", ["-d"]);
        javac
            .arg(self.folder.join("embedded"))
            .arg("-classpath")
            .arg(self.classes());
        for (name, sources) in EMBEDDED_SOURCES {
            let manifest = Path::new(json::text(
                &json::package(&metadata, name)?["manifest_path"],
            ));
            let folder = manifest.with_file_name("java");
            javac.args(sources.iter().map(|source| folder.join(source)));
        }
        javac.run()
    }
}

/// One zone in the format of Android's ZoneCompactor: a header, an index of names, and TZif files.
fn time_zones() -> Result<Vec<u8>> {
    const HEADER_BYTES: u32 = 24;
    const ENTRY_BYTES: u32 = 52;
    const NAME_BYTES: usize = 40;

    let zone =
        fs::read(Path::new("/usr/share/zoneinfo").join(TIME_ZONE)).context("tzdata is missing")?;
    let length = zone.len() as u32;
    let data_start = HEADER_BYTES + ENTRY_BYTES;
    let mut file = b"tzdata2025a\0".to_vec();
    file.extend(
        [HEADER_BYTES, data_start, data_start + length]
            .map(u32::to_be_bytes)
            .as_flattened(),
    );
    file.extend(format!("{TIME_ZONE:\0<NAME_BYTES$}").bytes());
    file.extend([0, length, 0].map(u32::to_be_bytes).as_flattened());
    file.extend(zone);
    Ok(file)
}
