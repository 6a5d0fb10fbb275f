//! The renamings of the pages that change nothing.

use nemesis_engine::paging::{Graph, Page, Paging};
use nemesis_solver::Deadline;

/// A graph with more automorphisms than this is solved with only some of them. That merges fewer
/// states, and changes no answer.
const MOST_MAPS: usize = 1024;
const MOST_TRIES: usize = 200_000;

/// Each renaming is one of the `maps`, followed by any shuffle within each of the `classes`.
pub(super) struct Symmetry {
    pub classes: Vec<Vec<u8>>,
    maps: Vec<Vec<u8>>,
}

impl Symmetry {
    /// The automorphisms of the access graph, or none if the player is not `symmetric`.
    pub fn new(game: &Paging, symmetric: bool, deadline: Deadline) -> Self {
        let all: Vec<u8> = (0..game.pages() as u8).collect();
        match game.graph() {
            _ if !symmetric => Self { classes: Vec::new(), maps: vec![all] },
            None => Self { classes: vec![all.clone()], maps: vec![all] },
            Some(graph) => Matcher::new(graph).symmetry(deadline),
        }
    }

    /// The new name of each page under the renaming that puts low `ranks` first.
    pub fn least(&self, ranks: &[u8]) -> Box<[u8]> {
        let rank = |&page: &u8| ranks[usize::from(page)];
        let sorted = |map: &Vec<u8>| {
            let mut old_names = map.clone();
            for class in self.classes.iter().filter(|class| class.len() > 1) {
                let mut pages: Vec<u8> = class.iter().map(|&new| map[usize::from(new)]).collect();
                pages.sort_by_key(rank);
                class.iter().zip(pages).for_each(|(&new, old)| old_names[usize::from(new)] = old);
            }
            old_names
        };
        let least =
            self.maps.iter().map(sorted).min_by(|a, b| a.iter().map(rank).cmp(b.iter().map(rank)));
        let mut new_names = vec![0; ranks.len()];
        for (new, old) in least.expect("the identity is a map").into_iter().enumerate() {
            new_names[usize::from(old)] = new as u8;
        }
        new_names.into()
    }
}

/// Finds automorphisms by backtracking over classes of pages that have the same neighbours.
struct Matcher {
    joined: Vec<Vec<bool>>,
    classes: Vec<Vec<u8>>,
    maps: Vec<Vec<u8>>,
    tries: usize,
}

impl Matcher {
    fn new(graph: &Graph) -> Self {
        let pages = || (1..=graph.pages() as u32).map(Page);
        let row = |a| pages().map(|b| graph.neighbours(a).contains(&b)).collect();
        let joined: Vec<Vec<bool>> = pages().map(row).collect();
        let alike = |a: usize, b: usize| {
            let mut others = (0..joined.len()).filter(|&other| other != a && other != b);
            joined[a][a] == joined[b][b] && others.all(|c| joined[a][c] == joined[b][c])
        };
        let mut classes: Vec<Vec<u8>> = Vec::new();
        for page in 0..graph.pages() as u8 {
            match classes.iter_mut().find(|class| alike(class[0].into(), page.into())) {
                Some(class) => class.push(page),
                None => classes.push(vec![page]),
            }
        }
        // In this order each class has a neighbour before it, which leaves it few images.
        let distances = graph.distances([Page(1)]);
        classes.sort_by_key(|class| distances[usize::from(class[0]) + 1]);
        Self { joined, classes, maps: vec![(0..graph.pages() as u8).collect()], tries: 0 }
    }

    fn symmetry(mut self, deadline: Deadline) -> Symmetry {
        self.extend(&mut Vec::new(), deadline);
        Symmetry { classes: self.classes, maps: self.maps }
    }

    /// Goes through the ways to map the remaining classes, given the `images` of the first ones.
    fn extend(&mut self, images: &mut Vec<usize>, deadline: Deadline) {
        self.tries = if deadline.check().is_ok() { self.tries + 1 } else { MOST_TRIES };
        if images.len() == self.classes.len() {
            let mut map = self.maps[0].clone();
            for (class, &image) in self.classes.iter().zip(images.iter()) {
                class.iter().zip(&self.classes[image]).for_each(|(&a, &b)| map[usize::from(a)] = b);
            }
            self.maps.extend((map != self.maps[0]).then_some(map));
            return;
        }
        for image in 0..self.classes.len() {
            if self.maps.len() < MOST_MAPS && self.tries < MOST_TRIES && self.fits(images, image) {
                images.push(image);
                self.extend(images, deadline);
                images.pop();
            }
        }
    }

    fn fits(&self, images: &[usize], image: usize) -> bool {
        let joined = |a: u8, b: u8| self.joined[usize::from(a)][usize::from(b)];
        let shape = |c: &[u8]| (c.len(), joined(c[0], c[0]), joined(c[0], c[c.len() - 1]));
        let (from, to) = (&self.classes[images.len()], &self.classes[image]);
        shape(from) == shape(to)
            && images.iter().enumerate().rev().all(|(class, &taken)| {
                let (before, after) = (self.classes[class][0], self.classes[taken][0]);
                taken != image && joined(before, from[0]) == joined(after, to[0])
            })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_named_graphs_have_their_known_numbers_of_automorphisms() {
        let count = |graph| {
            let Symmetry { classes, maps } = Matcher::new(&graph).symmetry(Deadline::default());
            maps.len() * classes.iter().flat_map(|class| 1..=class.len()).product::<usize>()
        };
        let graphs = [Graph::path(6), Graph::cycle(4), Graph::cycle(9), Graph::star(6)];
        assert_eq!(graphs.map(count), [2, 8, 18, 120]);
        assert_eq!([Graph::grid(3, 3), Graph::tree(7, 2)].map(count), [8, 8]);
    }
}
