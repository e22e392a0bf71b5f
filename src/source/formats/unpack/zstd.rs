//! Reads a zstd file, which is any number of frames. ruzstd decodes one frame, and leaves it to its
//! caller to go on to the next and to compare the checksums.

use std::io::{self, BufRead, Read};

use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};

#[derive(Debug, thiserror::Error)]
enum ZstdError {
    #[error("it is cut short")]
    CutShort,
    #[error("its checksum is wrong")]
    WrongChecksum,
    #[error("it needs more than the limit of 128 MiB to unpack")]
    LargeWindow,
    #[error("it is damaged")]
    Damaged,
}

pub struct ZstdReader<R> {
    input: R,
    decoder: FrameDecoder,
    is_in_frame: bool,
}

impl<R: BufRead> ZstdReader<R> {
    pub fn new(input: R) -> Self {
        Self {
            input,
            decoder: FrameDecoder::new(),
            is_in_frame: false,
        }
    }

    /// A frame that holds no data, but some program's notes, is passed over.
    fn start_frame(&mut self) -> io::Result<()> {
        match self.decoder.reset(&mut self.input) {
            Ok(()) => self.is_in_frame = true,
            Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame {
                length,
                ..
            })) => {
                let mut notes = self.input.by_ref().take(length.into());
                if io::copy(&mut notes, &mut io::sink())? < length.into() {
                    return Err(io::Error::other(ZstdError::CutShort));
                }
            }
            Err(error) => return Err(self.explain(&error)),
        }
        Ok(())
    }

    fn end_frame(&mut self) -> io::Result<()> {
        self.is_in_frame = false;
        let stated = self.decoder.get_checksum_from_data();
        if stated.is_some() && stated != self.decoder.get_calculated_checksum() {
            return Err(io::Error::other(ZstdError::WrongChecksum));
        }
        Ok(())
    }

    /// The decoder's own messages are about its tables, and mean nothing to the user.
    fn explain(&mut self, error: &FrameDecoderError) -> io::Error {
        if matches!(error, FrameDecoderError::WindowSizeTooBig { .. }) {
            return io::Error::other(ZstdError::LargeWindow);
        }
        match self.input.fill_buf() {
            Ok([]) => io::Error::other(ZstdError::CutShort),
            Ok(_) => io::Error::other(ZstdError::Damaged),
            Err(error) => error,
        }
    }
}

impl<R: BufRead> Read for ZstdReader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            if !self.is_in_frame {
                if self.input.fill_buf()?.is_empty() {
                    return Ok(0);
                }
                self.start_frame()?;
            } else if self.decoder.can_collect() > 0 {
                return self.decoder.read(buffer);
            } else if self.decoder.is_finished() {
                self.end_frame()?;
            } else {
                let one_block = BlockDecodingStrategy::UptoBlocks(1);
                if let Err(error) = self.decoder.decode_blocks(&mut self.input, one_block) {
                    return Err(self.explain(&error));
                }
            }
        }
    }
}
