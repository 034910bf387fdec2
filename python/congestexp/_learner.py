"""What a student subclasses to add a way of learning."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray


class Learner(ABC):
    """One player's way of learning. A run makes one for each player.

    It sees only its own losses. The engine makes the draws, so the seed still fixes the run.
    It keeps its state through an event, unless that changes its actions or has the memory "reset".
    """

    def __init__(self, actions: list[list[int]]) -> None:
        """`actions` has each route, as indices into the scenario's list of facilities."""
        self.actions = actions

    @abstractmethod
    def weights(self) -> Sequence[float] | NDArray[np.float64]:
        """A weight for each action. The next draw takes each with a chance in proportion to it.

        The engine also calls this to measure the run, so it should change nothing.
        """

    @abstractmethod
    def learn(self, action: int, losses: list[float | None]) -> None:
        """Learns from a round in which it played `actions[action]`.

        `losses` has a number from 0 to 1 for each facility, or None for one that the player did not see.
        """
