//! The nearest point to a target, among the marginals that a policy can have with no facility's
//! below a floor.

use super::matrix::{Matrix, as_vector};
use super::mixture::Mixture;
use crate::game::{ActionGraph, BestActions, LocalFacility, total_over};

/// The share of the target's size below which a gain or a step counts as rounding error.
const TOLERANCE: f64 = 1e-11;

/// For any k of F: each x(f) is target(f) − θ, held within [floor, 1], for the θ that makes them
/// add up to k.
pub(super) fn onto_capped_simplex(target: &[f64], k: usize, floor: f64) -> Vec<f64> {
    let shifted = |theta: f64| target.iter().map(move |value| (value - theta).clamp(floor, 1.0));
    let surplus = |theta: f64| shifted(theta).sum::<f64>() - k as f64;
    // The sum falls as θ rises, in a straight line between these corners.
    let mut corners: Vec<f64> =
        target.iter().flat_map(|value| [value - 1.0, value - floor]).collect();
    corners.sort_by(f64::total_cmp);
    let after = corners.partition_point(|&theta| surplus(theta) > 0.0).clamp(1, corners.len() - 1);
    let (low, high) = (corners[after - 1], corners[after]);
    let (above, below) = (surplus(low), surplus(high));
    let share = if above > below { above / (above - below) } else { 0.0 };
    shifted(low + share * (high - low)).collect()
}

/// For any action set: a policy whose marginals are the nearest point.
///
/// This is the primal active-set method, on the chances of a few actions. A further action comes in
/// only when it would bring the point nearer, so the actions are never listed. `mixture` has to
/// meet the floor, with affinely independent actions. Every step keeps both, and so the result can
/// start the next search.
pub(super) fn onto_mixtures(
    graph: &ActionGraph,
    target: &[f64],
    floor: f64,
    mut mixture: Mixture,
) -> Mixture {
    let facilities = target.len();
    let tolerance = TOLERANCE * target.iter().fold(1.0, |largest, value| value.abs().max(largest));
    let mut best = BestActions::default();
    // The facilities that are held at the floor.
    let mut held: Vec<usize> = Vec::new();
    // Ties could make the method go round in a circle.
    for _ in 0..50 * (facilities + 1) {
        let Some((chances, pressures)) = nearest_with(&mixture, &held, target, floor) else {
            break;
        };
        match step_towards(&mut mixture, &chances, &held, facilities, floor, tolerance) {
            Some(Blocker::Action(index)) => drop(mixture.0.remove(index)),
            Some(Blocker::Facility(facility)) => held.push(facility),
            None => {
                if let Some(index) = pressures.iter().position(|&pressure| pressure < -tolerance) {
                    held.remove(index);
                    continue;
                }
                let marginals = mixture.marginals(facilities).into_iter();
                let mut slopes: Vec<f64> =
                    marginals.zip(target).map(|(own, wanted)| own - wanted).collect();
                held.iter()
                    .zip(pressures)
                    .for_each(|(&facility, pressure)| slopes[facility] -= pressure);
                let (least, action) = best.cheapest(graph, &slopes);
                if mixture.0.iter().any(|(_, known)| total_over(known, &slopes) < least + tolerance)
                {
                    break;
                }
                mixture.add(0.0, action.into());
            }
        }
    }
    mixture.scale(1.0 / mixture.total());
    mixture
}

/// What a step runs into: an action's chance comes to 0, or a facility's to the floor.
enum Blocker {
    Action(usize),
    Facility(usize),
}

/// The nearest point that these actions give if their chances may be negative, and the held
/// facilities are exactly at the floor. Returns the chances, and each held facility's Lagrange
/// multiplier, which is negative if it would rather rise.
fn nearest_with(
    mixture: &Mixture,
    held: &[usize],
    target: &[f64],
    floor: f64,
) -> Option<(Vec<f64>, Vec<f64>)> {
    let actions: Vec<&[LocalFacility]> = mixture.0.iter().map(|(_, action)| &**action).collect();
    let count = actions.len();
    let last = count + held.len();
    let mut system = Matrix::zeros(last + 1);
    for (index, action) in actions.iter().enumerate() {
        let vector = as_vector(action, target.len());
        for (column, other) in actions.iter().enumerate() {
            system.row_mut(index)[column] = total_over(other, &vector);
        }
        for (&facility, column) in held.iter().zip(count..) {
            system.row_mut(index)[column] = -vector[facility];
            system.row_mut(column)[index] = vector[facility];
        }
        system.row_mut(index)[last] = 1.0;
        system.row_mut(last)[index] = 1.0;
    }
    let totals = actions.iter().map(|action| total_over(action, target));
    let mut chances =
        system.solve(totals.chain(held.iter().map(|_| floor)).chain([1.0]).collect())?;
    chances.pop();
    let pressures = chances.split_off(count);
    Some((chances, pressures))
}

/// Moves the mixture towards these chances, as far as it stays a policy that meets the floor.
fn step_towards(
    mixture: &mut Mixture,
    chances: &[f64],
    held: &[usize],
    facilities: usize,
    floor: f64,
    tolerance: f64,
) -> Option<Blocker> {
    let mut goal = mixture.clone();
    goal.0.iter_mut().zip(chances).for_each(|((chance, _), wanted)| *chance = *wanted);
    let mut length = 1.0;
    let mut blocker = None;
    let mut consider = |room_now: f64, room_at_goal: f64, candidate| {
        let room_now = room_now.max(0.0);
        if room_at_goal < -tolerance && room_now < length * (room_now - room_at_goal) {
            length = room_now / (room_now - room_at_goal);
            blocker = Some(candidate);
        }
    };
    for (index, ((chance, _), &wanted)) in mixture.0.iter().zip(chances).enumerate() {
        consider(*chance, wanted, Blocker::Action(index));
    }
    let marginals = mixture.marginals(facilities).into_iter().zip(goal.marginals(facilities));
    for (facility, (own, wanted)) in
        marginals.enumerate().filter(|(facility, _)| !held.contains(facility))
    {
        consider(own - floor, wanted - floor, Blocker::Facility(facility));
    }
    for ((chance, _), wanted) in mixture.0.iter_mut().zip(chances) {
        *chance = (*chance + length * (wanted - *chance)).max(0.0);
    }
    blocker
}
