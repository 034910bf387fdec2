"""A long run lets other threads work, and stops on Ctrl-C."""

import signal
import threading

import pytest

from congestexp import Run, Scenario

ENDLESS = 10**11


def interrupt_after_counting():
    """The other thread can count, and then press Ctrl-C, only if the run releases the GIL."""

    def count():
        for _ in range(10):
            threading.Event().wait(0.02)
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    threading.Thread(target=count).start()


def test_ctrl_c_stops_a_run_after_a_whole_round_and_it_can_go_on():
    scenario = Scenario.preset("braess")
    run = Run(scenario)
    interrupt_after_counting()
    with pytest.raises(KeyboardInterrupt):
        run.play(ENDLESS)
    run.play(5)
    unbroken = Run(scenario)
    unbroken.play(run.round)
    assert run.round > 5 and run.report() == unbroken.report()


def test_ctrl_c_stops_a_sweep():
    interrupt_after_counting()
    with pytest.raises(KeyboardInterrupt):
        Scenario.preset("braess").sweep("T", [ENDLESS], seeds=2)
