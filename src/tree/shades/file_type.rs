//! Shades files by their type, which is told from the name's extension.

use rustc_hash::FxHashMap;

use super::Shades;
use super::classes::by_class;
use crate::tree::{Kind, NodeId, Tree};

struct FileType {
    name: &'static str,
    /// In lower case, with spaces between them.
    extensions: &'static str,
}

/// A type's place in this table is its class.
const FILE_TYPES: [FileType; 7] = [
    FileType {
        name: "Images",
        extensions: "avif bmp cr2 dng gif heic ico jpeg jpg nef png psd raw svg tif tiff webp",
    },
    FileType {
        name: "Video",
        extensions: "3gp avi flv m4v mkv mov mp4 mpeg mpg webm wmv",
    },
    FileType {
        name: "Audio",
        extensions: "aac aiff flac m4a mid mp3 oga ogg opus wav wma",
    },
    FileType {
        name: "Text",
        extensions: "csv doc docx epub md odp ods odt pdf ppt pptx rst rtf tex tsv txt xls xlsx",
    },
    FileType {
        name: "Code",
        extensions: "c cc cpp cs css go h hpp htm html java js json kt lua php pl py rb ron rs sh \
                     swift toml ts xml yaml yml",
    },
    FileType {
        name: "Archives",
        extensions: "7z apk bz2 crate deb dmg gz img iso jar rar rpm tar tgz whl xz zip zst",
    },
    FileType {
        name: "Programs",
        extensions: "a bin class dll dylib exe ko lib o pyc rlib rmeta so wasm",
    },
];

pub fn by_type(tree: &Tree) -> Shades {
    let mut classes = FxHashMap::default();
    for (class, file_type) in (0..).zip(&FILE_TYPES) {
        for extension in file_type.extensions.split(' ') {
            classes.insert(extension, class);
        }
    }

    let names = FILE_TYPES.iter().map(|file_type| file_type.name);
    by_class(tree, names.zip(0..), |node| class_of(tree, node, &classes))
}

fn class_of(tree: &Tree, node: NodeId, classes: &FxHashMap<&str, u8>) -> Option<u8> {
    let is_file = tree.is_leaf(node) && matches!(tree.kind(node), Kind::Item | Kind::File);
    if !is_file {
        return None;
    }

    // The last extension that is known counts, which skips a version, as in `libc.so.6`.
    let name = tree.name(node).to_ascii_lowercase();
    let (_stem, extensions) = name.split_once('.')?;
    extensions
        .rsplit('.')
        .find_map(|extension| classes.get(extension).copied())
}
