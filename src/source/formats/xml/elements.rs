//! Reads any XML document. Each element is a node, named as well as it can be:
//!
//! ```text
//! <shop name="Tea House"/>               Tea House
//! <shop><name>Tea House</name></shop>    Tea House
//! <item>Green tea</item>                 Green tea
//! <price>4</price>                       price: 4
//! <shop id="7"/>                         shop 7
//! <shop/>                                shop
//! ```

use super::tokens::{Tag, Token, Tokenizer};
use super::{XmlError, collapse_white_space, keep_attributes};
use crate::source::formats::Reading;
use crate::source::formats::excerpt::excerpt;
use crate::source::formats::number::{self, Decimal};
use crate::tree::{Limit, NodeId};

/// The attributes, and the inner elements, that name an element.
const NAMING_KEYS: [&str; 5] = ["name", "title", "label", "text", "caption"];
const WEIGHT_KEYS: [&str; 2] = ["size", "weight"];
/// Tags that say nothing which their text does not.
const GENERIC_TAGS: [&str; 7] = ["item", "entry", "li", "node", "option", "leaf", "menuitem"];

/// An element whose end is still to come.
struct Element {
    node: NodeId,
    tag: String,
    is_named: bool,
    text: String,
}

/// Reads the rest of a document whose first tag is `root`.
pub fn read(
    root: Tag,
    tokens: &mut Tokenizer<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), XmlError> {
    let mut open = vec![start_element(root, NodeId::ROOT, tokens, reading)?];
    while let Some(token) = tokens.next()? {
        match token {
            Token::Start(tag) => {
                let parent = open.last().map_or(NodeId::ROOT, |parent| parent.node);
                open.push(start_element(tag, parent, tokens, reading)?);
            }
            Token::Text(text) => {
                if let Some(element) = open.last_mut() {
                    element.text += &text;
                }
            }
            Token::End(_) => {
                if let Some(element) = open.pop() {
                    end_element(&element, open.last_mut(), tokens, reading)?;
                }
            }
        }
    }
    Ok(())
}

fn start_element(
    tag: Tag,
    parent: NodeId,
    tokens: &Tokenizer<'_>,
    reading: &mut Reading<'_>,
) -> Result<Element, Limit> {
    let naming = tag.first_of(&NAMING_KEYS);
    let node = if let Some(naming) = naming {
        reading.builder.add(parent, &naming.value)?
    } else if let Some(id) = tag.value("id") {
        reading.builder.add(parent, format!("{} {id}", tag.name))?
    } else {
        reading.builder.add(parent, &tag.name)?
    };

    let is_wanted = |key: &str| {
        let is_name = naming.is_some_and(|naming| naming.key == key);
        !is_name && !key.starts_with("xmlns")
    };
    keep_attributes(&tag, node, is_wanted, &tokens.position(), reading)?;

    if reading.options.weight_key().is_none()
        && let Some(attribute) = tag.first_of(&WEIGHT_KEYS)
        && let Some(weight) = number::parse(&attribute.value, Decimal::Point)
    {
        reading.add_value(node, weight);
    }

    Ok(Element {
        node,
        is_named: naming.is_some(),
        tag: tag.name,
        text: String::new(),
    })
}

/// An element's text joins its name, and a `<name>` inside an element names that element too.
fn end_element(
    element: &Element,
    parent: Option<&mut Element>,
    tokens: &Tokenizer<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Limit> {
    let text = collapse_white_space(&element.text);
    if text.is_empty() {
        return Ok(());
    }
    let shown = excerpt(&text);
    let lower_case_tag = element.tag.to_ascii_lowercase();

    let name_shows_all = !element.is_named && shown == text;
    let is_weight = reading.options.weight_key() == Some(&element.tag);
    if !name_shows_all || is_weight {
        reading.attribute(element.node, &element.tag, &text, || tokens.position())?;
    }

    if !element.is_named {
        let name = if GENERIC_TAGS.contains(&lower_case_tag.as_str()) {
            shown.clone()
        } else {
            format!("{}: {shown}", element.tag)
        };
        reading.builder.set_name(element.node, name)?;
    }

    if let Some(parent) = parent
        && !parent.is_named
        && NAMING_KEYS.contains(&lower_case_tag.as_str())
    {
        parent.is_named = true;
        reading.builder.set_name(parent.node, shown)?;
    }
    Ok(())
}
