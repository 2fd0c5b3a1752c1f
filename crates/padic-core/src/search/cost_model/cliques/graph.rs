//! The graph that has an edge between any two variables that must differ, and a greedy way to grow cliques in it.

use crate::lists::Lists;
use crate::search::cost_model::CostModel;

/// When one vertex has more than this many times the neighbours of another, their common neighbours are found by binary
/// search in the longer list. The ratio is about the number of steps in such a search.
const HUB_RATIO: usize = 16;

pub struct Graph {
    /// The neighbours of each vertex, ascending, so that an edge is found by a binary search.
    neighbours: Lists<u32>,
    /// The index of the edge to each neighbour, in the same order as `neighbours`.
    edges: Lists<u32>,
    /// For each edge, one constraint that states it. Two variables that are fixed to different values have an edge but
    /// no constraint, because their row always holds.
    constraints: Vec<Option<u32>>,
}

impl Graph {
    pub fn of(model: &CostModel) -> Self {
        let mut pairs = Vec::new();
        for (index, constraint) in (0..).zip(&model.constraints) {
            pairs.extend(constraint.unequal_pair().map(|(a, b)| (a.min(b), a.max(b), Some(index))));
        }
        if (0..model.domains.len()).any(|variable| !model.is_free(variable)) {
            let rewards = model.frame.rows().filter(|row| row.weight().is_negative());
            let pinned =
                rewards.filter_map(|row| row.difference()).filter(|&(a, b)| !model.is_free(a) && !model.is_free(b));
            let differing = pinned.filter(|&(a, b)| model.domains[a] != model.domains[b]);
            pairs.extend(differing.map(|(a, b)| (a.min(b), a.max(b), None)));
        }
        Self::new(model.domains.len(), pairs)
    }

    /// Builds the graph from pairs of vertices, each with its lower vertex first and with its constraint if it has one.
    pub fn new(vertices: usize, mut pairs: Vec<(usize, usize, Option<u32>)>) -> Self {
        pairs.sort_unstable();
        pairs.dedup_by_key(|&mut (a, b, _)| (a, b));
        // The pairs are sorted, so each vertex receives its lower neighbours and then its higher ones, in ascending
        // order.
        let arcs = (0..).zip(&pairs).flat_map(|(edge, &(a, b, _))| [(a, b as u32, edge), (b, a as u32, edge)]);
        Self {
            neighbours: Lists::grouped(vertices, arcs.clone().map(|(from, to, _)| (from, to))),
            edges: Lists::grouped(vertices, arcs.map(|(from, _, edge)| (from, edge))),
            constraints: pairs.iter().map(|&(.., constraint)| constraint).collect(),
        }
    }

    pub fn vertex_count(&self) -> usize {
        self.neighbours.len()
    }

    pub fn edge_count(&self) -> usize {
        self.constraints.len()
    }

    pub fn neighbours(&self, vertex: usize) -> &[u32] {
        &self.neighbours[vertex]
    }

    /// Lists each neighbour of the vertex, with the index of the edge to it.
    pub fn edges_from(&self, vertex: usize) -> impl Iterator<Item = (usize, usize)> {
        self.neighbours[vertex].iter().zip(&self.edges[vertex]).map(|(&other, &edge)| (other as usize, edge as usize))
    }

    pub fn edge(&self, a: usize, b: usize) -> Option<usize> {
        self.neighbours[a].binary_search(&(b as u32)).ok().map(|place| self.edges[a][place] as usize)
    }

    pub fn constraint(&self, edge: usize) -> Option<usize> {
        self.constraints[edge].map(|constraint| constraint as usize)
    }
}

/// Grows cliques greedily.
pub struct Grower<'a> {
    graph: &'a Graph,
    /// A vertex is marked while its entry equals `stamp`.
    marks: Vec<u32>,
    stamp: u32,
    /// How many neighbours have been looked at so far, which the caller uses to limit the search.
    pub work: usize,
}

impl<'a> Grower<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        Self { graph, marks: vec![0; graph.vertex_count()], stamp: 0, work: 0 }
    }

    fn mark(&mut self, vertices: &[u32]) {
        self.stamp += 1;
        self.work += vertices.len();
        for &vertex in vertices {
            self.marks[vertex as usize] = self.stamp;
        }
    }

    fn marked_neighbours(&self, vertex: u32) -> impl Iterator<Item = u32> {
        self.graph.neighbours(vertex as usize).iter().copied().filter(|&other| self.marks[other as usize] == self.stamp)
    }

    /// Grows a maximal clique from the edge between `a` and `b`. Returns `None` if it has fewer than `least` vertices.
    pub fn grow(&mut self, a: usize, b: usize, least: usize) -> Option<Vec<usize>> {
        let graph = self.graph;
        self.mark(graph.neighbours(a));
        let (own, others) = (graph.neighbours(a), graph.neighbours(b));
        // If `b` has very many neighbours, reading them all again for each of its edges would take quadratic time.
        let mut candidates: Vec<u32> = if others.len() > HUB_RATIO * own.len() {
            own.iter().copied().filter(|vertex| others.binary_search(vertex).is_ok()).collect()
        } else {
            self.marked_neighbours(b as u32).collect()
        };
        if candidates.len() + 2 < least {
            return None;
        }
        // The candidates with the most neighbours among the candidates are sorted last, so that they are popped first.
        self.mark(&candidates);
        self.work += candidates.iter().map(|&vertex| graph.neighbours(vertex as usize).len()).sum::<usize>();
        candidates.sort_by_cached_key(|&vertex| (self.marked_neighbours(vertex).count(), std::cmp::Reverse(vertex)));
        let mut clique = vec![a, b];
        while let Some(next) = candidates.pop() {
            clique.push(next as usize);
            self.mark(graph.neighbours(next as usize));
            candidates.retain(|&vertex| self.marks[vertex as usize] == self.stamp);
        }
        (clique.len() >= least).then_some(clique)
    }
}
