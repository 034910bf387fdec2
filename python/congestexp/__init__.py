"""Selfish drivers learn their routes with CongestEXP, or with a learner that you write.

>>> run = Run(Scenario.preset("braess"))
>>> run.play(500)
>>> run.report()["round"]
500
"""

from ._engine import Error
from ._learner import Learner
from ._notebook import use_site
from ._run import Run, race
from ._scenario import Scenario

__all__ = ["Error", "Learner", "Run", "Scenario", "race", "use_site"]
