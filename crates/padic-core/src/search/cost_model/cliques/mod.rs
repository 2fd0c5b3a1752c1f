//! Finds cliques, which are sets of variables that must all differ, from the rows alone.
//!
//! A clique with more variables than values is *crowded*, and by the pigeonhole principle two of its variables must be
//! equal. A clique with as many variables as values is a *house*, like a Sudoku's row, and in any solution it holds
//! each of its values. A SAT solver takes very long to derive either fact for itself.

mod families;
mod graph;
mod largest;

use crate::lists::pairs_of;
use crate::search::cost_model::{Cost, CostModel};
pub use graph::Graph;
pub use largest::largest;

/// The search for houses stops growing cliques once it has looked at this many neighbours in all.
const WORK: usize = 4_000_000;
/// The steps allowed to the search for the largest clique. It is a tuned value that keeps set-up short.
const WORK_FOR_THE_LARGEST: u64 = 200_000;

pub struct Cliques {
    pub graph: Graph,
    pub houses: Vec<Clique>,
    /// The cliques with more variables than values.
    pub crowded: Vec<Clique>,
    /// Each family lists the indices of houses that together cover every variable once, as a Sudoku's rows do.
    pub families: Vec<Vec<usize>>,
    /// The largest clique found, if the values are interchangeable, as a graph's colours are.
    pub largest: Vec<usize>,
}

#[derive(Clone)]
pub struct Clique {
    /// The clique's variables, ascending. `values` is the union of their domains, also ascending.
    pub variables: Vec<usize>,
    pub values: Vec<u32>,
}

impl Cliques {
    pub(super) fn of(model: &CostModel) -> Self {
        let graph = Graph::of(model);
        let mut found = tight_cliques(model, &graph);
        let largest =
            if model.are_values_interchangeable() { largest(&graph, WORK_FOR_THE_LARGEST) } else { Vec::new() };
        if largest.len() > model.alphabet.len() && found.iter().all(|clique| clique.variables.len() < largest.len()) {
            found.insert(0, Clique::new(model, largest.clone()));
        }
        let (crowded, houses): (Vec<Clique>, _) =
            found.into_iter().partition(|clique| clique.variables.len() > clique.values.len());
        Self { families: families::of(&houses), graph, houses, crowded, largest }
    }

    /// A lower bound on the cost of any state. It adds up the cheapest unavoidable violations in crowded cliques that
    /// share no edge.
    pub fn bound(&self, model: &CostModel) -> Cost {
        let mut is_counted = vec![false; self.graph.edge_count()];
        let mut bound = 0;
        for clique in &self.crowded {
            let edges: Vec<usize> = pairs_of(&clique.variables).filter_map(|(a, b)| self.graph.edge(a, b)).collect();
            if edges.iter().any(|&edge| is_counted[edge]) {
                continue;
            }
            let mut costs = Vec::new();
            for edge in edges {
                is_counted[edge] = true;
                costs.extend(self.graph.constraint(edge).map(|constraint| model.constraints[constraint].cost));
            }
            costs.sort_unstable();
            bound += costs.iter().take(clique.fewest_clashes()).sum::<Cost>();
        }
        bound
    }
}

impl Clique {
    fn new(model: &CostModel, mut variables: Vec<usize>) -> Self {
        variables.sort_unstable();
        let mut values: Vec<u32> = Vec::new();
        for &variable in &variables {
            if values != model.domains[variable] {
                values.extend(&model.domains[variable]);
                values.sort_unstable();
                values.dedup();
            }
        }
        Self { variables, values }
    }

    /// The fewest pairs of the clique that can be equal. That happens when the values are shared out as evenly as
    /// possible.
    fn fewest_clashes(&self) -> usize {
        let each = self.variables.len() / self.values.len();
        let extra = self.variables.len() % self.values.len();
        self.values.len() * each * (each - 1) / 2 + extra * each
    }
}

/// Grows a clique from each edge that is in none yet, and keeps those that have at least as many variables as values.
fn tight_cliques(model: &CostModel, graph: &Graph) -> Vec<Clique> {
    let mut grower = graph::Grower::new(graph);
    let mut is_covered = vec![false; graph.edge_count()];
    let mut cliques = Vec::new();
    for a in (0..model.domains.len()).filter(|&a| graph.neighbours(a).len() + 1 >= model.domains[a].len()) {
        for (b, edge) in graph.edges_from(a).filter(|&(b, _)| b > a) {
            if is_covered[edge] || grower.work > WORK {
                continue;
            }
            let least = model.domains[a].len().max(model.domains[b].len()).max(3);
            let Some(variables) = grower.grow(a, b, least) else { continue };
            grower.work += variables.len() * variables.len();
            for edge in pairs_of(&variables).filter_map(|(a, b)| graph.edge(a, b)) {
                is_covered[edge] = true;
            }
            let clique = Clique::new(model, variables);
            if clique.variables.len() >= clique.values.len() {
                cliques.push(clique);
            }
        }
    }
    cliques
}
