//! Small games of every kind. The bytes choose the game, its sizes and its sides, and then what a
//! person does in the live view.
#![no_main]

use nemesis_replay::{Action, Goal, LiveGame, Participation, Seat};

/// In a template, `<a|b>` is one of its parts, `?` a number from 1 to 6, and `@` a player.
const TEMPLATES: [(&str, &str); 4] = [
    (
        "Paging",
        r#"k: <1|2|3>, pages: "k + <1|2>", start: <Empty|Full>, <|||graph: Path,|graph: Cycle,>
        players: [@, @], adversaries: <AdaptiveOffline(MissingPage)|AdaptiveOnline(MissingPage)|
        Oblivious(MissingPage)|Oblivious(Uniform)|Oblivious(Cyclic)|Oblivious(Walk)|
        Oblivious(Zipf(0.?))|Oblivious(WorkingSet(0.?))|AdaptiveOffline(Diffuse(0.?))|
        Oblivious(Sequence("? ? (? ? ?)^? ? ?"))|
        Oblivious(Markov([[0.5, 0.5, 0], [0, 0.1, 0.9], [1, 0, 0]]))>"#,
    ),
    (
        "Routing",
        r#"graph: <Grid(rows: ?, columns: 2)|Cycle(nodes: ?)|Parallel(edges: ?)|
        Directed([(1, 2, ?), (2, 3, 0.?), (1, 3, 1e-?), (3, 1, 1e?), (?, ?)])>,
        players: [@, @], adversaries: <Oblivious|AdaptiveOffline>(<Uniform(bandwidth: [?, ?])|
        Uniform(bandwidth: [0, 0.?, 1e?], per_edge: true)|GreedyKiller(edges: ?)|Halving(depth: 2)|
        Sequence([(1, 2, ?), (?, ?, 0), (2, 3, 0.?, ?), (1, 2, {1: ?})])>)"#,
    ),
    (
        "Ski",
        r#"price: <1|?|1?>, players: [@, BuyOn(day: ?)], adversaries: <Oblivious(Geometric)|
        Oblivious(StopWhenBought)|AdaptiveOffline(StopWhenBought)|Oblivious(Season(days: ?))|
        AdaptiveOnline(Worst)|Oblivious(Worst)>"#,
    ),
    (
        "Servers",
        r#"k: <1|2|3>, metric: <Uniform(points: 4)|Line([0, ?, 1?, 0.?])|Star([?, ?, ?, ?])|
        Matrix([[0, 3, 4], [3, 0, 5], [4, 5, 0]])|Line([0, "sqrt(?)", 9])|Cycle(points: 5)|
        Points([(0, 0), (?, ?), (?, 0), (0, 0.?)])|ShortestPaths([[0, 3, 9], [3, 0, 4], [9, 4, 0]])>,
        <||start: "?^k",|start: "2 1^{k-1}",|start: "2..{k+1}",> players: [@, @],
        adversaries: <Oblivious(Uniform)|Oblivious(MissingPoint)|AdaptiveOnline(MissingPoint)|
        AdaptiveOffline(MissingPoint)|Oblivious(Sequence("? (3 ? 1)^?"))>"#,
    ),
];

/// The choices that some bytes make. After the last byte, each is the first.
struct Choices<'a>(std::slice::Iter<'a, u8>);

impl Choices<'_> {
    fn below(&mut self, count: usize) -> usize {
        self.0.next().map_or(0, |&byte| usize::from(byte) % count)
    }

    fn among<'t, T>(&mut self, items: &'t [T]) -> &'t T {
        &items[self.below(items.len())]
    }

    fn fill(&mut self, template: &str, players: &[&str]) -> String {
        let mut chosen = String::new();
        for (index, piece) in template.split(['<', '>']).enumerate() {
            let parts: Vec<&str> = piece.split('|').collect();
            chosen += if index % 2 == 0 { piece } else { parts[self.below(parts.len())] };
        }
        let fill = |sign| match sign {
            '?' => (1 + self.below(6)).to_string(),
            '@' => self.among(players).to_string(),
            other => other.to_string(),
        };
        chosen.chars().map(fill).collect()
    }

    fn action(&mut self, game: &dyn LiveGame) -> Action {
        let answers = game.shown().scene.question.as_ref().map_or(&[][..], |it| &it.answers);
        match self.below(12) {
            0 => Action::Undo,
            1 => Action::WhatIf,
            2 => Action::Reveal,
            3 => Action::Foresee,
            4 => Action::Go(*self.among(&[Goal::NextPhase, Goal::PreviousPhase, Goal::END])),
            choice if choice == 5 || answers.is_empty() => Action::Go(Goal::Round(self.below(45))),
            _ => Action::Answer(self.among(answers).clone()),
        }
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut choices = Choices(bytes[..bytes.len().min(100)].iter());
    let kind = *choices.among(nemesis_games::GAMES);
    let (name, template) = TEMPLATES.iter().find(|it| it.0 == kind.name()).expect("a template");
    // The solver may take a minute over `Best`, which a fuzzer would call a hang.
    let names = kind.vocabulary().players.into_iter().map(|player| player.name);
    let players: Vec<&str> = names.filter(|&name| name != "Best").collect();
    let text =
        format!("{name}({}, seed: {})", choices.fill(template, &players), choices.below(256));
    let Some((scenario, outcomes)) = nemesis_fuzz::try_scenario(&text, "".as_ref()) else { return };

    // Nobody pays less than the optimum, which every adversary but an adaptive-online one pays.
    for outcome in outcomes.iter().filter(|it| !it.label.adversary.starts_with("AdaptiveOnline")) {
        for point in &outcome.series {
            assert!(point.adversary_cost <= point.online_cost * (1.0 + 1e-9), "{text}\n{point:?}");
        }
    }

    let seat = *choices.among(&[Seat::Audience, Seat::Player, Seat::Adversary]);
    let opened = scenario.plan.live(0, Participation { seat, ..Participation::default() });
    let Some(mut game) = nemesis_fuzz::unless_refused(opened) else { return };
    game.reach(Goal::END);
    if seat == Seat::Audience && !game.shown().is_hidden {
        let shown = game.shown().milestones.last().map_or(0.0, |point| point.online_cost);
        let played = outcomes[0].total().online_cost;
        assert!((shown - played).abs() <= 1e-9 * played, "{text}\nlive {shown}, play {played}");
    }
    while choices.0.len() > 0 {
        let action = choices.action(&*game);
        if game.act(action).is_ok() {
            while game.work() {}
        }
    }
    nemesis_fuzz::unless_refused(game.ledgers(&game.proofs()));
});
