//! What must hold whatever the monkey has done.

use accesskit::Affine;
use rustc_hash::FxHashSet;

use crate::app::App;
use crate::app::Dialect;
use crate::platform::Headless;
use crate::scene::Subject;

const MOST_ITEMS: usize = 5000;

/// After every event.
pub fn check_screen(app: &App) {
    let items = &app.screen.scene().items;
    assert!(items.len() < MOST_ITEMS);
    let mut subjects = FxHashSet::default();
    for item in items {
        assert!(item.tap.is_finite(), "{item:?}");
        assert!(
            item.labels
                .iter()
                .all(|label| label.line.center.is_finite()),
            "{item:?}"
        );
        let is_first = subjects.insert(item.subject);
        assert!(
            is_first || matches!(item.subject, Subject::Decoration(_)),
            "twice: {item:?}"
        );
    }

    let listing = app.listing().unwrap();
    let focus = app.focus();
    let (siblings, span) = listing.contents(focus);
    assert!(listing.shows(focus.node()), "{focus:?} is not in the tree");
    assert!(siblings.span().covers(span), "{focus:?} is not in the tree");
    assert!(
        app.selected()
            .iter()
            .all(|&node| listing.tree().contains(node))
    );
}

/// The instant can be drawn, described and read out.
pub fn check_output(headless: &mut Headless) {
    headless.triangles();
    headless.run("scene now").unwrap();
    let update = headless.app().accessible(Dialect::Full, Affine::IDENTITY);
    accesskit_consumer::Tree::new(update, true);
}

/// Once every job has answered, nothing is still awaited, and the tree is shown as it should be.
pub fn check_at_rest(app: &App) {
    assert!(app.workspace.has_finished_opening());
    assert!(!app.shows_progress());

    let settings = app.environment.settings();
    let arrangement = app.listing().unwrap().arrangement();
    let is_market_map = app.workspace.shown().unwrap().is_market_map;
    let order = if is_market_map {
        crate::tree::Sort::Weight
    } else {
        settings.order()
    };
    assert_eq!(arrangement.sort, order);
    assert_eq!(arrangement.hides_dotfiles, settings.hide_dotfiles);
    assert_eq!(arrangement.only.is_some(), app.workspace.filter().is_some());
    assert!(
        app.screen
            .captions()
            .all(|caption| caption.text != "Looking…")
    );
}
