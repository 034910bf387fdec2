//! The side panels. Each is a file here, a file in `web/parts/panels`, and a line of `each_panel!`.
//!
//! A panel's struct is kept through a reload, except for the fields that serde skips.

use serde::{Deserialize, Serialize};

use super::page::focus::Panel;
use super::page::{Feature, Page};

/// Calls a macro with every side panel, in the order of their buttons: its name, its struct and its messages.
macro_rules! each_panel {
    ($register:ident) => {
        $register! {
            theorems: Theorems, TheoremMessage;
            compare: Compare, CompareMessage;
            dynamics: Dynamics, DynamicsMessage;
            planner: Planner, PlannerMessage;
            follow: Follow, FollowMessage;
        }
    };
}
#[cfg(target_arch = "wasm32")]
pub(crate) use each_panel;

/// Declares each panel's module and its `PANEL`, and gathers their states and their messages.
macro_rules! register {
    ($($name:ident: $panel:ident, $message:ident;)*) => {
        $(
            pub mod $name;

            impl $name::$panel {
                pub const PANEL: Panel = Panel(stringify!($name));
            }

            impl From<$name::$message> for PanelMessage {
                fn from(message: $name::$message) -> Self {
                    Self::$panel(message)
                }
            }
        )*

        /// The state of every panel, open or not.
        #[derive(Default, Serialize, Deserialize)]
        pub struct Panels {
            $(pub $name: $name::$panel,)*
        }

        /// A message for one of the panels.
        pub enum PanelMessage {
            $($panel($name::$message),)*
        }

        impl Panels {
            pub const ALL: &[Panel] = &[$($name::$panel::PANEL),*];

            pub(super) fn update(&mut self, message: PanelMessage, page: &mut Page) {
                match message {
                    $(PanelMessage::$panel(message) => self.$name.update(message, page),)*
                }
            }

            pub(super) fn all(&self) -> Vec<&dyn Feature> {
                vec![$(&self.$name),*]
            }

            pub(super) fn all_mut(&mut self) -> Vec<&mut dyn Feature> {
                vec![$(&mut self.$name),*]
            }
        }
    };
}

each_panel!(register);
