//! Presenting: full screen, with large type, and any one part enlarged.

use super::page::effect::Effect;
use super::page::focus::Focus;
use super::page::{Feature, Page};
use crate::view::charts::ChartSlot;

/// Whether the page is being presented, and how.
#[derive(Clone, Copy, Debug, Default)]
pub struct Presenter {
    pub is_on: bool,
    pub shows_settings: bool,
    /// The part that fills the screen.
    pub enlarged: Option<Part>,
}

/// A part of the page that can be enlarged.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    Map,
    Chart(ChartSlot),
}

/// The controls for presenting.
#[derive(Clone, Copy, Debug)]
pub enum PresenterMessage {
    /// Begins or ends presenting. Where full screen is refused, as in some frames, the page presents in its window.
    Present(bool),
    ToggleSettings,
    ToggleEnlarged(Part),
    ShowAll,
}

impl Part {
    /// Every part, in the order of the keys 1 to 4.
    pub fn all() -> impl Iterator<Item = Self> {
        [Self::Map].into_iter().chain(ChartSlot::ALL.map(Self::Chart))
    }

    /// The part's name in the markup and the style sheets.
    pub fn name(self) -> &'static str {
        match self {
            Self::Map => "map",
            Self::Chart(slot) => slot.name(),
        }
    }
}

impl Presenter {
    /// `slots` are those whose charts are on the page.
    pub(super) fn update(
        &mut self,
        message: PresenterMessage,
        slots: &[ChartSlot],
        page: &mut Page,
    ) {
        match message {
            PresenterMessage::Present(is_on) => {
                *self = Self { is_on, ..Self::default() };
                // Space must reach the run, and not the button that was just pressed.
                page.emit(Effect::Focus(Focus::Nothing));
                page.emit(Effect::SetFullScreen(is_on));
            }
            _ if !self.is_on => {}
            PresenterMessage::ToggleSettings => self.shows_settings ^= true,
            PresenterMessage::ToggleEnlarged(part) => {
                let is_on_page = match part {
                    Part::Map => true,
                    Part::Chart(slot) => slots.contains(&slot),
                };
                self.enlarged = (is_on_page && self.enlarged != Some(part)).then_some(part);
            }
            PresenterMessage::ShowAll => self.enlarged = None,
        }
    }
}

impl Feature for Presenter {}
