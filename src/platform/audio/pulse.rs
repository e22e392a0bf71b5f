//! Plays sound through PulseAudio's protocol, which PipeWire also speaks. It needs no C library.
//!
//! The server sets the pace: it asks for so many bytes whenever it has room, and is sent no more.

use std::io::{self, BufReader};
use std::os::unix::net::UnixStream;
use std::time::Duration;

use pulseaudio::protocol::stream::{BufferAttr, StreamFlags};
use pulseaudio::protocol::{self, Command, CommandReply, ProtocolError};

use crate::music::Frame;

const STEREO: u8 = 2;
/// A server that asks for nothing for this long has hung.
const SERVER_TIMEOUT: Duration = Duration::from_secs(5);
/// In bytes. A user who has no cookie sends zeros.
const COOKIE_LENGTH: usize = 256;
/// Each command waits for its reply, so they can all have the same number.
const SEQUENCE_NUMBER: u32 = 0;

#[derive(Debug, thiserror::Error)]
pub enum OutputError {
    #[error("There is no sound: neither PipeWire nor PulseAudio is running")]
    NoServer,
    #[error("There is no sound: the sound server says {0}")]
    Refused(ProtocolError),
    #[error("The sound device has gone away")]
    Disconnected,
}

pub struct Output {
    socket: BufReader<UnixStream>,
    protocol_version: u16,
    /// The server's number for the stream.
    channel: u32,
    /// What the server has asked for and not yet got.
    requested_bytes: usize,
}

impl Output {
    pub fn open(sample_rate: u32, latency: Duration) -> Result<Self, OutputError> {
        let path = pulseaudio::socket_path_from_env().ok_or(OutputError::NoServer)?;
        let socket = UnixStream::connect(path).map_err(|_| OutputError::NoServer)?;
        let mut output = Self {
            socket: BufReader::new(socket),
            protocol_version: protocol::MAX_VERSION,
            channel: 0,
            requested_bytes: 0,
        };

        output.log_in().map_err(OutputError::Refused)?;
        output
            .create_stream(sample_rate, latency)
            .map_err(OutputError::Refused)?;
        Ok(output)
    }

    /// Waits until the server wants the frames.
    pub fn write(&mut self, frames: &[Frame]) -> Result<(), OutputError> {
        self.send(bytemuck::cast_slice(frames))
            .map_err(|_| OutputError::Disconnected)
    }

    fn log_in(&mut self) -> Result<(), ProtocolError> {
        self.socket
            .get_ref()
            .set_read_timeout(Some(SERVER_TIMEOUT))?;

        let cookie = pulseaudio::cookie_path_from_env()
            .and_then(|path| std::fs::read(path).ok())
            .unwrap_or_else(|| vec![0; COOKIE_LENGTH]);
        let greeting = protocol::AuthParams {
            version: self.protocol_version,
            supports_shm: false,
            supports_memfd: false,
            cookie,
        };
        let reply: protocol::AuthReply = self.ask(&Command::Auth(greeting))?;
        self.protocol_version = self.protocol_version.min(reply.version);

        self.ask::<protocol::SetClientNameReply>(&Command::SetClientName(names()))?;
        Ok(())
    }

    fn create_stream(&mut self, sample_rate: u32, latency: Duration) -> Result<(), ProtocolError> {
        let waiting_frames = (latency.as_secs_f64() * f64::from(sample_rate)) as u32;
        let parameters = protocol::PlaybackStreamParams {
            sample_spec: protocol::SampleSpec {
                format: protocol::SampleFormat::Float32Le,
                channels: STEREO,
                sample_rate,
            },
            channel_map: protocol::ChannelMap::stereo(),
            // Without a volume of its own, the stream gets the one that the user left in the mixer.
            cvolume: None,
            buffer_attr: BufferAttr {
                target_length: waiting_frames * size_of::<Frame>() as u32,
                ..BufferAttr::default()
            },
            flags: StreamFlags {
                adjust_latency: true,
                ..StreamFlags::default()
            },
            props: names(),
            ..Default::default()
        };

        let stream: protocol::CreatePlaybackStreamReply =
            self.ask(&Command::CreatePlaybackStream(parameters))?;
        self.channel = stream.channel;
        self.requested_bytes = stream.requested_bytes as usize;
        Ok(())
    }

    fn ask<Reply: CommandReply>(&mut self, command: &Command) -> Result<Reply, ProtocolError> {
        let version = self.protocol_version;
        protocol::write_command_message(self.socket.get_mut(), SEQUENCE_NUMBER, command, version)?;
        let (_, reply) = protocol::read_reply_message(&mut self.socket, version)?;
        Ok(reply)
    }

    fn send(&mut self, mut bytes: &[u8]) -> Result<(), ProtocolError> {
        while !bytes.is_empty() {
            while self.requested_bytes == 0 {
                self.read_from_server()?;
            }

            let (now, later) = bytes.split_at(self.requested_bytes.min(bytes.len()));
            protocol::write_memblock(self.socket.get_mut(), self.channel, now, 0)?;
            self.requested_bytes -= now.len();
            bytes = later;
        }
        Ok(())
    }

    /// Waits for the server's next message.
    fn read_from_server(&mut self) -> Result<(), ProtocolError> {
        let (_, command) = protocol::read_command_message(&mut self.socket, self.protocol_version)?;
        match command {
            Command::Request(request) => self.requested_bytes += request.length as usize,
            Command::PlaybackStreamKilled(_) => {
                return Err(io::Error::from(io::ErrorKind::BrokenPipe).into());
            }
            _ => {}
        }
        Ok(())
    }
}

/// What the system's mixer calls the app and its stream.
fn names() -> protocol::Props {
    let mut names = protocol::Props::new();
    names.set(protocol::Prop::ApplicationName, c"erelt");
    names.set(protocol::Prop::MediaName, c"Music");
    names
}
