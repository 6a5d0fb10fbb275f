//! The optimum's work function as a layer for each page, in a normal form.
//!
//! At no extra cost, the optimum can hold any set that has at most j pages of layers 0..=j, for
//! every j. Most of these limits follow from the ones below them. The normal form lifts each page
//! to the next layer whose limit does not follow, so equal work functions have equal layers.

/// Serves a request with `h` slots, and returns whether the optimum pays for it.
#[inline]
pub fn request(layers: &mut [u8], page: usize, h: u8, scratch: &mut [u8; 256]) -> bool {
    let pays = layers[page] == 0;
    let from = if pays { h } else { layers[page] };
    if !pays && from == h {
        return false;
    }
    let sizes = &mut scratch[..=usize::from(h)];
    sizes.fill(0);
    layers.iter_mut().for_each(|layer| *layer -= u8::from(*layer >= from));
    layers[page] = h;
    layers.iter().for_each(|&layer| sizes[usize::from(layer)] += 1);

    // A limit binds if more pages exceed it than exceed any limit below.
    let (mut excess, mut record) = (0, 0);
    for size in &mut sizes[1..] {
        excess += i32::from(*size) - 1;
        *size = u8::from(excess > record);
        record = record.max(excess);
    }
    let lifted = sizes;
    let mut binding = h;
    for layer in (1..=h).rev() {
        binding = if lifted[usize::from(layer)] == 1 { layer } else { binding };
        lifted[usize::from(layer)] = binding;
    }
    lifted[0] = 0;
    layers.iter_mut().for_each(|layer| *layer = lifted[usize::from(*layer)]);
    pays
}

/// Sorts the values within each block of twins, which are pages that the player cannot tell apart.
/// `twin` gives each page the one before it in its block.
#[inline]
pub(super) fn sort_twins<T: Ord>(values: &mut [T], twin: &[u8]) {
    for mut page in 0..values.len() {
        while values[usize::from(twin[page])] > values[page] {
            values.swap(page, twin[page].into());
            page = twin[page].into();
        }
    }
}

/// The first page of the block that `page` is in.
#[inline]
pub fn first_twin(twin: &[u8], mut page: usize) -> usize {
    while usize::from(twin[page]) != page {
        page = twin[page].into();
    }
    page
}

#[cfg(test)]
mod tests {
    use super::*;
    use nemesis_engine::paging::{Page, Paging};
    use nemesis_engine::{Coins, Game, Optimum};

    #[test]
    fn lifted_layers_charge_what_the_engines_optimum_charges() {
        let mut coins = Coins::new(1, "requests", 0);
        for (h, pages) in [(1, 3), (2, 3), (3, 7), (6, 8), (9, 20), (254, 255)] {
            let mut optimum = Paging::new(h, pages).unwrap().optimum();
            let (mut layers, mut paid) = (vec![0; pages], 0.0);
            for _ in 0..5000 {
                let page = coins.below(pages);
                paid += f64::from(request(&mut layers, page, h as u8, &mut [0; 256]));
                assert_eq!(paid, optimum.charge(&Page(page as u32 + 1)));
            }
        }
    }

    #[test]
    fn the_order_of_one_page_layers_is_forgotten() {
        let after = |requests: [usize; 6]| {
            let mut layers = [0; 5];
            requests.iter().for_each(|&page| _ = request(&mut layers, page, 3, &mut [0; 256]));
            layers
        };
        assert_eq!(after([0, 1, 2, 3, 0, 3]), [3, 1, 1, 3, 0]);
        assert_eq!(after([2, 1, 0, 3, 3, 0]), [3, 1, 1, 3, 0]);
    }
}
