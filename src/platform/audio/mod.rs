//! The thread that plays music. It takes blocks of sound from the [`Deck`] and writes them to the
//! system's output, which sets the pace. It holds the device only while there is sound, and else
//! sleeps.

#[cfg_attr(all(target_os = "linux", not(feature = "alsa")), path = "pulse.rs")]
#[cfg_attr(all(target_os = "linux", feature = "alsa"), path = "device.rs")]
#[cfg_attr(target_os = "android", path = "aaudio.rs")]
#[cfg_attr(
    not(any(target_os = "linux", target_os = "android")),
    path = "device.rs"
)]
mod output;

use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use crate::music::{Deck, DeckCommand, DeckEvent, Frame};
use output::{Output, OutputError};

/// How much sound is decoded and written at a time.
const BLOCK_TIME: Duration = Duration::from_millis(10);
/// How much sound waits in the output.
const LATENCY: Duration = Duration::from_millis(120);
/// How often the app hears of the playback position.
const REPORT_INTERVAL: Duration = Duration::from_millis(500);
/// So many blocks of silence, twice the latency, push the last sound out of the output.
const DRAIN_BLOCKS: u128 = 2 * LATENCY.as_millis() / BLOCK_TIME.as_millis();

/// Starts the thread, which ends when the returned sender is dropped.
pub fn start(report: impl Fn(DeckEvent) + Send + 'static) -> Sender<DeckCommand> {
    let (sender, commands) = mpsc::channel();
    std::thread::spawn(move || run(&commands, report));
    sender
}

fn run(commands: &Receiver<DeckCommand>, report: impl Fn(DeckEvent)) {
    let mut deck = Deck::default();
    for command in commands {
        deck.apply(command);
        if !deck.is_playing() {
            continue;
        }

        let outcome = play(&mut deck, commands, &report);
        report_events(&mut deck, &report);
        if let Err(error) = outcome {
            deck.apply(DeckCommand::Play(false));
            report(DeckEvent::OutputFailed(error.into()));
        }
    }
}

/// Plays until the deck pauses or runs out.
fn play(
    deck: &mut Deck,
    commands: &Receiver<DeckCommand>,
    report: impl Fn(DeckEvent),
) -> Result<(), OutputError> {
    let mut speaker = Speaker::default();
    let mut last_report = Instant::now();

    while let Some(block) = deck.play(BLOCK_TIME) {
        speaker.write(block.rate, &block.frames)?;

        for command in commands.try_iter() {
            deck.apply(command);
        }
        if last_report.elapsed() >= REPORT_INTERVAL {
            report_events(deck, &report);
            last_report = Instant::now();
        }
    }
    speaker.close()
}

fn report_events(deck: &mut Deck, report: impl Fn(DeckEvent)) {
    for event in deck.take_events() {
        report(event);
    }
}

/// Keeps an output open at the track's own sample rate, and leaves resampling to the system.
#[derive(Default)]
struct Speaker {
    output: Option<Output>,
    sample_rate: u32,
}

impl Speaker {
    fn write(&mut self, sample_rate: u32, block: &[Frame]) -> Result<(), OutputError> {
        if sample_rate != self.sample_rate {
            self.close()?;
            self.sample_rate = sample_rate;
        }

        let output = match &mut self.output {
            Some(output) => output,
            None => self.output.insert(Output::open(sample_rate, LATENCY)?),
        };
        output.write(block)
    }

    /// Lets the output play what is still waiting, and closes it.
    fn close(&mut self) -> Result<(), OutputError> {
        let Some(mut output) = self.output.take() else {
            return Ok(());
        };

        let frames_per_block = (BLOCK_TIME.as_secs_f32() * self.sample_rate as f32) as usize;
        let silence = vec![Frame::default(); frames_per_block];
        for _ in 0..DRAIN_BLOCKS {
            output.write(&silence)?;
        }
        Ok(())
    }
}
