//! What the bars hold, and the sheet of the ancestors that do not fit into the breadcrumb.

use super::{details, pane};
use crate::app::action::{Action, Page};
use crate::app::context::ReadCx;
use crate::app::feature::FeatureSet;
use crate::app::ui::{Banner, BannerButton, Bars, Crumb, CrumbRole, Form, Part, Tool};
use crate::app::workspace::Document;
use crate::scene::Symbol;
use crate::tree::Branch;
use crate::view::{Row, figure_of, name_of, symbol_of};

/// No screen is wide enough for more.
const MOST_CRUMBS: usize = 40;
const MOST_ANCESTORS_LISTED: usize = 200;

/// The banner is there even while a sheet covers it.
pub fn bars(cx: ReadCx<'_>, features: &FeatureSet) -> Bars {
    let mut bars = Bars {
        pane: pane::pane(cx, features),
        ..Bars::default()
    };
    if let Some(shown) = cx.shown() {
        let nearest = way_up(shown, cx).take(MOST_CRUMBS);
        bars.crumbs = nearest.map(|branch| crumb(branch, shown, cx)).collect();
        bars.has_more_crumbs = bars.crumbs.len() == MOST_CRUMBS;
        if let Some(shades) = &shown.shades {
            bars.legend = shades.legend.clone();
            // Paper mode's legend has no room to grow.
            if !cx.workspace.is_in_paper_mode(cx.environment) {
                for ((name, _), total) in bars.legend.iter_mut().zip(&shades.totals) {
                    *name = format!("{name} {total}");
                }
            }
            bars.legend_title.clone_from(&shades.title);
        }
        if cx.settings().square
            && bars.pane.is_none()
            && let Some(branch) = cx.workspace.current_branch()
        {
            bars.details = vec![Part::Heading(name_of(&shown.listing, branch))];
            bars.details
                .extend(details::facts(branch, shown, cx, features));
        }
    }

    bars.tools
        .push(Tool::new("back", "Back", Symbol::Arrow, Action::Back));
    features.add_to_bars(&mut bars, cx);
    bars.tools.push(Tool::new(
        "menu",
        "Menu",
        Symbol::Menu,
        Action::Show(Page::Menu),
    ));
    bars.tools.retain(|tool| features.allow(&tool.action, cx));
    if let Some(banner) = &mut bars.banner {
        banner.is_ticking = cx.workspace.loading().is_some() || features.show_progress();
    }
    bars.offer_banner(undo_banner(cx));
    bars
}

pub fn ancestors(cx: ReadCx<'_>) -> Option<Form> {
    let shown = cx.shown()?;
    let listing = &shown.listing;
    let mut branches: Vec<Branch> = way_up(shown, cx).take(MOST_ANCESTORS_LISTED).collect();
    // The root is listed however deep the focus lies.
    branches.retain(|&branch| branch != Branch::ROOT && !listing.is_leaf(branch));
    branches.push(Branch::ROOT);

    let mut parts = Vec::new();
    for branch in branches.into_iter().rev() {
        let mut row = Row::new(name_of(listing, branch));
        row.symbol = symbol_of(listing, branch.node());
        row.figure = figure_of(listing, branch);
        row.trailer = Some(Symbol::Chevron);
        if branch == cx.workspace.focus() {
            row.trailer = Some(Symbol::Check);
        }
        parts.push(Part::row("ancestor", row, Action::Go(branch)));
    }
    Some(Form::new("The way here", parts))
}

/// From the selection, if it is on screen, through the focus to the root.
fn way_up(shown: &Document, cx: ReadCx<'_>) -> impl Iterator<Item = Branch> {
    let focus = cx.workspace.focus();
    let start = cx.workspace.shown_selection().unwrap_or(focus.node());
    shown.tree().ancestry(start).flat_map(move |node| {
        let is_in_range = matches!(focus, Branch::Range(parent, _) if parent == node);
        let range = is_in_range.then_some(focus);
        range.into_iter().chain([Branch::Node(node)])
    })
}

fn crumb(branch: Branch, shown: &Document, cx: ReadCx<'_>) -> Crumb {
    let role = if branch == cx.workspace.focus() {
        CrumbRole::Focus
    } else if Some(branch) == cx.workspace.shown_selection().map(Branch::Node) {
        CrumbRole::Selection
    } else {
        CrumbRole::Ancestor
    };
    let action = match role {
        CrumbRole::Ancestor => Action::Go(branch),
        _ => Action::Show(Page::Details(branch)),
    };
    Crumb {
        name: shown.title_of(branch),
        action,
        role,
    }
}

fn undo_banner(cx: ReadCx<'_>) -> Option<Banner> {
    let toast = cx.shell.toast()?;
    let undo = BannerButton {
        id: "undo",
        label: "Undo",
        action: toast.undo.clone()?,
    };
    let mut banner = Banner::new(toast.text.clone(), Some(Action::DismissToast));
    banner.button = Some(undo);
    banner.note = toast.note;
    Some(banner)
}
