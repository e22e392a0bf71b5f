//! Uses the app as a person would, and decides when its jobs answer.

use serde_json::Value;

use crate::app::{Answer, App, Change, Event, Job, Setup};
use crate::geometry::Rect;
use crate::platform::{Headless, Scheduler};
use crate::scene::{Control, Item, Subject};
use crate::source::Source;
use crate::tree::testing::flat_tree;
use crate::tree::{Branch, NodeId};
use crate::view::ViewKind;

/// How often a sheet is scrolled on in search of a control.
const MOST_SCROLLS: usize = 40;

pub struct Tester {
    pub headless: Headless,
}

impl Tester {
    /// The default setup, with the tree shown as a list, in which every row has a place of its own.
    pub fn list_setup() -> Setup {
        let mut setup = Setup::new("en".to_owned());
        setup.overrides.push(Change::View(ViewKind::List));
        setup
    }

    pub fn new(setup: Setup, source: Source) -> Self {
        let mut headless = Headless::given(setup, flat_tree(["Nothing"]).into(), NodeId::ROOT);
        headless.send(Event::Open(source.into()));
        Self { headless }
    }

    pub fn of_list(source: Source) -> Self {
        Self::new(Self::list_setup(), source)
    }

    /// An app that changes no file.
    pub fn read_only(source: Source) -> Self {
        let mut setup = Setup::new("en".to_owned());
        setup.read_only = true;
        Self::new(setup, source)
    }

    pub fn app(&mut self) -> &mut App {
        self.headless.app()
    }

    pub fn send(&mut self, event: Event) {
        self.headless.send(event);
    }

    /// Runs script commands that are separated by semicolons.
    pub fn run(&mut self, commands: &str) {
        for command in commands.split("; ") {
            self.headless.run(command).unwrap();
        }
    }

    pub fn scene(&mut self) -> Value {
        serde_json::from_str(&self.headless.run("scene").unwrap().unwrap()).unwrap()
    }

    /// The node at a path such as `Spanish/Rock`.
    pub fn node(&mut self, path: &str) -> Option<NodeId> {
        let names: Vec<String> = path.split('/').map(str::to_owned).collect();
        self.app().listing()?.tree().find(&names).ok()
    }

    pub fn node_count(&mut self) -> usize {
        self.app().listing().unwrap().tree().node_count()
    }

    pub fn cell(&mut self, path: &str) -> Item {
        self.run("scene");
        let subject = Subject::Branch(Branch::Node(self.node(path).expect(path)));
        let mut items = self.headless.scene().items.into_iter();
        items.find(|item| item.subject == subject).expect(path)
    }

    pub fn tap_cell(&mut self, path: &str) {
        let cell = self.cell(path);
        self.headless.tap(cell.tap);
    }

    pub fn show_details(&mut self, path: &str) {
        let cell = self.cell(path);
        self.send(Event::Context(cell.tap));
    }

    /// The first control with this id that is in sight once all motion has ended.
    pub fn control(&mut self, id: &str) -> Option<Item> {
        let mut items = self.app().screen.scene().items.iter();
        items.find(|item| is_control(item.subject, id)).cloned()
    }

    /// Also for a control that is scrolled out of sight.
    pub fn place_of(&mut self, id: &str) -> Rect {
        let mut captions = self.app().screen.captions();
        captions
            .find(|caption| is_control(caption.subject, id))
            .expect(id)
            .rect
    }

    /// Reads the screen, scrolls to the control and taps it. Returns where it was.
    pub fn choose(&mut self, id: &str) -> Rect {
        for _ in 0..MOST_SCROLLS {
            self.run("scene");
            if let Some(item) = self.control(id) {
                let place = self.place_of(id);
                self.headless.tap(item.tap);
                return place;
            }
            self.run("wheel 100 300 1");
        }
        panic!("no {id} in: {}", self.text());
    }

    pub fn choose_each(&mut self, ids: &[&str]) {
        for id in ids {
            self.choose(id);
        }
    }

    /// All that the top sheet or the bars say, and the notices, with bars between the parts.
    pub fn text(&mut self) -> String {
        let captions = self.app().screen.captions();
        let texts: Vec<&str> = captions.map(|caption| caption.text.as_str()).collect();
        texts.join(" | ")
    }

    #[track_caller]
    pub fn assert_says(&mut self, words: &str) {
        let text = self.text();
        assert!(text.contains(words), "no “{words}” in: {text}");
    }

    #[track_caller]
    pub fn assert_does_not_say(&mut self, words: &str) {
        let text = self.text();
        assert!(!text.contains(words), "“{words}” in: {text}");
    }
}

/// Late answers.
impl Tester {
    /// No job runs until it is taken, or [`Self::release`] is called.
    pub fn hold(&mut self) {
        self.headless.scheduler().hold();
    }

    pub fn take_jobs(&mut self) -> Vec<Job> {
        self.headless.scheduler().take_jobs()
    }

    /// Runs the jobs that are held, and gives their answers, which the app has yet to get.
    pub fn take_answers(&mut self) -> Vec<Answer> {
        let answers: Vec<Answer> = self
            .take_jobs()
            .into_iter()
            .map(Scheduler::answer_of)
            .collect();
        assert!(!answers.is_empty(), "no job has been started");
        answers
    }

    pub fn deliver(&mut self, answers: Vec<Answer>) {
        for answer in answers {
            self.send(Event::Answer(answer));
        }
    }

    /// Runs the jobs that are held, and all later ones at once.
    pub fn release(&mut self) {
        self.headless.scheduler().answer_at_once();
        self.send(Event::Hover(None));
    }

    /// Does something, and has the jobs that it starts panic.
    pub fn with_panicking_jobs(&mut self, start: impl FnOnce(&mut Self)) {
        self.hold();
        start(self);
        let jobs = self.take_jobs().into_iter().map(Job::panicking);
        let answers = jobs.map(Scheduler::answer_of).collect();
        self.deliver(answers);
        self.release();
    }
}

fn is_control(subject: Subject, id: &str) -> bool {
    matches!(subject, Subject::Control(Control { id: own_id, .. }) if own_id == id)
}
