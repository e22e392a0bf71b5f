//! The thread that plays. It holds the device only while there is sound, and else sleeps.

#[cfg_attr(all(target_os = "linux", not(feature = "alsa")), path = "pulse.rs")]
#[cfg_attr(any(not(target_os = "linux"), feature = "alsa"), path = "device.rs")]
mod output;

use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use crate::music::{Deck, DeckCommand, DeckEvent};
use output::Output;

const BLOCK: Duration = Duration::from_millis(10);
/// How much sound waits in the output.
const LATENCY: Duration = Duration::from_millis(120);
const NEWS_INTERVAL: Duration = Duration::from_millis(500);

pub fn start(tell: impl Fn(DeckEvent) + Send + 'static) -> Sender<DeckCommand> {
    let (orders, inbox) = mpsc::channel();
    std::thread::spawn(move || run(&inbox, tell));
    orders
}

fn run(orders: &Receiver<DeckCommand>, tell: impl Fn(DeckEvent)) {
    let mut deck = Deck::default();
    while let Ok(order) = orders.recv() {
        deck.obey(order);
        if deck.is_playing() {
            let played = play(&mut deck, orders, &tell);
            deck.take_news().into_iter().for_each(&tell);
            if let Err(cause) = played {
                deck.obey(DeckCommand::Play(false));
                tell(DeckEvent::Silenced(cause));
            }
        }
    }
}

/// The output runs at the track's own rate, and leaves resampling to the system.
fn play(
    deck: &mut Deck,
    orders: &Receiver<DeckCommand>,
    tell: impl Fn(DeckEvent),
) -> Result<(), String> {
    let (mut open, mut told): (Option<(u32, Output)>, _) = (None, Instant::now());
    while let Some((rate, block)) = deck.play(BLOCK) {
        open.take_if(|(old, _)| *old != rate)
            .map_or(Ok(()), drain)?;
        let output = open
            .take()
            .map_or_else(|| Output::open(rate, LATENCY), |(_, output)| Ok(output))?;
        open.insert((rate, output)).1.write(&block)?;
        orders.try_iter().for_each(|order| deck.obey(order));
        if told.elapsed() >= NEWS_INTERVAL {
            deck.take_news().into_iter().for_each(&tell);
            told = Instant::now();
        }
    }
    open.map_or(Ok(()), drain)
}

/// Pushes what is still waiting out with silence.
fn drain((rate, mut output): (u32, Output)) -> Result<(), String> {
    let silence = vec![[0.0; 2]; (BLOCK.as_secs_f32() * rate as f32) as usize];
    (0..2 * LATENCY.as_millis() / BLOCK.as_millis()).try_for_each(|_| output.write(&silence))
}
