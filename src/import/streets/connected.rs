//! The largest strongly connected part of a directed graph, by Kosaraju's two searches.

/// By node: whether it is in the largest part within which every node can reach every other.
pub(super) fn largest_part(nodes: usize, arcs: &[(usize, usize)]) -> Vec<bool> {
    let mut onward = vec![Vec::new(); nodes];
    let mut backward = vec![Vec::new(); nodes];
    for &(from, to) in arcs {
        onward[from].push(to);
        backward[to].push(from);
    }
    let mut finished = Vec::new();
    let mut is_seen = vec![false; nodes];
    for start in 0..nodes {
        search(start, &mut onward, &mut is_seen, &mut finished);
    }
    let mut largest = Vec::new();
    is_seen.fill(false);
    for &start in finished.iter().rev() {
        let mut part = Vec::new();
        search(start, &mut backward, &mut is_seen, &mut part);
        if part.len() > largest.len() {
            largest = part;
        }
    }
    let mut is_in_it = vec![false; nodes];
    largest.into_iter().for_each(|node| is_in_it[node] = true);
    is_in_it
}

/// A depth-first search, which uses up the arcs that it follows. It lists each node once it is done with it.
fn search(start: usize, arcs: &mut [Vec<usize>], is_seen: &mut [bool], finished: &mut Vec<usize>) {
    let mut path = Vec::from_iter((!std::mem::replace(&mut is_seen[start], true)).then_some(start));
    while let Some(&node) = path.last() {
        match arcs[node].pop() {
            Some(next) if !std::mem::replace(&mut is_seen[next], true) => path.push(next),
            Some(_) => {}
            None => finished.extend(path.pop()),
        }
    }
}
