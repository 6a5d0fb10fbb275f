use super::*;

/// A chain of one of four kinds: dense, sparse, periodic, or one that never goes back.
fn random_chain(kind: u64, n: usize, coins: &mut Coins) -> Arc<Chain> {
    let row = |from: usize| {
        let next = if kind == 3 { (from + 1).min(n - 1) } else { (from + 1) % n };
        let mut entry = |to: usize| match kind {
            0 => 1 + coins.below(9),
            1 => coins.below(5) / 4,
            2 => usize::from((from + to) % 2 == 1) * coins.below(3),
            _ => usize::from(to / 2 >= from / 2) * coins.below(2),
        };
        let mut row: Vec<f64> = (0..n).map(|to| entry(to) as f64).collect();
        if row.iter().all(|&weight| weight == 0.0) {
            row[next] = 1.0;
        }
        let sum: f64 = row.iter().sum();
        row.iter().map(|weight| weight / sum).collect()
    };
    Arc::new(Chain::new((0..n).map(row).collect()).unwrap())
}

/// α(p, q), by following the chain for 2^20 steps with both pages made absorbing.
fn plain_alpha(chain: &Chain, request: usize, p: usize, q: usize) -> f64 {
    let n = chain.pages();
    let stay = |from| (0..n).map(|to| f64::from(from == to)).collect();
    let row = |s| if s == p || s == q { stay(s) } else { chain.row(page_of(s)).to_vec() };
    let mut power: Vec<Vec<f64>> = (0..n).map(row).collect();
    for _ in 0..20 {
        let entry = |row: &[f64], to: usize| (0..n).map(|via| row[via] * power[via][to]).sum();
        power = power.iter().map(|row| (0..n).map(|to| entry(row, to)).collect()).collect();
    }
    if p == q { 0.0 } else { power[request][q] }
}

#[test]
fn d_dominates_every_cached_page_on_periodic_and_reducible_chains_too() {
    let mut never_again = 0;
    for seed in 0..200 {
        let coins = &mut Coins::new(seed, "chain", 0);
        let n = 2 * (2 + coins.below(3));
        let chain = random_chain(seed % 4, n, coins);
        let mut cache: Vec<usize> = (0..n).collect();
        let request = cache.remove(coins.below(n));
        (0..coins.below(n - 1)).for_each(|_| _ = cache.remove(coins.below(cache.len())));

        let lpr = Dominating::new(chain.clone(), cache.len()).unwrap();
        let d = lpr.solve(&cache, request).unwrap().0;
        assert!((d.iter().map(|(_, chance)| chance).sum::<f64>() - 1.0).abs() < 1e-12);
        assert!(d.iter().all(|&(page, chance)| chance > 0.0 && cache.contains(&state_of(page))));
        for &p in &cache {
            let alpha: Vec<f64> = (0..n).map(|q| plain_alpha(&chain, request, p, q)).collect();
            for &q in &cache {
                assert!((lpr.alpha(request, p)[q] - alpha[q]).abs() < 1e-8, "seed {seed}");
                never_again += usize::from(p != q && alpha[q] + lpr.alpha(request, q)[p] < 0.99);
            }
            let sum: f64 = d.iter().map(|&(q, chance)| chance * alpha[state_of(q)]).sum();
            assert!(sum <= 0.5, "seed {seed}: {sum}");
        }
    }
    assert!(never_again > 50, "the chains include pairs of pages that are never reached");
}

#[test]
fn alpha_is_accurate_where_the_chain_barely_leaves_a_pair_of_pages() {
    let rows = vec![
        vec![0.0, 1.0, 1e-30, 0.0],
        vec![1.0, 0.0, 0.0, 3e-30],
        vec![1.0, 0.0, 0.0, 0.0],
        vec![1.0, 0.0, 0.0, 0.0],
    ];
    let lpr = Dominating::new(Arc::new(Chain::new(rows).unwrap()), 2).unwrap();
    assert!((lpr.alpha(0, 2)[3] - 0.75).abs() < 1e-12);
}

#[test]
fn draws_follow_the_distribution() {
    let d = VictimOdds([(Page(4), 0.25), (Page(7), 0.75)].into());
    let coins = &mut Coins::new(1, "player", 0);
    let sevens = (0..10_000).filter(|_| d.draw(coins) == Page(7)).count();
    assert!((7300..7700).contains(&sevens), "{sevens}");
}
