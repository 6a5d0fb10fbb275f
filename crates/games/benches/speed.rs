//! Speed and memory of whole scenarios, played as the command plays them.
//!
//! Every speed is a ratio of two times from this run. Arguments choose parts by name.

use nemesis_engine::paging::players::{CATALOGUE, Trait};
use nemesis_engine::paging::{Page, Paging};
use nemesis_engine::{Game, Optimum};
use nemesis_matches::jobs::Progress;
use nemesis_matches::results::Point;
use nemesis_scenarios::{Changes, Scenario};
use std::hint::black_box;
use std::io::Write;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

const MISSING: &str = "adversaries: AdaptiveOffline(MissingPage)";

fn main() {
    // Memory comes first, before anything else has grown the process.
    let parts: [(&str, fn()); 10] = [
        ("memory", memory),
        ("servers", servers),
        ("trace", trace),
        ("huge", huge),
        ("routing", routing),
        ("claims", claims),
        ("fused", fused),
        ("script", script),
        ("growth", growth),
        ("cores", cores),
    ];
    let chosen: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    for (_, part) in
        parts.iter().filter(|(name, _)| chosen.is_empty() || chosen.contains(&name.to_string()))
    {
        part();
        println!();
    }
}

fn play(fields: &str, threads: usize) -> Point {
    play_text(&format!("Paging({fields})"), threads)
}

fn play_text(text: &str, threads: usize) -> Point {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../scenarios/bench.ron");
    let scenario = Scenario::parse(nemesis_games::GAMES, text, &path, &Changes::default());
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("threads");
    let results =
        scenario.and_then(|scenario| pool.install(|| scenario.play(&Progress::default())));
    *results.unwrap_or_else(|error| panic!("{error}")).outcomes[0].total()
}

fn seconds<T>(work: impl Fn() -> T) -> f64 {
    let began = Instant::now();
    black_box(work());
    began.elapsed().as_secs_f64()
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// How many times as long `a` takes as `b`. They take turns, so that a busy spell slows both.
fn ratio<A, B>(repeats: usize, a: impl Fn() -> A, b: impl Fn() -> B) -> f64 {
    median((0..repeats).map(|_| seconds(&a) / seconds(&b)))
}

/// The seconds that a scenario takes, and the process's largest size in MB meanwhile.
fn footprint(text: &str) -> (f64, f64) {
    let done = AtomicBool::new(false);
    std::thread::scope(|scope| {
        let peak = scope.spawn(|| {
            let mut peak = 0;
            while !done.load(Ordering::Relaxed) {
                peak =
                    peak.max(memory_stats::memory_stats().expect("a known platform").physical_mem);
                std::thread::sleep(Duration::from_millis(10));
            }
            peak as f64 / 1e6
        });
        let time = seconds(|| play_text(text, 1));
        done.store(true, Ordering::Relaxed);
        (time, peak.join().expect("the watcher ends"))
    })
}

fn tenfold(what: &str, text: impl Fn(u64) -> String, rounds: u64) {
    let ((_, small), (long, large)) = (footprint(&text(rounds / 10)), footprint(&text(rounds)));
    // One short run may fall in a busy spell. These come last, as each new thread may add memory.
    let short = (0..10).map(|_| footprint(&text(rounds / 10)).0).sum::<f64>() / 10.0;
    println!("{what}");
    println!(
        "  {rounds:e} rounds take {:.1} times as long as a tenth as many ({long:.1} s)",
        long / short
    );
    println!("  memory: {large:.1} MB, against {small:.1} MB");
}

fn memory() {
    let text = |rounds| format!("Paging(k: 1024, players: Lru, {MISSING}, rounds: {rounds})");
    tenfold("Lru against MissingPage at k = 1024", text, 1_000_000_000);
}

/// This player keeps a work function of its own, beside the optimum's.
fn servers() {
    let game = "k: 3, metric: Line([0, 1, 3, 7, 12, 20, 30, 44, 65, 80])";
    let sides = "players: WorkFunction, adversaries: Oblivious(Uniform)";
    let text = |rounds| format!("Servers({game}, {sides}, rounds: {rounds})");
    tenfold("WorkFunction at k = 3 on 10 points (target: a few seconds)", text, 1_000_000);
}

fn trace() {
    // A million requests are packed once, and that part is written a hundred times.
    let mut part = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    let lines: String =
        (0..1_000_000u64).map(|request| format!("{}\n", request % 100_000)).collect();
    part.write_all(lines.as_bytes()).expect("into memory");
    let (part, mut file) =
        (part.finish().expect("into memory"), tempfile::NamedTempFile::new().expect("a file"));
    drop(lines);
    (0..100).for_each(|_| file.write_all(&part).expect("room on the disk"));
    let path = file.path();
    let sides = format!("players: Lru, adversaries: Oblivious(Trace({path:?}))");
    let text = |rounds| format!("Paging(k: 1000, {sides}, rounds: {rounds})");
    tenfold("Lru on a gzipped text trace of 100,000 pages", text, 100_000_000);
}

fn huge() {
    let game = "k: 4e6, pages: 16e6, adversaries: Oblivious(Uniform), rounds: 1e7";
    let memory = |players| footprint(&format!("Paging({game}, players: {players})")).1;
    let (one, six) = (memory("Lru"), memory("[Lru, Fifo, Clock, Sieve, Lfu, Marking]"));
    println!("k = 4 million on 16 million pages (target: about 1,000 MB at most)");
    println!("  six players take {six:.0} MB, which is {:.1} times as much as one", six / one);
}

fn routing() {
    println!(
        "Four routing players and the optimum of 1,000 uniform requests on a grid, on two cores"
    );
    let sides =
        "players: [ShortestPath, Greedy, Penalty, Doubling], adversaries: Oblivious(Uniform)";
    for size in [10, 30] {
        let text = format!("Routing(graph: Grid(rows: {size}, columns: {size}), {sides})");
        let total = play_text(&text, 1);
        let low = total.bounds.map_or(total.adversary_cost, |bounds| bounds.optimum.low);
        let time = median((0..3).map(|_| seconds(|| play_text(&text, 2))));
        println!(
            "  {size} × {size}: {time:.2} s; the optimum is from {low} to {}",
            total.adversary_cost
        );
    }
}

fn claims() {
    let check = |claims| {
        let expect = "Beats(player: Lru, versus: Fifo, k: 1..2000),".repeat(claims);
        let sides = "players: [Lru, Fifo], adversaries: Oblivious(Uniform)";
        let text = format!("Paging(k: 1..2000, {sides}, expect: [{expect}])");
        let read =
            Scenario::parse(nemesis_games::GAMES, &text, Path::new("a.ron"), &Changes::default());
        read.unwrap_or_else(|error| panic!("{error}"))
    };
    println!("Checking 1,000 `Beats` claims over 4,000 matches (target: about a second)");
    println!(
        "  {:.2} s, which is {:.1} times as long as a tenth as many claims",
        seconds(|| check(1000)),
        ratio(3, || check(1000), || check(100))
    );
}

/// LRU, the missing page and the optimum in one loop. With `REFEREED` it does the rest of a game's
/// work too: it keeps the cache's slots, checks each move, and notes what the statistics need.
fn fused_loop<const REFEREED: bool>(k: usize, rounds: u64) -> (f64, f64) {
    let mut optimum = Paging::new(k, k + 1).expect("a valid game").optimum();
    // A linked list, which is as fast here as the player's lazy queue: a ring through page 0,
    // from the least recently used page to the most.
    let (mut previous, mut next) = (vec![0u32; k + 2], vec![0u32; k + 2]);
    let (mut slots, mut slot_of) = (vec![0u32; k + 1], vec![0u32; k + 2]);
    let (mut missing, mut faults, mut paid) = (1u32, 0u64, 0.0);
    let (mut last_paid, mut marks, mut next_mark) = ((0, 0), Vec::new(), 1);
    for round in 1..=rounds {
        let page = missing as usize;
        let cost = optimum.charge(&Page(missing));
        assert!(!REFEREED || (1..=k + 1).contains(&page) && slot_of[page] == 0);
        faults += 1;
        let mut slot = faults as u32;
        missing += 1;
        if faults > k as u64 {
            missing = next[0];
            next[0] = next[missing as usize];
            previous[next[0] as usize] = 0;
            if REFEREED {
                slot = std::mem::take(&mut slot_of[missing as usize]);
                assert!(slot != 0);
            }
        }
        let last = std::mem::replace(&mut previous[0], page as u32);
        (next[last as usize], previous[page], next[page]) = (page as u32, last, 0);
        if REFEREED {
            (slots[slot as usize], slot_of[page]) = (page as u32, slot);
            last_paid = if cost > paid { (round, faults) } else { last_paid };
            if round == next_mark {
                marks.push((faults, cost, last_paid));
                next_mark += round / 80 + 1;
            }
        }
        paid = cost;
    }
    black_box((slots, marks));
    (faults as f64, paid)
}

fn fused() {
    println!(
        "Lru against MissingPage with the optimum, over a hand-fused loop (target: at most 1.5)"
    );
    let rounds = 10_000_000;
    for k in [8, 64, 1024] {
        let fields = format!("k: {k}, players: Lru, {MISSING}, rounds: {rounds}");
        let (total, ours) =
            (play(&fields, 1), median((0..5).map(|_| seconds(|| play(&fields, 1)))));
        let [same, bare] = [fused_loop::<true>, fused_loop::<false>].map(|fused| {
            assert_eq!((total.online_cost, total.adversary_cost), fused(k, rounds));
            ratio(21, || play(&fields, 1), || fused(black_box(k), rounds))
        });
        println!(
            "  k = {k:<5} {same:.2} with the same work, {bare:.2} with no checks, slots or statistics  ({:.1} ns a round)",
            ours * 1e9 / rounds as f64
        );
    }
}

fn script() {
    let fields = |strategy| {
        format!("k: 8, players: Lru, adversaries: AdaptiveOffline({strategy}), rounds: 1e6")
    };
    let scripted = || play(&fields("Script(\"script_adaptive_offline.rhai\")"), 1);
    println!("The missing page as a script (aim: 500,000 rounds a second)");
    println!(
        "  {:.0} times as long as the built-in one: {:.0} rounds a second",
        ratio(3, scripted, || play(&fields("MissingPage"), 1)),
        1e6 / median((0..3).map(|_| seconds(scripted)))
    );
}

fn growth() {
    println!(
        "The time of a round at k = 256, 4,096 and 65,536, over that at k = 16 (log k alone: 2, 3, 4)"
    );
    let row = |name: &str, sides: String| {
        let at = |k: u64| play(&format!("k: {k}, pages: \"2 * k\", rounds: 3e6, {sides}"), 1);
        let ratios = [256, 4096, 65_536].map(|k| format!("{:6.2}", ratio(3, || at(k), || at(16))));
        println!(
            "  {name:<24}{}  (from {:.0} ns)",
            ratios.concat(),
            seconds(|| at(16)) * 1e9 / 3e6
        );
    };
    // Equitable takes O(k) on a fault, and the players of a Markov chain are for small k.
    for entry in
        CATALOGUE.iter().filter(|entry| entry.name != "Equitable" && !entry.has(Trait::ReadsChain))
    {
        row(entry.name, format!("players: {}, adversaries: Oblivious(Uniform)", entry.name));
    }
    for adversary in ["Oblivious(Cyclic)", "Oblivious(Zipf(1))", "Oblivious(WorkingSet(0.1))"] {
        row(&adversary[10..adversary.len() - 1], format!("players: Lru, adversaries: {adversary}"));
    }
    for class in ["Oblivious", "AdaptiveOnline", "AdaptiveOffline"] {
        row(class, format!("players: Fwf, adversaries: {class}(MissingPage)"));
    }
}

fn cores() {
    println!("A sweep on two cores, over one (target: 1.8)");
    for (name, sides) in [("adaptive", MISSING), ("oblivious", "adversaries: Oblivious(Uniform)")] {
        let fields = format!(
            "k: [2, 4, 8, 16, 32, 64], players: [Lru, Fifo, Marking], {sides}, rounds: 4e6"
        );
        let one = || play(&fields, 1);
        // Two cores of a virtual machine may be halves of one. Runs that share nothing show that.
        let apart = || std::thread::scope(|scope| (scope.spawn(one), one()).1);
        let laps: Vec<[f64; 3]> =
            (0..9).map(|_| [seconds(one), seconds(|| play(&fields, 2)), seconds(apart)]).collect();
        println!(
            "  {name:<10} {:.2}, where two separate runs at once get {:.2}",
            median(laps.iter().map(|[one, both, _]| one / both)),
            median(laps.iter().map(|[one, _, apart]| 2.0 * one / apart))
        );
    }
}
