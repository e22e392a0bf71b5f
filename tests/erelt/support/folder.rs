//! A temporary folder for a test's files.

use std::fs;
use std::path::Path;

use tempfile::TempDir;

/// It gives paths as strings, since most of them become arguments of a command.
pub struct TempFolder(TempDir);

impl TempFolder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// The path of something in the folder. An empty name gives the folder itself.
    pub fn path(&self, name: &str) -> String {
        let path = self.0.path().join(name);
        path.to_str()
            .unwrap()
            .trim_end_matches(['/', '\\'])
            .to_owned()
    }

    /// Writes a file, makes the folders above it, and returns its path.
    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> String {
        let path = self.path(name);
        fs::create_dir_all(Path::new(&path).parent().unwrap()).unwrap();
        fs::write(&path, content).unwrap();
        path
    }

    /// The text of a file, if there is one that can be read.
    pub fn text(&self, name: &str) -> Option<String> {
        fs::read_to_string(self.path(name)).ok()
    }

    /// Writes an outline of one parent with the children `Item 1` to `Item {count}`, and returns
    /// its path.
    pub fn write_siblings(&self, count: usize) -> String {
        let mut outline = "All\n".to_owned();
        for number in 1..=count {
            outline += &format!(" Item {number}\n");
        }
        self.write("siblings.txt", outline)
    }
}
