//! What a script keeps between rounds: plain data in `this`.

use super::sandbox::{RhaiResult, fail};
use nemesis_engine::Refusal;
use nemesis_syntax::limits;
use nemesis_syntax::words::{grouped, quoted};
use rhai::{Array, Dynamic, Engine, FnPtr, Map};
use std::collections::BTreeMap;
use std::sync::Arc;

/// The entries of one `table()`. All of `this` may hold twice as many values.
const ENTRIES: usize = 1_000_000;

#[derive(Clone)]
pub(super) struct ScriptState {
    pub this: Dynamic,
    calls_until_check: usize,
}

impl Default for ScriptState {
    fn default() -> Self {
        Self { this: Map::new().into(), calls_until_check: 0 }
    }
}

impl ScriptState {
    /// Refuses what escapes Rhai's size limits, or could not be copied and compared: functions,
    /// views and deep nesting. A large state is checked less often, to keep calls fast.
    #[inline]
    pub fn check(&mut self) -> Result<(), Refusal> {
        if self.calls_until_check > 0 {
            self.calls_until_check -= 1;
            return Ok(());
        }
        let (values, entries) = count_values(&self.this, 0)?;
        if values + entries > 2 * ENTRIES {
            let reason = format!("`this` holds over {} values", grouped(2 * ENTRIES as u64));
            return Err(Refusal::new(reason, "keep less between rounds"));
        }
        self.calls_until_check = (values / 8).min(1000);
        Ok(())
    }
}

/// How many values there are in `value`, and how many entries in its tables.
fn count_values(value: &Dynamic, depth: usize) -> Result<(usize, usize), Refusal> {
    let sum = |items: &mut dyn Iterator<Item = &Dynamic>| {
        let mut total = (1, 0);
        for item in items {
            let (values, entries) = count_values(item, depth + 1)?;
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
    } else if let Some(table) = value.read_lock::<IntegerTable>() {
        Ok((1, table.0.len()))
    } else {
        let what =
            if value.is::<FnPtr>() { "a function" } else { "a value that is not plain data" };
        let remedy = "keep numbers, strings, arrays, maps and tables only";
        Err(Refusal::new(format!("`this` holds {what}"), remedy))
    }
}

/// A value as text. Equal values give equal text, since maps and tables are sorted. Once the text
/// has `most` bytes, the rest is left out.
pub(super) fn canonical(value: &Dynamic, most: usize) -> String {
    let mut text = String::new();
    write(value, most, &mut text);
    text
}

/// A value for a message.
pub(super) fn shown(value: &Dynamic) -> String {
    if value.is_unit() { "nothing".into() } else { quoted(&canonical(value, 50)) }
}

fn write(value: &Dynamic, most: usize, text: &mut String) {
    let mut enclose = |open, close, items: &mut dyn Iterator<Item = (&str, &Dynamic)>| {
        text.push_str(open);
        for (index, (key, item)) in items.enumerate() {
            if text.len() >= most {
                return;
            }
            text.push_str(if index > 0 { ", " } else { "" });
            text.extend((open != "[").then(|| format!("{key:?}: ")));
            write(item, most, text);
        }
        text.push_str(close);
    };
    if let Some(map) = value.read_lock::<Map>() {
        enclose("#{", "}", &mut map.iter().map(|(key, item)| (key.as_str(), item)));
    } else if let Some(array) = value.read_lock::<Array>() {
        enclose("[", "]", &mut array.iter().map(|item| ("", item)));
    } else if let Some(table) = value.read_lock::<IntegerTable>() {
        text.push_str(&format!("{:?}", table.0));
    } else if value.is::<FnPtr>() {
        text.push_str("a function");
    } else {
        text.push_str(&format!("{value:?}"));
    }
}

/// A whole number for every whole number, 0 at first.
///
/// Rhai measures an array on every write, which makes a large one slow. It does not look into this,
/// so a copy shares the entries until it is written to: no one step can then multiply them.
#[derive(Clone, Default)]
struct IntegerTable(Arc<BTreeMap<i64, i64>>);

pub(super) fn register_table(engine: &mut Engine) {
    let set = |table: &mut IntegerTable, key: i64, value: i64| -> RhaiResult<()> {
        if table.0.len() >= ENTRIES {
            let reason = format!("a table grows past {} entries", grouped(ENTRIES as u64));
            return Err(fail(reason, "set entries that are done with to 0"));
        }
        match value {
            0 => Arc::make_mut(&mut table.0).remove(&key),
            _ => Arc::make_mut(&mut table.0).insert(key, value),
        };
        Ok(())
    };
    engine
        .register_type_with_name::<IntegerTable>("table")
        .register_fn("table", IntegerTable::default)
        .register_fn("clear", |table: &mut IntegerTable| *table = IntegerTable::default())
        .register_indexer_get(|table: &mut IntegerTable, key: i64| {
            table.0.get(&key).copied().unwrap_or(0)
        })
        .register_indexer_set(set);
}
