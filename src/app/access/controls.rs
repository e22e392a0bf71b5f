//! Captions as a screen reader's buttons, sliders, fields and texts.

use accesskit::{Action, Live, Node, NodeId, Role, TextPosition, TextSelection};

use super::{LETTERS, Nodes, described, id_of};
use crate::app::field::Field;
use crate::app::player::Slider;
use crate::app::ui::{Caption, Purpose};

pub fn add(caption: &Caption, nodes: &mut Nodes) -> NodeId {
    let (role, actions): (_, &[Action]) = match caption.purpose {
        Purpose::Button | Purpose::Switch(_) => (
            Role::Button,
            &[Action::Click, Action::Focus, Action::ScrollIntoView],
        ),
        Purpose::Slider(_) => (
            Role::Slider,
            &[
                Action::Focus,
                Action::Increment,
                Action::Decrement,
                Action::SetValue,
            ],
        ),
        Purpose::Field(_) => (Role::TextInput, &[Action::Focus, Action::SetValue]),
        Purpose::Title | Purpose::Heading => (Role::Heading, &[]),
        Purpose::Text | Purpose::News => (Role::Label, &[]),
    };
    let mut node = described(role, &caption.text, caption.rect);
    actions.iter().for_each(|&action| node.add_action(action));
    match &caption.purpose {
        Purpose::Switch(is_on) => node.set_toggled((*is_on).into()),
        Purpose::Slider(share) => set_percent(&mut node, *share),
        Purpose::Field(field) => nodes.push((LETTERS, letters(field, &mut node))),
        Purpose::Title => node.set_level(0),
        Purpose::Heading => node.set_level(1),
        Purpose::News => node.set_live(Live::Polite),
        Purpose::Button | Purpose::Text => {}
    }
    nodes.push_mut((id_of(caption.subject), node)).0
}

fn set_percent(slider: &mut Node, share: f32) {
    slider.set_numeric_value((100.0 * share).round().into());
    slider.set_min_numeric_value(0.0);
    slider.set_max_numeric_value(100.0);
    slider.set_numeric_value_step((100.0 * Slider::STEP).round().into());
}

/// The run of text that lets a reader follow the caret.
fn letters(field: &Field, input: &mut Node) -> Node {
    let caret = TextPosition {
        node: LETTERS,
        character_index: field.halves().0.chars().count(),
    };
    input.set_children([LETTERS]);
    input.set_text_selection(TextSelection {
        anchor: caret,
        focus: caret,
    });
    let mut run = Node::new(Role::TextRun);
    run.set_value(field.text());
    run.set_character_lengths(
        field
            .text()
            .chars()
            .map(|letter| letter.len_utf8() as u8)
            .collect::<Vec<_>>(),
    );
    run
}
