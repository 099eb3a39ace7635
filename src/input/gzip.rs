//! gzip, as the `gzip` program reads it: one member after another, and then perhaps zeros.
//!
//! flate2's plain decoder drops later members silently, and its multi-member one refuses the zeros
//! with which tapes and some archivers pad a file.

use std::io::{self, BufRead, BufReader, Read};

use flate2::bufread::GzDecoder;

pub(super) struct Members<R>(Option<GzDecoder<BufReader<R>>>);

impl<R: Read> Members<R> {
    pub fn new(source: R) -> Self {
        Self(Some(GzDecoder::new(BufReader::new(source))))
    }
}

impl<R: Read> Read for Members<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // Each pass ends a member.
        while let Some(member) = &mut self.0 {
            let read = member.read(buffer)?;
            if read > 0 || buffer.is_empty() {
                return Ok(read);
            }
            let source = member.get_mut();
            while source.fill_buf()?.first() == Some(&0) {
                let zeros = source.buffer().iter().take_while(|&&byte| byte == 0).count();
                source.consume(zeros);
            }
            let has_more = !source.buffer().is_empty();
            self.0 =
                self.0.take().filter(|_| has_more).map(|done| GzDecoder::new(done.into_inner()));
        }
        Ok(0)
    }
}
