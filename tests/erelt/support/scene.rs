//! What is on screen, read from the JSON that `erelt replay` prints.
//!
//! These types share nothing with the app's own, so the tests see what any other program would.
//! All lengths are in dp.

use serde::Deserialize;
use serde_json::Value;

#[derive(Clone, Debug, PartialEq, Deserialize)]
pub struct Scene {
    pub view: String,
    pub mode: String,
    /// The screen's width and height.
    pub size: [f32; 2],
    /// The left, top, width and height of the part that the tree has.
    pub area: [f32; 4],
    pub focus: Vec<String>,
    pub selected: Vec<Vec<String>>,
    #[serde(default)]
    pub player: Value,
    pub items: Vec<Item>,
    pub decorations: Vec<Item>,
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default)]
pub struct Item {
    pub kind: String,
    pub id: String,
    pub path: Vec<String>,
    pub level: usize,
    pub count: usize,
    pub weight: f64,
    pub side: String,
    pub polygon: Vec<[f32; 2]>,
    /// A point at which a tap hits the item.
    pub tap: [f32; 2],
    pub fill: String,
    pub labels: Vec<Label>,
    pub cursor: bool,
    pub mark: String,
    /// Only a text field has these three. Its positions are counted in characters.
    #[serde(rename = "text")]
    pub content: String,
    pub caret: usize,
    pub selection: [usize; 2],
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
pub struct Label {
    pub text: String,
    pub size: f32,
    #[serde(rename = "box")]
    pub outline: Vec<[f32; 2]>,
}

impl Item {
    /// All its labels, with spaces between them.
    pub fn text(&self) -> String {
        let texts: Vec<&str> = self.labels.iter().map(|label| &*label.text).collect();
        texts.join(" ")
    }

    pub fn top(&self) -> f32 {
        self.corner_ys().fold(f32::MAX, f32::min)
    }

    pub fn width(&self) -> f32 {
        let left = self.corner_xs().fold(f32::MAX, f32::min);
        let right = self.corner_xs().fold(f32::MIN, f32::max);
        right - left
    }

    pub fn height(&self) -> f32 {
        let bottom = self.corner_ys().fold(f32::MIN, f32::max);
        bottom - self.top()
    }

    pub fn area(&self) -> f32 {
        let next_corners = self.polygon.iter().cycle().skip(1);
        let edges = self.polygon.iter().zip(next_corners);
        edges
            .map(|([x, y], [next_x, next_y])| (x * next_y - next_x * y) / 2.0)
            .sum()
    }

    fn corner_xs(&self) -> impl Iterator<Item = f32> {
        self.polygon.iter().map(|&[x, _]| x)
    }

    fn corner_ys(&self) -> impl Iterator<Item = f32> {
        self.polygon.iter().map(|&[_, y]| y)
    }
}

impl Scene {
    /// The first item that is wanted. `description` names it in the failure if there is none.
    pub fn find(&self, description: &str, is_wanted: impl Fn(&Item) -> bool) -> &Item {
        self.items
            .iter()
            .find(|item| is_wanted(item))
            .unwrap_or_else(|| panic!("no {description} in: {}", self.text()))
    }

    /// The cell of a node, by a path such as `Spanish/Rock`. The root's path is empty.
    pub fn node(&self, path: &str) -> &Item {
        self.find(path, |item| {
            item.kind == "node" && item.path.join("/") == path
        })
    }

    pub fn control(&self, id: &str) -> &Item {
        self.find(id, |item| item.kind == "control" && item.id == id)
    }

    pub fn has_control(&self, id: &str) -> bool {
        self.items.iter().any(|item| item.id == id)
    }

    /// The names of the shown children of a node, in the scene's order.
    pub fn children(&self, parent: &str) -> Vec<String> {
        self.items
            .iter()
            .filter(|item| item.kind == "node")
            .filter_map(|item| item.path.split_last())
            .filter(|(_, above)| above.join("/") == parent)
            .map(|(name, _)| name.clone())
            .collect()
    }

    pub fn shows_child(&self, parent: &str, name: &str) -> bool {
        self.children(parent).iter().any(|child| child == name)
    }

    /// All the text on screen, with bars between the items.
    pub fn text(&self) -> String {
        let everything = self.items.iter().chain(&self.decorations);
        let texts: Vec<String> = everything.map(Item::text).collect();
        texts.join(" | ")
    }

    /// Fails unless these words are somewhere on screen.
    #[track_caller]
    pub fn assert_says(&self, words: &str) {
        let text = self.text();
        assert!(text.contains(words), "no `{words}` in: {text}");
    }
}
