//! The functions that put a test to each item. Rhai's own take any answer but `true` for a no, so
//! `filter(|page| page % 2)` would silently keep nothing.

use super::sandbox::{RhaiResult, fail};
use super::state::shown;
use rhai::{Array, Dynamic, Engine, FnPtr, FuncRegistration, Map, NativeCallContext};

/// A closure that says yes or no.
struct Test<'a> {
    call: NativeCallContext<'a>,
    closure: FnPtr,
}

type OnArray = fn(&Test<'_>, &mut Array) -> RhaiResult<Dynamic>;
type OnMap = fn(&Test<'_>, &mut Map) -> RhaiResult<Dynamic>;

/// Each function's name, whether it leaves its array as it is, and what it does.
const ON_ARRAYS: [(&str, bool, OnArray); 5] = [
    ("filter", true, |test, items| Ok(test.split(items)?.0.into())),
    ("some", true, |test, items| Ok(test.first(items, 0, true)?.is_some().into())),
    ("all", true, |test, items| Ok(test.first(items, 0, false)?.is_none().into())),
    ("retain", false, |test, items| Ok(keep(test.split(items)?, items).into())),
    ("drain", false, |test, items| Ok(keep(swapped(test.split(items)?), items).into())),
];

const ON_MAPS: [(&str, bool, OnMap); 3] = [
    ("filter", true, |test, map| Ok(test.split_map(map)?.0.into())),
    ("retain", false, |test, map| Ok(keep(test.split_map(map)?, map).into())),
    ("drain", false, |test, map| Ok(keep(swapped(test.split_map(map)?), map).into())),
];

pub(super) fn register(engine: &mut Engine) {
    for (name, is_pure, act) in ON_ARRAYS {
        let named = || FuncRegistration::new(name).with_purity(is_pure);
        let by_closure = move |call: NativeCallContext, items: &mut Array, closure: FnPtr| {
            act(&Test { call, closure }, items)
        };
        let by_name = move |call: NativeCallContext, items: &mut Array, function: &str| {
            by_closure(call, items, FnPtr::new(function)?)
        };
        named().register_into_engine(engine, by_closure);
        named().register_into_engine(engine, by_name);
    }
    for (name, is_pure, act) in ON_MAPS {
        let by_closure = move |call: NativeCallContext, map: &mut Map, closure: FnPtr| {
            act(&Test { call, closure }, map)
        };
        FuncRegistration::new(name).with_purity(is_pure).register_into_engine(engine, by_closure);
    }
    for (name, search) in [("index_of", index_of as Search), ("find", find)] {
        engine.register_fn(name, search);
        engine.register_fn(name, move |call: NativeCallContext, items: &mut Array, test: FnPtr| {
            search(call, items, test, 0)
        });
    }
}

type Search = fn(NativeCallContext, &mut Array, FnPtr, i64) -> RhaiResult<Dynamic>;

fn index_of(
    call: NativeCallContext,
    items: &mut Array,
    closure: FnPtr,
    from: i64,
) -> RhaiResult<Dynamic> {
    Ok(Test { call, closure }.first(items, from, true)?.map_or(-1, |index| index as i64).into())
}

fn find(
    call: NativeCallContext,
    items: &mut Array,
    closure: FnPtr,
    from: i64,
) -> RhaiResult<Dynamic> {
    let index = Test { call, closure }.first(items, from, true)?;
    Ok(index.map_or(Dynamic::UNIT, |index| items[index].clone()))
}

/// Puts the first part in place of the `whole`, and returns the second.
fn keep<T>((kept, removed): (T, T), whole: &mut T) -> T {
    *whole = kept;
    removed
}

fn swapped<T>((first, second): (T, T)) -> (T, T) {
    (second, first)
}

/// A closure's answer as yes or no. Nothing, as from an `if` with no `else`, is a no.
pub(super) fn truth(answer: &Dynamic) -> RhaiResult<bool> {
    answer.as_bool().or_else(|_| answer.as_unit().map(|()| false)).map_err(|_| {
        let reason = format!("the closure returns {}, which is not true or false", shown(answer));
        fail(reason, "end it with a comparison, as in `|page| page % 2 == 1`")
    })
}

impl Test<'_> {
    /// The closure may take the item as `this` or as a parameter, and its index after that.
    fn passes(&self, item: &mut Dynamic, index: usize) -> RhaiResult<bool> {
        let (call, index) = (&self.call, [Dynamic::from_int(index as i64)]);
        let closure = &self.closure;
        truth(&closure.call_raw_with_extra_args(
            call.fn_name(),
            call,
            Some(item),
            [],
            index,
            Some(0),
        )?)
    }

    /// The first index whose answer is `wanted`. A negative `from` counts from the end.
    fn first(&self, items: &mut Array, from: i64, wanted: bool) -> RhaiResult<Option<usize>> {
        let length = items.len() as i64;
        let from = if from < 0 { length + from } else { from }.clamp(0, length);
        for (index, item) in items.iter_mut().enumerate().skip(from as usize) {
            if self.passes(item, index)? == wanted {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    /// The items that pass, and those that do not.
    fn split(&self, items: &mut Array) -> RhaiResult<(Array, Array)> {
        let (mut yes, mut no) = (Array::new(), Array::new());
        for (index, item) in items.iter_mut().enumerate() {
            if self.passes(item, index)? { &mut yes } else { &mut no }.push(item.clone());
        }
        Ok((yes, no))
    }

    fn split_map(&self, map: &mut Map) -> RhaiResult<(Map, Map)> {
        let (call, closure, mut yes, mut no) = (&self.call, &self.closure, Map::new(), Map::new());
        for (key, value) in map {
            let (name, this) = ([key.into()], Some(&mut *value));
            let answer =
                closure.call_raw_with_extra_args(call.fn_name(), call, this, name, [], Some(1))?;
            if truth(&answer)? { &mut yes } else { &mut no }.insert(key.clone(), value.clone());
        }
        Ok((yes, no))
    }
}
