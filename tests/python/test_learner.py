"""A learner that is written in Python."""

import math
import statistics
import traceback

import pytest

from congestexp import Learner, Run, Scenario, race

ETA = 0.1


class CongestEXP(Learner):
    """The paper's Algorithm 1 for costs, under semi-bandit feedback."""

    def __init__(self, actions):
        super().__init__(actions)
        self.scores = {facility: 0.0 for action in actions for facility in action}

    def weights(self):
        totals = [sum(self.scores[facility] for facility in action) for action in self.actions]
        return [math.exp(total - max(totals)) for total in totals]

    def learn(self, action, losses):
        weights = self.weights()
        for facility in self.actions[action]:
            using = sum(weight for weight, other in zip(weights, self.actions) if facility in other)
            self.scores[facility] -= ETA * self.estimate(losses[facility], using / sum(weights))

    def estimate(self, loss, chance):
        return loss / chance


class Biased(CongestEXP):
    def estimate(self, loss, chance):
        return loss


def braess(feedback="semi-bandit", **fields):
    players = [{"count": 10, "actions": {"kind": "routes", "from": "S", "to": "T"}}]
    learner = {"feedback": feedback, "rate": {"kind": "constant", "eta": ETA}}
    return Scenario.preset("braess").replace(
        players=players, vehicles_per_player=400, learner=learner, **fields
    )


def test_a_python_congestexp_has_the_built_in_ones_regret_over_seeds():
    entrants = {"own": CongestEXP, "built-in": None, "biased": Biased}
    races = [race(braess(seed=seed), entrants, 400) for seed in range(24)]

    def standard_errors_from_built_in(name):
        regret = [
            [statistics.fmean(runs[it].report()["regret"]) for runs in races] for it in (name, "built-in")
        ]
        error = math.sqrt(sum(map(statistics.variance, regret)) / len(races))
        return abs(statistics.fmean(regret[0]) - statistics.fmean(regret[1])) / error

    assert standard_errors_from_built_in("own") < 3
    assert standard_errors_from_built_in("biased") > 6


def test_every_entrant_meets_the_same_noise():
    seen = {}

    def stubborn(route):
        class Stubborn(Learner):
            def weights(self):
                return [float(index == route) for index in range(len(self.actions))]

            def learn(self, action, losses):
                seen.setdefault(route, []).append(losses[1])

        return Stubborn

    # Road AT takes 45 minutes whoever is on it, so its loss is only that and the noise.
    noisy = braess("full", scale=100, noise={"kind": "uniform", "width": 0.2})
    race(noisy, {"a": stubborn(0), "b": stubborn(1)}, 20)
    assert seen[0] == seen[1] and len(set(seen[0])) >= 20


@pytest.mark.parametrize(
    ("event", "rounds_remembered"),
    [
        ({"kind": "tolls", "rule": "marginal"}, 30),
        ({"kind": "rate", "rate": {"kind": "constant", "eta": 0.5}}, 30),
        ({"kind": "tolls", "rule": "marginal", "memory": "reset"}, 10),
        ({"kind": "close", "facility": "AB"}, 10),
    ],
)
def test_a_learner_keeps_its_state_through_a_toll_or_a_change_of_rate(event, rounds_remembered):
    counts = []

    class Counting(CongestEXP):
        rounds = 0

        def learn(self, action, losses):
            self.rounds += 1
            counts.append(self.rounds)

    Run(braess(events=[{"round": 20, **event}]), Counting).play(30)
    assert counts[-10:] == [rounds_remembered] * 10


def test_an_exception_comes_back_with_its_traceback_and_ends_the_run():
    class Broken(CongestEXP):
        def estimate(self, loss, chance):
            return loss / 0

    run = Run(braess(), Broken)
    with pytest.raises(ZeroDivisionError) as raised:
        run.play(1000)
    frames = traceback.extract_tb(raised.value.__traceback__)
    assert [frame.name for frame in frames][-2:] == ["learn", "estimate"]
    assert run.round == 1
    with pytest.raises(ZeroDivisionError):
        run.report()


@pytest.mark.parametrize(
    ("weights", "cause"),
    [([1, 1], "2 weights for 3 actions"), ([1, math.nan, 1], "NaN for action 1"), ([0, 0, 0], "add up to 0")],
)
def test_weights_that_are_no_distribution_are_named(weights, cause):
    with pytest.raises(ValueError, match=cause):
        Run(braess(), type("Wrong", (CongestEXP,), {"weights": lambda self: weights})).play(1)


def test_a_learner_that_cannot_be_made_is_named():
    with pytest.raises(TypeError, match="abstract"):
        Run(braess(), Learner)
    with pytest.raises(TypeError, match="Give the class CongestEXP itself"):
        Run(braess(), CongestEXP([[0]]))
    with pytest.raises(ValueError, match="no group 3"):
        Run(braess(), CongestEXP, group=3)
