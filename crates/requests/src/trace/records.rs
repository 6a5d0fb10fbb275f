//! The forms of a binary trace's records.

use super::oracle;

pub(super) struct RecordForm {
    pub name: &'static str,
    pub size: usize,
    pub page: fn(&[u8]) -> u64,
}

const fn record(name: &'static str, size: usize, page: fn(&[u8]) -> u64) -> RecordForm {
    RecordForm { name, size, page }
}

fn bytes<const N: usize>(record: &[u8]) -> [u8; N] {
    std::array::from_fn(|index| record[index])
}

pub(super) static RECORDS: [RecordForm; 7] = [
    record("OracleGeneral", oracle::SIZE, oracle::page),
    record("U16Le", 2, |record| u16::from_le_bytes(bytes(record)).into()),
    record("U16Be", 2, |record| u16::from_be_bytes(bytes(record)).into()),
    record("U32Le", 4, |record| u32::from_le_bytes(bytes(record)).into()),
    record("U32Be", 4, |record| u32::from_be_bytes(bytes(record)).into()),
    record("U64Le", 8, |record| u64::from_le_bytes(bytes(record))),
    record("U64Be", 8, |record| u64::from_be_bytes(bytes(record))),
];
