//! Any XML document: each element is a node, named as well as it can be.

use super::events::{Piece, Pieces, Tag};
use super::{collapsed, keep_attributes};
use crate::source::Problem;
use crate::source::formats::Reading;
use crate::source::formats::number::{self, Decimal};
use crate::source::formats::reading::excerpt;
use crate::tree::NodeId;

const NAMING: [&str; 5] = ["name", "title", "label", "text", "caption"];
/// Tags that say nothing which their text does not.
const PLAIN: [&str; 7] = ["item", "entry", "li", "node", "option", "leaf", "menuitem"];

struct Element {
    node: NodeId,
    tag: String,
    is_named: bool,
    text: String,
}

pub fn read(root: Tag, pieces: &mut Pieces<'_>, reading: &mut Reading<'_>) -> Result<(), Problem> {
    let mut open = vec![start(root, NodeId::ROOT, pieces, reading)?];
    while let Some(piece) = pieces.next()? {
        match piece {
            Piece::Start(tag) => {
                open.push(start(
                    tag,
                    open.last().map_or(NodeId::ROOT, |parent| parent.node),
                    pieces,
                    reading,
                )?);
            }
            Piece::Text(text) => open
                .last_mut()
                .into_iter()
                .for_each(|element| element.text += &text),
            Piece::End(_) => {
                if let Some(element) = open.pop() {
                    end(&element, open.last_mut(), pieces, reading)?;
                }
            }
        }
    }
    Ok(())
}

fn start(
    tag: Tag,
    parent: NodeId,
    pieces: &Pieces<'_>,
    reading: &mut Reading<'_>,
) -> Result<Element, Problem> {
    let name = tag.first_of(&NAMING);
    let stand_in = || {
        tag.first_of(&["id"])
            .map_or_else(|| tag.name.clone(), |(_, id)| format!("{} {id}", tag.name))
    };
    let node = reading
        .builder
        .add(parent, name.map_or_else(stand_in, |(_, name)| name.clone()))?;
    keep_attributes(
        &tag,
        node,
        |key| name.is_none_or(|(naming, _)| naming != key) && !key.starts_with("xmlns"),
        &pieces.position(),
        reading,
    )?;
    let size = tag
        .first_of(&["size", "weight"])
        .and_then(|(_, size)| number::parse(size, Decimal::Point));
    if let Some(size) = size.filter(|_| reading.options.weight_key().is_none()) {
        reading.builder.add_value(node, size);
    }
    Ok(Element {
        node,
        is_named: name.is_some(),
        tag: tag.name,
        text: String::new(),
    })
}

/// An element's text joins its name, and a `<name>` inside an element names that element too.
fn end(
    element: &Element,
    parent: Option<&mut Element>,
    pieces: &Pieces<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let text = collapsed(&element.text);
    let (shown, tag) = (excerpt(&text), element.tag.to_ascii_lowercase());
    if text.is_empty() {
        return Ok(());
    }
    if element.is_named || shown != text || reading.options.weight_key() == Some(&element.tag) {
        reading.attribute(element.node, &element.tag, &text, || pieces.position())?;
    }
    if !element.is_named {
        let name = if PLAIN.contains(&tag.as_str()) {
            shown.clone()
        } else {
            format!("{}: {shown}", element.tag)
        };
        reading.builder.set_name(element.node, name)?;
    }
    if let Some(parent) = parent.filter(|parent| !parent.is_named && NAMING.contains(&tag.as_str()))
    {
        parent.is_named = true;
        reading.builder.set_name(parent.node, shown)?;
    }
    Ok(())
}
