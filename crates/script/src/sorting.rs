//! `sort`, `order` and `dedup`. Rhai's own drop an error in the closure and go on, and they panic
//! on an order that contradicts itself.

use super::sandbox::{RhaiResult, fail};
use super::state::shown;
use rhai::{Array, Dynamic, Engine, FnPtr, FuncRegistration, NativeCallContext};
use std::cmp::Ordering;

/// Up to this many items are sorted by insertion, and the order is not checked afterwards. That
/// makes the same comparisons as Rhai's own sort. So a stored script whose comparison draws coins
/// still plays the same game.
const MOST_BY_INSERTION: usize = 20;

type Compare<'a> = &'a dyn Fn(&Dynamic, &Dynamic) -> RhaiResult<Ordering>;

pub(super) fn register(engine: &mut Engine) {
    let changing = |name: &str| FuncRegistration::new(name).with_purity(false);
    for name in ["sort", "sort_by"] {
        changing(name).register_into_engine(engine, sort_by);
    }
    for name in ["order", "order_by"] {
        engine.register_fn(name, |call: NativeCallContext, mut items: Array, by: FnPtr| {
            sort_by(call, &mut items, by).map(|()| items)
        });
    }
    changing("dedup").register_into_engine(engine, dedup);
    for (name, act) in
        [("sort", sort_by as fn(NativeCallContext, &mut Array, _) -> _), ("dedup", dedup)]
    {
        let by_name = move |call: NativeCallContext, items: &mut Array, function: &str| {
            act(call, items, FnPtr::new(function)?)
        };
        changing(name).register_into_engine(engine, by_name);
    }
    let falling: fn(&Dynamic, &Dynamic) -> _ = |a, b| natural_order(b, a);
    for (suffix, compare) in
        [("", natural_order as fn(&Dynamic, &Dynamic) -> _), ("_desc", falling)]
    {
        let sort = move |items: &mut Array| sorted(items, &compare).map(|sorted| *items = sorted);
        changing(&format!("sort{suffix}")).register_into_engine(engine, sort);
        engine.register_fn(format!("order{suffix}"), move |items: Array| sorted(&items, &compare));
    }
}

fn sort_by(call: NativeCallContext, items: &mut Array, comparison: FnPtr) -> RhaiResult<()> {
    let compare = |a: &Dynamic, b: &Dynamic| {
        let answer = comparison.call_raw(&call, None, [a.clone(), b.clone()])?;
        let whole = answer.as_int().ok().map(|number| number.cmp(&0));
        let real = || answer.as_float().ok()?.partial_cmp(&0.0);
        let truth =
            || Some(if answer.as_bool().ok()? { Ordering::Less } else { Ordering::Greater });
        whole.or_else(real).or_else(truth).ok_or_else(|| {
            let remedy =
                "return a number that is negative if the first goes first, as `|a, b| a - b`";
            fail(format!("the comparison returns {}", shown(&answer)), remedy)
        })
    };
    let sorted = sorted(items, &compare)?;
    for pair in sorted.windows(2).filter(|_| sorted.len() > MOST_BY_INSERTION) {
        if compare(&pair[0], &pair[1])? > compare(&pair[1], &pair[0])? {
            let remedy =
                "it must put any two items in one order; to shuffle, use `game.shuffle(array)`";
            return Err(fail("the comparison contradicts itself", remedy));
        }
    }
    *items = sorted;
    Ok(())
}

fn natural_order(a: &Dynamic, b: &Dynamic) -> RhaiResult<Ordering> {
    fn by<T: PartialOrd, E>(a: Result<T, E>, b: Result<T, E>) -> Option<Ordering> {
        a.ok()?.partial_cmp(&b.ok()?)
    }
    by(a.as_int(), b.as_int())
        .or_else(|| by(a.as_float(), b.as_float()))
        .or_else(|| by(a.as_char(), b.as_char()))
        .or_else(|| by(a.as_bool(), b.as_bool()))
        .or_else(|| by(a.as_unit(), b.as_unit()))
        .or_else(|| by(a.clone().into_immutable_string(), b.clone().into_immutable_string()))
        .ok_or_else(|| {
            let remedy = "sort numbers of one type, or say how to compare, as in `sort(|a, b| a.age - b.age)`";
            fail(format!("{} and {} have no order", shown(b), shown(a)), remedy)
        })
}

/// A stable merge sort that stops at the first error.
fn sorted(items: &[Dynamic], compare: Compare<'_>) -> RhaiResult<Array> {
    if items.len() <= MOST_BY_INSERTION {
        let mut items = items.to_vec();
        for mut at in 1..items.len() {
            while at > 0 && compare(&items[at], &items[at - 1])?.is_lt() {
                items.swap(at, at - 1);
                at -= 1;
            }
        }
        return Ok(items);
    }
    let (left, right) = items.split_at(items.len() / 2);
    let mut left = sorted(left, compare)?.into_iter().peekable();
    let mut right = sorted(right, compare)?.into_iter().peekable();
    let mut merged = Array::with_capacity(items.len());
    while let (Some(earlier), Some(later)) = (left.peek(), right.peek()) {
        merged.extend(if compare(later, earlier)?.is_lt() { right.next() } else { left.next() });
    }
    merged.extend(left.chain(right));
    Ok(merged)
}

fn dedup(call: NativeCallContext, items: &mut Array, same: FnPtr) -> RhaiResult<()> {
    let mut kept = Array::new();
    for item in items.iter() {
        let repeats = |last: &Dynamic| same.call_raw(&call, None, [last.clone(), item.clone()]);
        if !kept.last().map_or(Ok(false), |last| super::filtering::truth(&repeats(last)?))? {
            kept.push(item.clone());
        }
    }
    *items = kept;
    Ok(())
}
