//! The edges of a graph whose nodes are numbered from zero, in two flat lists.

/// For each node, the nodes that it leads to.
#[derive(Debug, Default)]
pub(crate) struct Edges {
    /// For each node, where its part of `targets` ends.
    ends: Vec<u32>,
    targets: Vec<u32>,
}

impl Edges {
    /// How many nodes have been given their edges.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Gives the next node its edges.
    pub fn push(&mut self, targets: impl Iterator<Item = u32>) {
        self.targets.extend(targets);
        self.ends.push(self.targets.len() as u32);
    }

    pub fn of(&self, node: u32) -> &[u32] {
        let start = node.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        &self.targets[start as usize..self.ends[node as usize] as usize]
    }

    /// For each node, the nodes that lead to it, in order.
    pub fn reversed(&self) -> Self {
        let mut ends = vec![0; self.len()];
        self.targets.iter().for_each(|&target| ends[target as usize] += 1);
        // Each count becomes a start, which moves on to the end as the edges are placed.
        let mut total = 0;
        ends.iter_mut().for_each(|count| total += std::mem::replace(count, total));
        let mut targets = vec![0; self.targets.len()];
        for node in 0..self.len() as u32 {
            for &target in self.of(node) {
                targets[ends[target as usize] as usize] = node;
                ends[target as usize] += 1;
            }
        }
        Self { ends, targets }
    }
}
