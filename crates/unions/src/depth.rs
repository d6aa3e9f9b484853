//! Finds the unions that nest too deeply, in one pass over the graph of types.
//!
//! Without it, each union of a long chain would walk 256 levels to find that out for itself.

use tsp_unions_semantic::{Type, limits};

use crate::edges::Edges;

/// For each node, whether more unions than the limit lie on one path down from it.
///
/// `type_of` gives `None` for a node that ends every path. A cycle counts once.
pub(crate) fn too_deep(held: &Edges, type_of: impl Fn(u32) -> Option<Type>) -> Vec<bool> {
    let is_union = |node| matches!(type_of(node), Some(Type::Union(_)));
    let (mut depths, mut seen) = (vec![0_u32; held.len()], vec![false; held.len()]);
    // Each node comes off the stack twice: before its children are measured, and after.
    let mut pending = Vec::new();
    for root in (0..held.len() as u32).filter(|&node| is_union(node)) {
        pending.push((root, false));
        while let Some((node, is_back)) = pending.pop() {
            if is_back {
                let below = held.of(node).iter().map(|&child| depths[child as usize]).max();
                depths[node as usize] = below.unwrap_or(0) + u32::from(is_union(node));
            } else if !std::mem::replace(&mut seen[node as usize], true) && type_of(node).is_some()
            {
                pending.push((node, true));
                pending.extend(held.of(node).iter().map(|&child| (child, false)));
            }
        }
    }
    depths.into_iter().map(|depth| depth > limits::MAX_DEPTH).collect()
}
