//! Two fingers that zoom and pan a map.

use super::geometry::Vec2;

/// The state of a two-finger gesture.
#[derive(Default)]
pub struct Pinch {
    /// Each finger's pointer id and position.
    fingers: Vec<(i32, Vec2)>,
    /// Whether a pinch is under way: from the second finger's touch until the next gesture. Neither
    /// finger then taps or drags.
    pub is_on: bool,
}

/// How the map must move to stay under both fingers: zoom by `factor` about `pivot`, and then
/// move by `shift`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PinchMove {
    pub factor: f64,
    pub pivot: Vec2,
    pub shift: Vec2,
}

impl Pinch {
    /// Takes in a pointer event, given by its name. A gesture starts with its primary pointer.
    pub fn follow(
        &mut self,
        event: &str,
        id: i32,
        is_primary: bool,
        at: Vec2,
    ) -> Option<PinchMove> {
        match event {
            "pointerdown" => {
                self.fingers.retain(|_| !is_primary);
                self.fingers.push((id, at));
                self.is_on = !is_primary;
                None
            }
            "pointermove" => {
                let moved = self.fingers.iter().take(2).position(|(finger, _)| *finger == id)?;
                let before = std::mem::replace(&mut self.fingers[moved].1, at);
                let pivot = self.fingers.get(1 - moved)?.1;
                let factor = (at - pivot).length().max(1.0) / (before - pivot).length().max(1.0);
                Some(PinchMove {
                    factor,
                    pivot: (pivot + before) * 0.5,
                    shift: (at - before) * 0.5,
                })
            }
            _ => {
                self.fingers.retain(|(finger, _)| *finger != id);
                None
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::view::geometry::vec2;

    #[test]
    fn what_was_under_each_finger_stays_there() {
        let mut pinch = Pinch::default();
        let [first, second] = [vec2(10.0, 5.0), vec2(30.0, 5.0)];
        pinch.follow("pointerdown", 1, true, first);
        assert_eq!(pinch.follow("pointermove", 1, true, first), None);
        pinch.follow("pointerdown", 2, false, second);
        let moved = vec2(70.0, 5.0);
        let PinchMove { factor, pivot, shift } =
            pinch.follow("pointermove", 2, false, moved).unwrap();
        let shown = [first, second].map(|point| pivot + (point - pivot) * factor + shift);
        assert_eq!(shown, [first, moved]);
    }
}
