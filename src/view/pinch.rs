//! Two fingers that zoom and pan a map.

use super::geometry::Vec2;

#[derive(Default)]
pub struct Pinch {
    /// Each one's pointer id and place.
    fingers: Vec<(i32, Vec2)>,
    /// From the second finger's touch until the next gesture. Neither finger then taps or drags.
    pub is_on: bool,
}

/// Zooming by `factor` about `pivot`, and then moving by `shift`, keeps the map under both fingers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stretch {
    pub factor: f64,
    pub pivot: Vec2,
    pub shift: Vec2,
}

impl Pinch {
    /// `event` is a pointer event's name. A gesture starts with its primary pointer.
    pub fn follow(&mut self, event: &str, id: i32, is_primary: bool, at: Vec2) -> Option<Stretch> {
        match event {
            "pointerdown" => {
                self.fingers.retain(|_| !is_primary);
                self.fingers.push((id, at));
                self.is_on = !is_primary;
                None
            }
            "pointermove" => {
                let moved = self.fingers.iter().take(2).position(|it| it.0 == id)?;
                let before = std::mem::replace(&mut self.fingers[moved].1, at);
                let pivot = self.fingers.get(1 - moved)?.1;
                let factor = (at - pivot).length().max(1.0) / (before - pivot).length().max(1.0);
                Some(Stretch { factor, pivot: (pivot + before) * 0.5, shift: (at - before) * 0.5 })
            }
            _ => {
                self.fingers.retain(|it| it.0 != id);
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
        let (mut pinch, [first, second]) = (Pinch::default(), [vec2(10.0, 5.0), vec2(30.0, 5.0)]);
        pinch.follow("pointerdown", 1, true, first);
        assert_eq!(pinch.follow("pointermove", 1, true, first), None);
        pinch.follow("pointerdown", 2, false, second);
        let moved = vec2(70.0, 5.0);
        let Stretch { factor, pivot, shift } =
            pinch.follow("pointermove", 2, false, moved).unwrap();
        let shown = [first, second].map(|it| pivot + (it - pivot) * factor + shift);
        assert_eq!(shown, [first, moved]);
    }
}
