//! Output through PulseAudio's protocol, which PipeWire also speaks. It needs no C library.

use std::io::BufReader;
use std::os::unix::net::UnixStream;
use std::time::Duration;

use pulseaudio::protocol::stream::{BufferAttr, StreamFlags};
use pulseaudio::protocol::{self, Command, CommandReply, ProtocolError};

use crate::music::Frame;

/// A server that asks for nothing for this long has hung.
const PATIENCE: Duration = Duration::from_secs(5);

pub struct Output {
    socket: BufReader<UnixStream>,
    version: u16,
    channel: u32,
    /// The bytes that the server has asked for and not yet got.
    wanted: usize,
}

impl Output {
    pub fn open(rate: u32, latency: Duration) -> Result<Self, String> {
        let socket =
            pulseaudio::socket_path_from_env().and_then(|path| UnixStream::connect(path).ok());
        let socket =
            socket.ok_or("There is no sound: neither PipeWire nor PulseAudio is running")?;
        let output = Self {
            socket: BufReader::new(socket),
            version: protocol::MAX_VERSION,
            channel: 0,
            wanted: 0,
        };
        output
            .start(rate, latency)
            .map_err(|error| format!("There is no sound: the sound server says {error}"))
    }

    /// Waits until the server wants it.
    pub fn write(&mut self, frames: &[Frame]) -> Result<(), String> {
        self.send(bytemuck::cast_slice(frames))
            .map_err(|_| "The sound device has gone away".to_owned())
    }

    fn start(mut self, rate: u32, latency: Duration) -> Result<Self, ProtocolError> {
        self.socket.get_ref().set_read_timeout(Some(PATIENCE))?;
        let cookie = pulseaudio::cookie_path_from_env()
            .and_then(|path| std::fs::read(path).ok())
            .unwrap_or_else(|| vec![0; 256]);
        let greeting = protocol::AuthParams {
            version: self.version,
            supports_shm: false,
            supports_memfd: false,
            cookie,
        };
        self.version = self
            .ask::<protocol::AuthReply>(&Command::Auth(greeting))?
            .version
            .min(self.version);
        let mut props = protocol::Props::new();
        props.set(protocol::Prop::ApplicationName, c"erelt");
        props.set(protocol::Prop::MediaName, c"Music");
        self.ask::<protocol::SetClientNameReply>(&Command::SetClientName(props.clone()))?;
        let target_length =
            (latency.as_secs_f64() * f64::from(rate)) as u32 * size_of::<Frame>() as u32;
        let stream: protocol::CreatePlaybackStreamReply = self.ask(
            &Command::CreatePlaybackStream(protocol::PlaybackStreamParams {
                sample_spec: protocol::SampleSpec {
                    format: protocol::SampleFormat::Float32Le,
                    channels: 2,
                    sample_rate: rate,
                },
                channel_map: protocol::ChannelMap::stereo(),
                cvolume: Some(protocol::ChannelVolume::norm(2)),
                buffer_attr: BufferAttr {
                    target_length,
                    ..BufferAttr::default()
                },
                flags: StreamFlags {
                    adjust_latency: true,
                    ..StreamFlags::default()
                },
                props,
                ..Default::default()
            }),
        )?;
        Ok(Self {
            channel: stream.channel,
            wanted: stream.requested_bytes as usize,
            ..self
        })
    }

    fn ask<Reply: CommandReply>(&mut self, command: &Command) -> Result<Reply, ProtocolError> {
        protocol::write_command_message(self.socket.get_mut(), 0, command, self.version)?;
        Ok(protocol::read_reply_message(&mut self.socket, self.version)?.1)
    }

    fn send(&mut self, mut bytes: &[u8]) -> Result<(), ProtocolError> {
        while !bytes.is_empty() {
            if self.wanted > 0 {
                let (now, later) = bytes.split_at(self.wanted.min(bytes.len()));
                protocol::write_memblock(self.socket.get_mut(), self.channel, now, 0)?;
                (bytes, self.wanted) = (later, self.wanted - now.len());
                continue;
            }
            match protocol::read_command_message(&mut self.socket, self.version)?.1 {
                Command::Request(request) => self.wanted += request.length as usize,
                Command::PlaybackStreamKilled(_) => {
                    return Err(std::io::Error::from(std::io::ErrorKind::BrokenPipe).into());
                }
                _ => {}
            }
        }
        Ok(())
    }
}
