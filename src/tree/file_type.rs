//! Tells a file's type from its name, for colouring, grouping and searching alike.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

/// No extension in the table has more bytes.
const LONGEST_KNOWN_EXTENSION: usize = 8;
/// What is longer than this is the rest of a name that has a dot in it.
const LONGEST_EXTENSION: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileType {
    Images,
    Video,
    Audio,
    Text,
    Code,
    Archives,
    Programs,
}

static TYPES_BY_EXTENSION: LazyLock<FxHashMap<&[u8], FileType>> = LazyLock::new(|| {
    let mut types = FxHashMap::default();
    for file_type in FileType::ALL {
        for extension in file_type.extensions().split(' ') {
            types.insert(extension.as_bytes(), file_type);
        }
    }
    types
});

impl FileType {
    pub const ALL: [Self; 7] = [
        Self::Images,
        Self::Video,
        Self::Audio,
        Self::Text,
        Self::Code,
        Self::Archives,
        Self::Programs,
    ];
    /// What files of no known type are called.
    pub const OTHER: &str = "Other";

    /// The last extension that is known counts, which skips a version, as in `libc.so.6`.
    pub fn of(name: &[u8]) -> Option<Self> {
        let first_dot = memchr::memchr(b'.', name)?;
        let extensions = name[first_dot + 1..].rsplit(|&byte| byte == b'.');
        extensions.into_iter().find_map(Self::with_extension)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Images => "Images",
            Self::Video => "Video",
            Self::Audio => "Audio",
            Self::Text => "Text",
            Self::Code => "Code",
            Self::Archives => "Archives",
            Self::Programs => "Programs",
        }
    }

    fn with_extension(extension: &[u8]) -> Option<Self> {
        let mut buffer = [0; LONGEST_KNOWN_EXTENSION];
        let lower_case = buffer.get_mut(..extension.len())?;
        lower_case.copy_from_slice(extension);
        lower_case.make_ascii_lowercase();
        TYPES_BY_EXTENSION.get(&*lower_case).copied()
    }

    /// In lower case, with spaces between them.
    fn extensions(self) -> &'static str {
        match self {
            Self::Images => {
                "arw avif bmp cr2 cr3 dng gif heic heif ico jpeg jpg jxl nef orf png psd raf raw \
                 rw2 svg tif tiff webp xcf"
            }
            Self::Video => "3gp avi flv m2ts m4v mkv mov mp4 mpeg mpg mts ogv vob webm wmv",
            Self::Audio => "aac aif aiff amr ape flac m4a m4b mid mp3 oga ogg opus wav wma wv",
            Self::Text => {
                "csv doc docx epub md odp ods odt pdf ppt pptx rst rtf tex tsv txt xls xlsx"
            }
            Self::Code => {
                "c cc cpp cs css go h hpp htm html java js json kt lua php pl py rb ron rs sh \
                 swift toml ts xml yaml yml"
            }
            Self::Archives => {
                "7z apk bz2 crate deb dmg gz img iso jar rar rpm tar tgz whl xz zip zst"
            }
            Self::Programs => "a bin class dll dylib exe ko lib o pyc rlib rmeta so wasm",
        }
    }
}

/// A name's extension in lower case. Numbers at its end are skipped, so `libc.so.6` has `so`, and
/// the dot of a hidden file starts none.
pub fn extension_of(name: &str) -> Option<String> {
    let (_stem, extensions) = name.trim_start_matches('.').split_once('.')?;
    let is_number = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let extension = extensions.rsplit('.').find(|part| !is_number(part))?;
    let is_plausible = extension.len() <= LONGEST_EXTENSION && !extension.contains(' ');
    is_plausible.then(|| extension.to_lowercase())
}
