//! What a script keeps between rounds: plain data in `this`.

use super::fail;
use super::view::Answer;
use crate::limits;
use crate::text::words::grouped;
use nemesis_engine::Refusal;
use rhai::{Array, Dynamic, Engine, FnPtr, Map};
use std::collections::BTreeMap;

/// The entries of one `table()`, and the values in all of `this`.
const ENTRIES: usize = 2_000_000;

#[derive(Clone)]
pub(super) struct State {
    pub this: Dynamic,
    calls_until_check: usize,
}

impl Default for State {
    fn default() -> Self {
        Self { this: Map::new().into(), calls_until_check: 0 }
    }
}

impl State {
    /// Refuses what escapes Rhai's size limits, or could not be copied and compared: functions,
    /// views and deep nesting. A large state is checked less often, to keep calls fast.
    #[inline]
    pub fn check(&mut self) -> Result<(), Refusal> {
        if self.calls_until_check > 0 {
            self.calls_until_check -= 1;
            return Ok(());
        }
        let (values, entries) = weigh(&self.this, 0)?;
        if values + entries > 2 * ENTRIES {
            let reason = format!("`this` holds over {} values", grouped(2 * ENTRIES as u64));
            return Err(Refusal::new(reason, "keep less between rounds"));
        }
        self.calls_until_check = (values / 8).min(1000);
        Ok(())
    }
}

/// How many values there are in `value`, and how many entries in its tables.
fn weigh(value: &Dynamic, depth: usize) -> Result<(usize, usize), Refusal> {
    let sum = |items: &mut dyn Iterator<Item = &Dynamic>| {
        let mut total = (1, 0);
        for item in items {
            let (values, entries) = weigh(item, depth + 1)?;
            total = (total.0 + values, total.1 + entries);
        }
        Ok(total)
    };
    if value.is_int()
        || value.is_bool()
        || value.is_float()
        || value.is_string()
        || value.is_unit()
        || value.is_char()
    {
        Ok((1, 0))
    } else if depth > limits::NESTING {
        let reason = format!("`this` is nested more than {} deep", limits::NESTING);
        Err(Refusal::new(reason, "keep a flat array in place of a chain"))
    } else if let Some(map) = value.read_lock::<Map>() {
        sum(&mut map.values())
    } else if let Some(array) = value.read_lock::<Array>() {
        sum(&mut array.iter())
    } else if let Some(table) = value.read_lock::<Table>() {
        Ok((1, table.0.len()))
    } else {
        let what =
            if value.is::<FnPtr>() { "a function" } else { "a value that is not plain data" };
        let remedy = "keep numbers, strings, arrays, maps and tables only";
        Err(Refusal::new(format!("`this` holds {what}"), remedy))
    }
}

/// A value as text. Equal values give equal text, since maps and tables are sorted.
pub(super) fn canonical(value: &Dynamic) -> String {
    fn write(value: &Dynamic, depth: usize) -> String {
        let joined = |items: Vec<String>| items.join(", ");
        if depth > 2 * limits::NESTING {
            "…".into()
        } else if let Some(map) = value.read_lock::<Map>() {
            let entry = |(key, item): (_, &Dynamic)| format!("{key}: {}", write(item, depth + 1));
            format!("#{{{}}}", joined(map.iter().map(entry).collect()))
        } else if let Some(array) = value.read_lock::<Array>() {
            format!("[{}]", joined(array.iter().map(|item| write(item, depth + 1)).collect()))
        } else if let Some(table) = value.read_lock::<Table>() {
            format!("{:?}", table.0)
        } else if value.is::<FnPtr>() {
            "a function".into()
        } else {
            format!("{value:?}")
        }
    }
    write(value, 0)
}

/// A whole number for every whole number, 0 at first.
///
/// Rhai measures an array on every write, which makes a large one slow. It does not look into this.
#[derive(Clone, Default)]
struct Table(BTreeMap<i64, i64>);

pub(super) fn register_table(engine: &mut Engine) {
    let set = |table: &mut Table, key: i64, value: i64| -> Answer<()> {
        if table.0.len() >= ENTRIES {
            let reason = format!("a table grows past {} entries", grouped(ENTRIES as u64));
            return Err(fail(reason, "set entries that are done with to 0"));
        }
        match value {
            0 => table.0.remove(&key),
            _ => table.0.insert(key, value),
        };
        Ok(())
    };
    engine
        .register_type_with_name::<Table>("table")
        .register_fn("table", Table::default)
        .register_fn("clear", |table: &mut Table| table.0.clear())
        .register_indexer_get(|table: &mut Table, key: i64| table.0.get(&key).copied().unwrap_or(0))
        .register_indexer_set(set);
}
