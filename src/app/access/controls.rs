//! Captions as a screen reader's buttons, sliders, fields and texts.

use accesskit::{Action, Live, Node, NodeId, Role, TextPosition, TextSelection};

use super::{LETTERS, Nodes, described, id_of, offer};
use crate::app::action::Slider;
use crate::app::ui::{Caption, FieldContent, Purpose};

const BUTTON_ACTIONS: &[Action] = &[Action::Click, Action::Focus, Action::ScrollIntoView];
const SLIDER_ACTIONS: &[Action] = &[
    Action::Focus,
    Action::Increment,
    Action::Decrement,
    Action::SetValue,
];
const FIELD_ACTIONS: &[Action] = &[
    Action::Click,
    Action::Focus,
    Action::SetValue,
    Action::SetTextSelection,
    Action::ReplaceSelectedText,
];

/// Heading levels, counted from 0.
const TITLE_LEVEL: usize = 0;
const HEADING_LEVEL: usize = 1;

pub(super) fn add(caption: &Caption, nodes: &mut Nodes) -> NodeId {
    let (role, actions): (_, &[Action]) = match caption.purpose {
        Purpose::Button | Purpose::Switch(_) => (Role::Button, BUTTON_ACTIONS),
        Purpose::Slider(_) => (Role::Slider, SLIDER_ACTIONS),
        Purpose::Field(_) => (Role::TextInput, FIELD_ACTIONS),
        Purpose::Title | Purpose::Heading => (Role::Heading, &[]),
        Purpose::Text | Purpose::News => (Role::Label, &[]),
    };
    let mut node = described(role, &caption.text, caption.rect);
    offer(&mut node, actions);

    match &caption.purpose {
        Purpose::Switch(is_on) => node.set_toggled((*is_on).into()),
        Purpose::Slider(share) => set_percent(&mut node, *share),
        Purpose::Field(content) => add_letters(&mut node, content, nodes),
        Purpose::Title => node.set_level(TITLE_LEVEL),
        Purpose::Heading => node.set_level(HEADING_LEVEL),
        Purpose::News => node.set_live(Live::Polite),
        Purpose::Button | Purpose::Text => {}
    }
    nodes.add(id_of(caption.subject), node)
}

fn set_percent(slider: &mut Node, share: f32) {
    slider.set_numeric_value((100.0 * share).round().into());
    slider.set_min_numeric_value(0.0);
    slider.set_max_numeric_value(100.0);
    slider.set_numeric_value_step((100.0 * Slider::STEP).round().into());
}

/// The run of text that lets a reader follow the caret and the selection.
fn add_letters(input: &mut Node, content: &FieldContent, nodes: &mut Nodes) {
    let letters = content.text().chars();
    let lengths: Vec<u8> = letters.map(|letter| letter.len_utf8() as u8).collect();
    let mut run = Node::new(Role::TextRun);
    run.set_value(content.text());
    run.set_character_lengths(lengths);
    input.set_children([nodes.add(LETTERS, run)]);

    let at = |character_index| TextPosition {
        node: LETTERS,
        character_index,
    };
    input.set_text_selection(TextSelection {
        anchor: at(content.anchor_position()),
        focus: at(content.caret_position()),
    });
}
