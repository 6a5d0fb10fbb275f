//! Checks a lower bound, by following the adversary's strategy wherever chance and the player lead.

use super::{Checked, VerifiedLower, gains, require};
use crate::certificate::{Guarantee, StatePotential, Strategy};
use crate::effort::Deadline;
use crate::graph::{Mover, StateGraph};
use crate::number::{Fraction, Ratio, whole};
use hashbrown::{HashMap, HashSet};
use num_traits::{One, Signed};

/// Each state that a strategy can meet, with the edges by which the game may go on and their
/// probabilities. A state in which the strategy has no move has none.
type Reach = HashMap<u32, Vec<(u32, Fraction)>>;

pub(super) fn verify(
    graph: &StateGraph,
    strategy: &Strategy,
    why: &Guarantee,
    deadline: Deadline,
) -> Checked<VerifiedLower> {
    let from_start = reach(graph, strategy, 0)?;
    match why {
        Guarantee::Potential(potential) => {
            force(graph, &from_start, potential, deadline)?;
            Ok(VerifiedLower { ratio: potential.ratio.clone(), is_sure: true })
        }
        Guarantee::Laps { lap_start, to_go } => {
            let arriving = leading_to(graph, &from_start, |edge| graph.end(edge) == *lap_start);
            require(arriving.contains(&0), "the strategy does not come to its laps")?;
            let ratio =
                laps(graph, &reach(graph, strategy, *lap_start)?, *lap_start, to_go, deadline)?;
            Ok(VerifiedLower { ratio, is_sure: arriving.len() == from_start.len() })
        }
    }
}

/// Proves E\[ALG\] ≥ c·E\[ADV\] − Ψ(start) whatever the player picks, and that it never stops paying.
fn force(
    graph: &StateGraph,
    reach: &Reach,
    potential: &StatePotential,
    deadline: Deadline,
) -> Checked<()> {
    let (gains, values) = (gains(graph, potential, deadline)?, &potential.values);
    for (&state, ways) in reach {
        deadline.allow_checking()?;
        let owed = |edge: &u32| {
            let edge = graph.edges[*edge as usize];
            &values[edge.to as usize] - &gains[usize::from(edge.payoff)]
        };
        let value = &values[state as usize];
        let holds = match graph.turns[state as usize] == Mover::Player || ways.len() == 1 {
            true => ways.iter().all(|(edge, _)| owed(edge) <= *value),
            false => {
                let expected: Fraction =
                    ways.iter().map(|(edge, chance)| chance * owed(edge)).sum();
                expected <= whole(value.clone())
            }
        };
        require(holds, "the strategy does not force its ratio")?;
    }
    let paying = leading_to(graph, reach, |edge| graph.payoff(edge).online.is_positive());
    require(paying.len() == reach.len(), "the strategy stalls")
}

/// Confirms the expected costs of a lap, from `lap_start` back to it, and returns their ratio. As
/// every state leads back there, the equations for those costs have only one solution.
fn laps(
    graph: &StateGraph,
    reach: &Reach,
    lap_start: u32,
    to_go: &HashMap<u32, [Fraction; 2]>,
    deadline: Deadline,
) -> Checked<Ratio> {
    let returning = leading_to(graph, reach, |edge| graph.end(edge) == lap_start);
    require(returning.len() == reach.len(), "the strategy does not end its lap")?;
    let listed = |state: u32| to_go.get(&state).ok_or("a state of the lap has no costs");
    for (&state, ways) in reach {
        deadline.allow_checking()?;
        require(graph.turns[state as usize] != Mover::Player, "the player can leave the lap")?;
        let mut expected = [whole(0), whole(0)];
        for (edge, chance) in ways {
            let (payoff, end) = (graph.payoff(*edge), graph.end(*edge));
            let rest = if end == lap_start { &Default::default() } else { listed(end)? };
            expected[0] += chance * (&payoff.online + &rest[0]);
            expected[1] += chance * (&payoff.adversary + &rest[1]);
        }
        require(expected == *listed(state)?, "the lap has other costs")?;
    }
    let [online, adversary] = listed(lap_start)?;
    require(online.is_positive(), "the strategy stalls")?;
    Ok(Ratio::of(online, adversary))
}

fn reach(graph: &StateGraph, strategy: &Strategy, from: u32) -> Checked<Reach> {
    let (mut reach, mut due) = (Reach::new(), vec![from]);
    while let Some(state) = due.pop() {
        if !reach.contains_key(&state) {
            let ways = ways(graph, strategy, state)?;
            due.extend(ways.iter().map(|&(edge, _)| graph.end(edge)));
            reach.insert(state, ways);
        }
    }
    Ok(reach)
}

/// How the game goes on from `state`, if the strategy's move there is legal.
fn ways(graph: &StateGraph, strategy: &Strategy, state: u32) -> Checked<Vec<(u32, Fraction)>> {
    let (span, pick) = (graph.spans[state as usize].clone(), strategy.picks[state as usize]);
    let with_chance = |edge: u32| (edge, graph.payoff(edge).chance.clone());
    let ways: Vec<_> = match graph.turns[state as usize] {
        Mover::Player => return Ok(span.map(with_chance).collect()),
        Mover::Adversary if span.contains(&pick) => {
            let label = |edge: u32| graph.edges[edge as usize].label;
            (pick..span.end).take_while(|&it| label(it) == label(pick)).map(with_chance).collect()
        }
        Mover::Diffuse if strategy.mixes.contains_key(&state) => {
            let mix = &strategy.mixes[&state];
            let mut unused: HashSet<u32> = span.collect();
            let is_legal = |(edge, share): &(u32, Fraction)| {
                unused.remove(edge) && share.is_positive() && *share <= graph.payoff(*edge).chance
            };
            require(mix.iter().all(is_legal), "the strategy is not diffuse")?;
            mix.clone()
        }
        _ => return Ok(Vec::new()),
    };
    let total: Fraction = ways.iter().map(|(_, chance)| chance).sum();
    require(total.is_one(), "the strategy's chances do not sum to 1").map(|()| ways)
}

/// The states from which the game has a chance to take a `wanted` edge, whatever the player picks.
fn leading_to(graph: &StateGraph, reach: &Reach, wanted: impl Fn(u32) -> bool) -> HashSet<u32> {
    let (mut sources, mut lacking) = (HashMap::<u32, Vec<u32>>::new(), HashMap::new());
    // A state is listed once for each of its edges that is known to lead there.
    let mut leading = Vec::new();
    for (&state, ways) in reach {
        let is_players = graph.turns[state as usize] == Mover::Player;
        lacking.insert(state, if is_players { ways.len() as i64 } else { 1 });
        for &(edge, _) in ways {
            match wanted(edge) {
                true => leading.push(state),
                false => sources.entry(graph.end(edge)).or_default().push(state),
            }
        }
    }
    let mut bound = HashSet::new();
    while let Some(state) = leading.pop() {
        let lacks = lacking.entry(state).or_default();
        *lacks -= 1;
        if *lacks == 0 {
            bound.insert(state);
            leading.extend(sources.remove(&state).unwrap_or_default());
        }
    }
    bound
}
