//! Captions as a screen reader's buttons, lists, sliders, fields and texts.

use accesskit::{Action, Live, Node, NodeId, Role, TextPosition, TextSelection};

use super::{Dialect, LETTERS, Narrator, Nodes, described, hashed_id, id_of, offer, position_text};
use crate::app::action::Slider;
use crate::app::ui::{Caption, FieldContent, Group, Purpose};
use crate::scene::Subject;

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

impl Narrator<'_> {
    /// Returns the controls that belong to no group, and the groups.
    pub(super) fn add_controls(self, nodes: &mut Nodes) -> Vec<NodeId> {
        let captions = self.screen.captions();
        let captions: Vec<&Caption> = captions
            .filter(|caption| caption.purpose != Purpose::Tooltip)
            .collect();

        let mut ids = Vec::new();
        for run in captions.chunk_by(|one, other| one.group == other.group) {
            match run[0].group {
                Some(group) => ids.push(self.add_group(group, run, nodes)),
                None => {
                    for caption in run {
                        let node = self.control(caption, nodes);
                        ids.push(nodes.add(id_of(caption.subject), node));
                    }
                }
            }
        }
        ids
    }

    fn add_group(self, group: Group, members: &[&Caption], nodes: &mut Nodes) -> NodeId {
        let (role, name, size) = match group {
            Group::Toolbar(name) => (Role::Toolbar, name, None),
            Group::Choices(name) => (Role::RadioGroup, name, Some(members.len())),
            Group::Results => (Role::List, "Results", Some(members.len())),
            Group::Pane(rows) => (Role::List, "Contents", Some(rows)),
        };
        let mut bounds = members[0].rect;
        let mut children = Vec::new();
        for (index, member) in members.iter().enumerate() {
            let mut node = self.control(member, nodes);
            if let Some(size) = size {
                let position = match (group, member.subject) {
                    (Group::Pane(_), Subject::Control(row)) => row.index,
                    _ => index,
                };
                node.set_position_in_set(position);
                if self.dialect == Dialect::Orca {
                    // It tells of a new choice only after a key that it has heard of itself.
                    let is_chosen = member.purpose == Purpose::Choice(true);
                    let state = if is_chosen { "chosen, " } else { "" };
                    node.set_description(format!("{state}{}", position_text(position, size)));
                }
            }
            bounds.min = bounds.min.min(member.rect.min);
            bounds.max = bounds.max.max(member.rect.max);
            children.push(nodes.add(id_of(member.subject), node));
        }

        let has_switches = matches!(members[0].purpose, Purpose::Switch(_));
        let mut node = match role {
            Role::RadioGroup if has_switches => described(Role::Group, name, bounds),
            _ => described(role, name, bounds),
        };
        if let Some(size) = size {
            node.set_size_of_set(size);
        }
        node.set_children(children);
        // A heading may part two runs of results, and only their first members tell them apart.
        let is_only_one = matches!(group, Group::Toolbar(_) | Group::Pane(_));
        let first = (!is_only_one).then_some(members[0].subject);
        nodes.add(hashed_id((name, first)), node)
    }

    fn control(self, caption: &Caption, nodes: &mut Nodes) -> Node {
        let (role, actions): (_, &[Action]) = match caption.purpose {
            Purpose::Button | Purpose::Switch(_) => (Role::Button, BUTTON_ACTIONS),
            Purpose::Choice(_) => (Role::RadioButton, BUTTON_ACTIONS),
            Purpose::Row { .. } => (Role::ListItem, BUTTON_ACTIONS),
            Purpose::Slider(_) => (Role::Slider, SLIDER_ACTIONS),
            Purpose::Field(_) => (Role::TextInput, FIELD_ACTIONS),
            Purpose::Title | Purpose::Heading => (Role::Heading, &[]),
            Purpose::Text | Purpose::News | Purpose::Tooltip => (Role::Label, &[]),
        };
        let mut node = described(role, &caption.text, caption.rect);
        offer(&mut node, actions);

        match &caption.purpose {
            Purpose::Switch(is_on) | Purpose::Choice(is_on) => node.set_toggled((*is_on).into()),
            // Orca would leave the focus for a row that is selected along with its cell.
            Purpose::Row { is_selected: true } if self.dialect == Dialect::Full => {
                node.set_selected(true);
            }
            Purpose::Slider(share) => set_percent(&mut node, *share),
            Purpose::Field(content) => add_letters(&mut node, content, nodes),
            Purpose::Title => node.set_level(TITLE_LEVEL),
            Purpose::Heading => node.set_level(HEADING_LEVEL),
            Purpose::News if self.dialect == Dialect::Full => node.set_live(Live::Polite),
            _ => {}
        }
        node
    }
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
