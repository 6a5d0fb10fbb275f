//! Access graphs: each request must be a neighbour of the one before.

use super::Page;
use crate::Foul;
use std::collections::{BTreeMap, VecDeque};

/// An undirected graph on the pages 1..=n.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    /// Page p's neighbours, in order, are `neighbours[starts[p]..starts[p + 1]]`.
    starts: Vec<usize>,
    neighbours: Vec<Page>,
}

impl Graph {
    /// The graph with these edges, whose ends are in 1..=`pages`. An edge may repeat or be a loop.
    pub fn new(pages: usize, edges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut arcs: Vec<_> = edges.into_iter().flat_map(|(a, b)| [(a, b), (b, a)]).collect();
        arcs.sort_unstable();
        arcs.dedup();
        let start = |page| arcs.partition_point(|&(from, _)| (from as usize) < page);
        Self {
            starts: (0..=pages + 1).map(start).collect(),
            neighbours: arcs.iter().map(|&(_, to)| Page(to)).collect(),
        }
    }

    /// 1 - 2 - … - n.
    pub fn path(pages: usize) -> Self {
        Self::new(pages, (1..pages as u32).map(|page| (page, page + 1)))
    }

    /// A path, and an edge from n back to 1.
    pub fn cycle(pages: usize) -> Self {
        Self::new(pages, (1..=pages as u32).map(|page| (page, page % pages as u32 + 1)))
    }

    /// Page 1 in the middle, joined to all others.
    pub fn star(pages: usize) -> Self {
        Self::tree(pages, pages)
    }

    /// A tree filled level by level from its root, page 1, with `children` under each page.
    pub fn tree(pages: usize, children: usize) -> Self {
        Self::new(pages, (2..=pages as u32).map(|page| ((page - 2) / children as u32 + 1, page)))
    }

    /// A grid, numbered row by row.
    pub fn grid(rows: usize, columns: usize) -> Self {
        let (pages, width) = ((rows * columns) as u32, columns as u32);
        let across = (1..pages).filter(|page| page % width != 0).map(|page| (page, page + 1));
        let down = (1..=pages - width).map(|page| (page, page + width));
        Self::new(rows * columns, across.chain(down))
    }

    /// The number of pages.
    pub fn pages(&self) -> usize {
        self.starts.len() - 2
    }

    /// The pages that may follow `page`, lowest first.
    #[inline]
    pub fn neighbours(&self, page: Page) -> &[Page] {
        &self.neighbours[self.starts[page.index()]..self.starts[page.index() + 1]]
    }

    /// Each page's distance from the nearest of `sources`, indexed by page number. It is
    /// `u32::MAX` where there is no way.
    pub fn distances(&self, sources: impl IntoIterator<Item = Page>) -> Vec<u32> {
        let mut distances = vec![u32::MAX; self.pages() + 1];
        let mut queue: VecDeque<Page> = sources.into_iter().collect();
        queue.iter().for_each(|source| distances[source.index()] = 0);
        while let Some(page) = queue.pop_front() {
            for &next in self.neighbours(page) {
                if distances[next.index()] == u32::MAX {
                    distances[next.index()] = distances[page.index()] + 1;
                    queue.push_back(next);
                }
            }
        }
        distances
    }

    /// A shortest way from `start` to the nearest other page that is `wanted`, the lowest if
    /// several are as near. It lists that page first, and leaves `start` out.
    pub(super) fn way_back_from_nearest(
        &self,
        start: Page,
        wanted: impl Fn(Page) -> bool,
    ) -> Vec<Page> {
        // A map, so that the work follows the pages visited and not the size of the graph.
        let mut came_from = BTreeMap::from([(start, start)]);
        let mut ring = vec![start];
        while !ring.is_empty() {
            for page in std::mem::take(&mut ring) {
                for &next in self.neighbours(page) {
                    came_from.entry(next).or_insert_with(|| {
                        ring.push(next);
                        page
                    });
                }
            }
            if let Some(goal) = ring.iter().copied().filter(|&page| wanted(page)).min() {
                let back = |page: &Page| Some(came_from[page]).filter(|&page| page != start);
                return std::iter::successors(Some(goal), back).collect();
            }
        }
        Vec::new()
    }

    /// The lowest page that no walk from page 1 reaches.
    pub fn stranded(&self) -> Option<Page> {
        let distances = self.distances([Page(1)]);
        (1..=self.pages() as u32).map(Page).find(|page| distances[page.index()] == u32::MAX)
    }

    #[inline(never)]
    pub(super) fn admit(&self, previous: Option<Page>, request: Page) -> Result<(), Foul> {
        let Some(previous) = previous else { return Ok(()) };
        if self.neighbours(previous).binary_search(&request).is_ok() {
            return Ok(());
        }
        let text = "requests page {}, which is not a neighbour of page {} in the access graph";
        Err(Foul::about(text, &[request.0, previous.0]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_named_graphs_have_their_documented_numbering() {
        let around = |graph: Graph, page| graph.neighbours(Page(page)).to_vec();
        assert_eq!(around(Graph::path(4), 4), [3].map(Page));
        assert_eq!(around(Graph::cycle(4), 4), [1, 3].map(Page));
        assert_eq!(around(Graph::star(4), 1), [2, 3, 4].map(Page));
        assert_eq!(around(Graph::tree(7, 2), 3), [1, 6, 7].map(Page));
        assert_eq!(around(Graph::grid(2, 3), 3), [2, 6].map(Page));
        assert_eq!(around(Graph::grid(2, 3), 5), [2, 4, 6].map(Page));
    }

    #[test]
    fn a_page_with_no_way_to_it_is_found() {
        assert_eq!(Graph::new(4, [(1, 2), (3, 4)]).stranded(), Some(Page(3)));
        assert_eq!(Graph::path(4).stranded(), None);
    }
}
