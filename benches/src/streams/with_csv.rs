use std::io::Read;

use super::{Tally, add, size_of_fields};
use crate::Result;

/// One record is used again for all, as the crate's guide advises.
pub fn csv(input: &mut dyn Read) -> Result<Tally> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .buffer_capacity(64 << 10)
        .from_reader(input);
    let (mut record, mut tally) = (csv::StringRecord::new(), Tally::default());
    while reader.read_record(&mut record)? {
        add(&mut tally, size_of_fields(&record));
    }
    Ok(tally)
}
