//! A closure's error is never lost, a closure can read `game`, and no script makes Rhai panic.

use super::{assert_refused, costs, play_with};

const TEXTBOOK: &str = r#"k: 3, players: Script("s.rhai"),
    adversaries: Oblivious(Sequence("7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1"))"#;
const ONE_REQUEST: &str =
    r#"k: 3, pages: 7, rounds: 1, players: Lru, adversaries: AdaptiveOffline(Script("s.rhai"))"#;

/// A script that has `code` on line 2. `few` and `many` are arrays in no order.
fn script(code: &str) -> String {
    format!(
        "fn request(game) {{ let few = [3, 1, 4, 2]; let many = []; for i in 0..50 {{ many += i * 7 % 50; }}
         {code}; 1 }}
         fn breaks(a) {{ 1 / 0 }} fn breaks(a, b) {{ 1 / 0 }} fn above(g) {{ g.missing.filter(|p| p > g.k) }}"
    )
}

#[track_caller]
fn assert_true(condition: &str) {
    let script = script(&format!("if !({{ {condition} }}) {{ throw false; }}"));
    assert_eq!(costs(&play_with(ONE_REQUEST, &[("s.rhai", script.as_bytes())])), [(1.0, 1.0)]);
}

#[track_caller]
fn assert_fails(code: &str, expected: &[&str]) {
    assert_refused(ONE_REQUEST, &[("s.rhai", script(code).as_bytes())], expected);
}

#[test]
fn lru_by_sorting_is_lru_or_an_error_at_its_line() {
    let lru = |order: &str| {
        format!(
            "fn init(game) {{ this.used = []; }}
             fn on_request(game, page, hit) {{ this.used.retain(|p| p != page); this.used += page; }}
             fn evict(game, page) {{ let used = this.used;
                 game.cache.order(|a, b| {order}.index_of(a) - {order}.index_of(b))[0] }}"
        )
    };
    assert_eq!(costs(&play_with(TEXTBOOK, &[("s.rhai", lru("used").as_bytes())])), [(12.0, 9.0)]);
    let expected = ["s.rhai:4", "a closure cannot see `this`", "let order = this.order"];
    assert_refused(TEXTBOOK, &[("s.rhai", lru("this.used").as_bytes())], &expected);
}

#[test]
fn every_function_that_takes_a_closure_passes_its_error_on() {
    let of_one = "for_each map filter index_of find find_map some all drain retain";
    for name in of_one.split(' ') {
        assert_fails(&format!("few.{name}(|a| a / 0)"), &["s.rhai:2", "Division by zero"]);
    }
    for name in "sort sort_by order order_by dedup reduce reduce_rev".split(' ') {
        assert_fails(&format!("many.{name}(|a, b| b / 0)"), &["s.rhai:2", "Division by zero"]);
    }
    for name in "map filter drain retain".split(' ') {
        assert_fails(&format!("#{{a: 1}}.{name}(|a, b| b / 0)"), &["s.rhai:2", "Division by zero"]);
    }
    for name in "map filter some all drain retain sort dedup reduce".split(' ') {
        assert_fails(&format!("few.{name}(\"breaks\")"), &["s.rhai:3", "Division by zero"]);
    }
    assert_fails("few.zip(few + [], |a, b| b / 0)", &["s.rhai:2", "Division by zero"]);
    assert_fails("few.sort(|a| a)", &["s.rhai:2", "the closure"]);
    assert_fails("few.sort(|a, b| { loop {} })", &["a loop that never ends"]);
    let nested = "many.pad(99999, 1); let b = many; let c = many; many.for_each(|| b.some(|x| c.some(|y| false)))";
    assert_fails(nested, &["a loop that never ends"]);
    assert_fails("few.sort(|a, b| request(game))", &["nested more than 32"]);
}

#[test]
fn an_answer_of_the_wrong_type_is_an_error() {
    for name in "filter index_of find some all drain retain".split(' ') {
        assert_fails(&format!("few.{name}(|a| a % 2)"), &["s.rhai:2", "`1`", "not true or false"]);
    }
    assert_fails("few.dedup(|a, b| a - b)", &["s.rhai:2", "not true or false"]);
    assert_fails("#{a: 1}.filter(|key, value| value)", &["s.rhai:2", "not true or false"]);
    assert_fails("few.sort(|a, b| if a > b { 1 })", &["s.rhai:2", "returns nothing"]);
}

#[test]
fn an_order_that_is_none_is_an_error_at_its_line() {
    assert_fails("many.sort(|a, b| game.random(-1, 1))", &["s.rhai:2", "contradicts", "shuffle"]);
    for name in ["sort", "sort_desc", "order", "order_desc"] {
        let code =
            format!("many.map(|n| if n % 3 == 0 {{ 0.0 / 0.0 }} else {{ n * 1.0 }}).{name}()");
        assert_fails(&code, &["s.rhai:2", "have no order"]);
    }
}

#[test]
fn sorting_and_filtering_give_what_rhai_documents() {
    for condition in [
        "few.sort(); few == [1, 2, 3, 4] && few.order_desc() == [4, 3, 2, 1]",
        r#"["b", "a"].order() == ["a", "b"] && [0.5, -1.0].order() == [-1.0, 0.5]"#,
        "few.order(|a, b| a > b) == [4, 3, 2, 1] && few.order(|a, b| (a - b) / 8.0) == [1, 2, 3, 4]",
        "many.order(|a, b| a <= b).all(|n, index| n == index)",
        "many.order(|a, b| a % 2 - b % 2) == many.filter(|n| n % 2 == 0) + many.filter(|n| n % 2 == 1)",
        "few.dedup(|kept, next| next < kept); few == [3, 4]",
        "few.drain(|n| n > 2) == [3, 4] && few == [1, 2]",
        "few.retain(|| this > 2) == [1, 2] && few == [3, 4]",
        "few.filter(|n| if n > 3 { true }) == [4] && few.some(|n| n == 2) && !few.all(|n| n > 1)",
        "[few.index_of(|n| n > 2, 1), few.index_of(|n| n > 9), few.find(|n| n < 3, -1)] == [2, -1, 2]",
        "let m = #{a: 1, b: 2}; m.drain(|key, n| n > 1) == #{b: 2} && m.filter(|key| this > 0) == #{a: 1}",
        "let sum = 0; few.for_each(|| sum += this); sum == 10",
        "let mixed = game.shuffle(many); mixed != many && mixed.order() == many.order()",
    ] {
        assert_true(condition);
    }
}

#[test]
fn a_closure_can_read_game() {
    assert_true("game.missing.filter(|page| page > game.k) == [4, 5, 6, 7]");
    assert_true("game.neighbours(1).all(|page| !game.holds(page)) && above(game).len() == 4");
    assert_true(
        "let g = game; g.missing.map(|a| g.missing.some(|b| b == a + g.k)).index_of(false) == 4",
    );
    assert_fails("few.filter(|n| n > few[0])", &["s.rhai:2", "give the closure a copy"]);
}

#[test]
fn a_script_may_evict_several_pages() {
    let evicting = |pages: &str| format!("\nfn evict(game, page) {{ {pages} }}");
    let faults =
        |pages| costs(&play_with(TEXTBOOK, &[("s.rhai", evicting(pages).as_bytes())]))[0].0;
    assert_eq!(faults("game.cache"), 18.0);
    assert_eq!(faults("[game.cache[0]]"), faults("game.cache[0]"));
    // The highest page, 7, stays for good, and the other two slots are flushed together.
    assert_eq!(faults("game.cache.extract(0, 2)"), 15.0);
    for (pages, expected) in [
        ("[]", "evicts nothing"),
        ("[7, 7]", "page 7 twice"),
        ("[7, page]", "does not hold page 2"),
    ] {
        let script = evicting(pages);
        assert_refused(
            TEXTBOOK,
            &[("s.rhai", script.as_bytes())],
            &["s.rhai:2", "round 4", expected],
        );
    }
    let large = r#"k: 65, players: Script("s.rhai"), adversaries: Oblivious(Cyclic), rounds: 99"#;
    assert_refused(large, &[("s.rhai", evicting("[1, 2]").as_bytes())], &["one page or all"]);
}

#[test]
fn an_adversary_sees_every_page_that_a_script_evicts() {
    let player = b"fn evict(game, page) { game.shuffle(game.cache).extract(0, game.random(1, 5)) }";
    let against = |strategy: &str| {
        let fields = format!(
            r#"k: 5, rounds: 200, players: Script("p.rhai"), adversaries: AdaptiveOffline({strategy})"#
        );
        let adversary = b"fn request(game) { game.first_missing }";
        costs(&play_with(&fields, &[("p.rhai", player), ("a.rhai", adversary)]))
    };
    assert_eq!(against(r#"Script("a.rhai")"#), against("MissingPage"));
    assert_eq!(against("MissingPage")[0].0, 200.0);
}
