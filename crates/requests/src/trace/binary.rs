//! Traces of fixed-size records: libCacheSim's oracleGeneral form, and bare integers.

use super::bytes::{Bytes, Unpacked};
use super::options::{Options, TraceFormat};
use super::records::{RECORDS, RecordForm};
use super::{Take, oracle};
use crate::names::Name;
use nemesis_syntax::words::{clipped, counted};
use nemesis_syntax::{Error, File, Result};
use std::io::Read;

/// How a binary trace is read.
#[derive(Clone)]
pub(super) struct Records {
    file: File,
    record: &'static RecordForm,
    page_size: Option<u64>,
    skip_empty: bool,
    how_to_skip_empty: String,
    /// A note for the report, if the content does not confirm the form.
    warning: Option<&'static str>,
}

impl Records {
    /// `None` if the file is to be read as text.
    pub fn of(options: &Options, bytes: &Unpacked) -> Result<Option<Self>> {
        let file = &options.file;
        let agreement = oracle::agreement(&bytes.start);
        let is_plain_text = !bytes.start.contains(&0) && bytes.is_text();
        let record = match options.format {
            Some(TraceFormat::Binary(record)) if is_plain_text && !bytes.start.is_empty() => {
                let is_ascii =
                    bytes.start.iter().all(|it| matches!(it, b'\t'..=b'\r' | b' '..=b'~'));
                if is_ascii {
                    let reason = format!("it is text, and not in the form `{}`", record.name);
                    return Err(file.error(&reason, "leave `format` out"));
                }
                record
            }
            Some(TraceFormat::Binary(record)) => record,
            None if !is_plain_text && agreement != oracle::Agreement::Disagrees => &RECORDS[0],
            _ if bytes.is_text() => return Ok(None),
            Some(_) => return Err(file.error("it is not text", "leave `format` out")),
            None => return Err(unknown(options, &bytes.start)),
        };
        options.refuse_table_fields("a binary trace", &["header", "hex", "unit"])?;
        if options.unit.is_some() {
            return Err(file.error("it is binary, and has no `unit`", "divide `page_size` by it"));
        }
        let warning = match (record.size == oracle::SIZE, agreement) {
            (true, oracle::Agreement::Disagrees) => Some(
                "read as oracleGeneral, as `format` says, though its next-access field does not \
                 agree with its pages. It may be in another form",
            ),
            (true, oracle::Agreement::Constant) if options.format.is_none() => Some(
                "taken for oracleGeneral, though its next-access field is constant and cannot \
                 confirm that. `format` names another form",
            ),
            (false, oracle::Agreement::Agrees) => {
                Some("read as bare integers, as `format` says, though it looks like oracleGeneral")
            }
            _ => None,
        };
        let (page_size, skip_empty) = (options.page_size, options.skip_empty.unwrap_or(false));
        let how_to_skip_empty = options.adding("skip_empty: true");
        Ok(Some(Self {
            file: file.clone(),
            record,
            page_size,
            skip_empty,
            how_to_skip_empty,
            warning,
        }))
    }
}

/// The error for a binary file of no known form. It shows how the file begins in each form of bare
/// integers that fits, with the form that makes them smallest first.
fn unknown(options: &Options, start: &[u8]) -> Error {
    let pages = |form: &RecordForm| Vec::from_iter(start.chunks_exact(form.size).map(form.page));
    let fits =
        |form: &&RecordForm| start.len().is_multiple_of(form.size) && !has_columns(&pages(form));
    let mut forms: Vec<&RecordForm> = RECORDS[1..].iter().filter(fits).collect();
    forms.sort_by_key(|form| {
        let bits = pages(form).into_iter().max().map_or(64, |most| most.max(1).ilog2() + 1);
        bits as usize * 8 / form.size
    });
    let beginning = |form: &&RecordForm| {
        let first: Vec<String> = pages(form).iter().take(4).map(u64::to_string).collect();
        format!("as `format: {}` they begin {}", form.name, clipped(&first.join(" "), 34))
    };
    let mut remedy = match forms.first() {
        None => "it is cut short, or its records have several fields: convert it to CSV".into(),
        Some(likeliest) => format!(
            "if it holds nothing but pages, {}. For the first of these, {}. Convert any other form \
             to CSV",
            forms.iter().map(beginning).collect::<Vec<_>>().join("; "),
            options.adding(&format!("format: {}", likeliest.name)),
        ),
    };
    if options.file.short_name().to_lowercase().contains("oraclegeneral") {
        remedy += ". If only its next-access field is wrong, give `format: OracleGeneral`";
    }
    options.file.error("it is binary, and its content is not oracleGeneral", remedy)
}

/// Whether the integers seem to be records of several fields: when they are laid out in rows of some
/// width, one column never changes while another does.
fn has_columns(integers: &[u64]) -> bool {
    (2..=16).filter(|width| integers.len() >= 16 * width).any(|width| {
        let is_constant =
            |at: &usize| integers[*at..].iter().step_by(width).all(|it| *it == integers[*at]);
        (1..width).contains(&(0..width).filter(is_constant).count())
    })
}

pub(super) struct RecordReader {
    records: Records,
    bytes: Bytes,
    buffer: Vec<u8>,
    at: usize,
    /// The requests so far to objects of size 0.
    empty: u64,
}

impl RecordReader {
    pub fn new(records: Records, bytes: Unpacked) -> Self {
        Self { records, bytes: bytes.binary(), buffer: Vec::new(), at: 0, empty: 0 }
    }

    pub fn read(&mut self, mut count: usize, mut take: impl Take) -> Result<()> {
        let Records { record, page_size, skip_empty, .. } = self.records;
        while count > 0 && self.has_record()? {
            let length = count.min((self.buffer.len() - self.at) / record.size);
            let bytes = &self.buffer[self.at..][..length * record.size];
            let mut request = |page: u64| {
                let page = page_size.map_or(page, |size| page / size);
                let taken = take(Name::Number(page));
                taken.map_err(|why| self.records.file.error(&why.reason, why.remedy))
            };
            let mut empty = 0;
            if record.size == oracle::SIZE {
                for record in bytes.as_chunks::<{ oracle::SIZE }>().0 {
                    let is_empty = oracle::size(record) == 0;
                    empty += usize::from(is_empty);
                    if !(skip_empty && is_empty) {
                        request(oracle::page(record))?;
                    }
                }
            } else {
                bytes.chunks_exact(record.size).map(record.page).try_for_each(request)?;
            }
            self.at += bytes.len();
            self.empty += empty as u64;
            count -= length - if skip_empty { empty } else { 0 };
        }
        Ok(())
    }

    pub fn notes(&self) -> Vec<String> {
        let requests = counted(self.empty, "request");
        let empty = (self.empty > 0).then(|| match self.records.skip_empty {
            true => format!("skipped {requests} for objects of size 0"),
            false => format!(
                "played {requests} for objects of size 0, which libCacheSim skips. \
                 To skip them, {}",
                self.records.how_to_skip_empty
            ),
        });
        self.records.warning.map(str::to_owned).into_iter().chain(empty).collect()
    }

    /// False at the end of the file.
    fn has_record(&mut self) -> Result<bool> {
        let Records { file, record, .. } = &self.records;
        if self.buffer.len() - self.at < record.size {
            self.buffer.drain(..std::mem::take(&mut self.at));
            let mut more = self.bytes.by_ref().take(4096 * oracle::SIZE as u64);
            more.read_to_end(&mut self.buffer).map_err(|error| file.unreadable(&error))?;
        }
        match self.buffer.len() - self.at {
            0 => Ok(false),
            left if left >= record.size => Ok(true),
            left => Err(file.error(
                &format!(
                    "it ends {} into a record of {}",
                    counted(left as u64, "byte"),
                    record.size
                ),
                format!("it is cut short, or is not in the form `{}`", record.name),
            )),
        }
    }
}
