//! The news on screen that has come since the user last did something.

use accesskit::{Node, NodeId};

use super::Nodes;
use crate::app::ui::{Caption, Purpose};

#[derive(Default)]
pub struct RecentNews {
    on_screen: Vec<String>,
    /// It stays when it leaves the screen, so that its going sets off no speech.
    fresh: Vec<String>,
    /// What was fresh before, and the node that had the focus then. It stays with that node as the
    /// focus leaves, for the same reason.
    left_behind: Option<(NodeId, Vec<String>)>,
}

impl RecentNews {
    pub fn follow<'a>(&mut self, captions: impl Iterator<Item = &'a Caption>) {
        let news = captions.filter(|caption| caption.purpose == Purpose::News);
        let texts: Vec<String> = news.map(|caption| caption.text.clone()).collect();
        let mut fresh = texts.clone();
        fresh.retain(|text| !self.on_screen.contains(text));

        if !fresh.is_empty() {
            self.fresh = fresh;
        }
        self.on_screen = texts;
    }

    /// To be called when the user does something, and when another tree comes.
    pub fn acknowledge(&mut self, focus: Option<NodeId>) {
        let heard = std::mem::take(&mut self.fresh);
        self.left_behind = focus.map(|node| (node, heard));
    }

    /// Puts the news before the description of what has the focus.
    pub(super) fn add_to(&self, nodes: &mut Nodes, focus: NodeId) {
        prepend(&self.fresh, nodes.get_mut(focus));
        if let Some((node, heard)) = &self.left_behind
            && *node != focus
        {
            prepend(heard, nodes.get_mut(*node));
        }
    }
}

fn prepend(news: &[String], node: Option<&mut Node>) {
    let Some(node) = node else { return };
    let own = node.description().filter(|text| !text.is_empty());
    let sentences = news.iter().map(|text| text.trim_end_matches('.'));
    let all: Vec<&str> = sentences.chain(own).collect();
    node.set_description(all.join(". "));
}
