//! Finds the keys under which nested objects keep their children.
//!
//! A list of objects holds children if its key says so (`children`), if the key comes again inside
//! it (`subcategories` within `subcategories`), or if named objects go on holding named objects
//! (`departments`, then `teams`). The last two are also found in settings, so they count only if the
//! tree then holds nearly all of the document.

use super::name_keys::{guess_name_keys, is_named};
use super::sample::Value;
use crate::source::Options;

pub const CHILDREN: &str = "children";
/// Keys that hold children beside the main one, as `files` does beside `folders`.
const CONTAINERS: [&str; 12] = [
    "items",
    "nodes",
    "files",
    "leaves",
    "members",
    "entries",
    "contents",
    "products",
    "pages",
    "elements",
    "employees",
    "reports",
];
/// A guessed tree may leave out one value of the document in this many.
const VALUES_PER_LOST_VALUE: usize = 5;
const MAX_CHILD_KEYS: usize = 16;

/// How a document nests.
#[derive(Default)]
pub struct Nesting {
    pub children_keys: Vec<String>,
    /// The keys that the user says hold the names.
    pub chosen_name_keys: Vec<String>,
    /// The keys that name the nodes that have no usual one, the best first. One within an inner
    /// object is written `data.text`.
    pub guessed_name_keys: Vec<String>,
    /// Whether the top is no node, but has one under each key.
    pub is_in_map: bool,
    /// Whether half of the nodes have nothing to be called by.
    pub lacks_names: bool,
}

/// What the first nodes are in.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Top {
    /// Nothing: there is one, and it is the root.
    Root,
    List,
    Map,
}

/// How sure a key is to hold children, from the least to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Sign {
    /// It is in a named object, and holds named objects.
    Names,
    /// It is called like a container.
    Container,
    Recursion,
    /// It is called `children`, or the user named it.
    Declared,
}

impl Nesting {
    pub fn of_tree_command() -> Self {
        Self {
            children_keys: vec!["contents".to_owned()],
            ..Self::default()
        }
    }

    pub fn of_leaves(options: &Options) -> Self {
        Self {
            children_keys: vec![CHILDREN.to_owned()],
            chosen_name_keys: listed(options.keys.name.as_deref()),
            ..Self::default()
        }
    }

    /// The nesting that `--children` gives, without a look at the document.
    pub fn named(options: &Options) -> Option<Self> {
        Some(Self {
            children_keys: listed(Some(options.keys.children.as_deref()?)),
            ..Self::of_leaves(options)
        })
    }

    /// How an object nests, or a list of them.
    pub fn find(value: Value<'_>, options: &Options) -> Option<Self> {
        if value.is_object() {
            Self::below(vec![value], Top::Root, options)
        } else {
            Self::below(value.objects().collect(), Top::List, options)
        }
    }

    /// How the values of an object nest, if each is a node with children.
    pub fn find_in_map(map: Value<'_>, options: &Options) -> Option<Self> {
        let nesting = Self::below(map.objects().collect(), Top::Map, options)?;
        let is_node = |object: Value<'_>| nesting.children_keys.iter().any(|key| object.has(key));
        (map.is_object() && map.objects().all(is_node)).then_some(Self {
            is_in_map: true,
            ..nesting
        })
    }

    fn below(tops: Vec<Value<'_>>, top: Top, options: &Options) -> Option<Self> {
        let named = Self::named(options);
        let declared = named.as_ref().map(|named| &named.children_keys[..]);
        let sign_of = |node, field| sign(node, field, declared);

        let everything = Walk::from(&tops, |node, field| sign_of(node, field).is_some());
        let signs = everything
            .followed
            .iter()
            .filter_map(|&(node, field)| Some((field.key(), sign_of(node, field)?)));
        let at_top = tops
            .iter()
            .flat_map(|&top| top.members().filter_map(move |field| sign_of(top, field)));
        let strongest = at_top.max()?;
        let weakest_wanted = if strongest >= Sign::Recursion {
            Sign::Container
        } else {
            Sign::Names
        };

        let mut children_keys: Vec<String> = declared.unwrap_or_default().to_vec();
        for (key, _) in signs.filter(|&(_, sign)| sign >= weakest_wanted) {
            let is_new = !children_keys
                .iter()
                .any(|known| known.eq_ignore_ascii_case(key));
            if is_new && children_keys.len() < MAX_CHILD_KEYS {
                children_keys.push(key.to_owned());
            }
        }

        let is_children = |field: Value<'_>| {
            children_keys
                .iter()
                .any(|key| key.eq_ignore_ascii_case(field.key()))
        };
        let tree = Walk::from(&tops, |_, field| is_children(field));
        let size: usize = tops.iter().map(|top| top.size()).sum();
        let is_deep_enough = strongest > Sign::Container
            || top == Top::Root && strongest == Sign::Container && tree.nodes.len() > 1
            || top == Top::Root && tree.levels > 2
            || top == Top::List && tree.levels > 1;
        let holds_most = tree.lost_values * VALUES_PER_LOST_VALUE <= size;
        if strongest < Sign::Declared && !(is_deep_enough && holds_most) {
            return None;
        }

        let node_count = tree.nodes.len();
        let (guessed_name_keys, unnamed) = guess_name_keys(tree.nodes);
        Some(Self {
            lacks_names: 2 * unnamed >= node_count && options.keys.is_empty(),
            guessed_name_keys,
            children_keys,
            ..Self::of_leaves(options)
        })
    }
}

/// A flag may name several keys, with commas between them.
fn listed(keys: Option<&str>) -> Vec<String> {
    let keys = keys.into_iter().flat_map(|keys| keys.split(','));
    keys.map(|key| key.trim().to_owned()).collect()
}

/// What speaks for this field of a node holding its children.
fn sign(node: Value<'_>, field: Value<'_>, declared: Option<&[String]>) -> Option<Sign> {
    if field.is_scalar() {
        return None;
    }
    let key = field.key().to_ascii_lowercase();
    if let Some(declared) = declared {
        let is_declared = declared
            .iter()
            .any(|known| known.eq_ignore_ascii_case(&key));
        return is_declared.then_some(Sign::Declared);
    }

    let has_objects = field.objects().next().is_some();
    let has_only_collections = field.members().all(|member| !member.is_scalar());
    let is_called_children = key.contains("child") || key == "kids";
    if key == CHILDREN && (field.is_array() || has_only_collections)
        || is_called_children && field.is_array() && has_objects
    {
        return Some(Sign::Declared);
    }
    let recurs = |object: Value<'_>| {
        object
            .get(&key)
            .is_some_and(|inner| inner.text().is_empty())
    };
    if has_only_collections && field.objects().any(recurs)
        || field.is_array() && field.objects().any(recurs)
    {
        return Some(Sign::Recursion);
    }

    if !field.is_array() || !is_named(node) || !field.objects().all(is_named) {
        return None;
    }
    if CONTAINERS.contains(&key.as_str()) || key.starts_with("sub") && has_objects {
        return Some(Sign::Container);
    }
    has_objects.then_some(Sign::Names)
}

/// The nodes that are reached from the top ones through some of their fields.
#[derive(Default)]
struct Walk<'s> {
    nodes: Vec<Value<'s>>,
    /// Each field that was entered, after its node.
    followed: Vec<(Value<'s>, Value<'s>)>,
    levels: usize,
    /// What lies too deep in other fields to become an attribute.
    lost_values: usize,
}

impl<'s> Walk<'s> {
    fn from(tops: &[Value<'s>], follows: impl Fn(Value<'s>, Value<'s>) -> bool) -> Self {
        let mut walk = Self::default();
        let mut level = tops.to_vec();
        while !level.is_empty() {
            let mut next_level = Vec::new();
            let mut has_bare_names = false;
            for &node in &level {
                for field in node.members().filter(|field| !field.is_scalar()) {
                    if follows(node, field) {
                        walk.followed.push((node, field));
                        next_level.extend(children_in(field));
                        has_bare_names |= field.members().any(Value::is_scalar);
                    } else {
                        walk.lost_values += field.size() - 1;
                    }
                }
            }
            walk.levels += 1 + usize::from(next_level.is_empty() && has_bare_names);
            walk.nodes.append(&mut level);
            level = next_level;
        }
        walk
    }
}

/// The objects in a list or a map, and those in the lists of a wrapper such as `{"attached": […]}`.
fn children_in(field: Value<'_>) -> impl Iterator<Item = Value<'_>> {
    let lists = field
        .members()
        .filter(move |member| field.is_object() && member.is_array());
    field.objects().chain(lists.flat_map(Value::objects))
}
