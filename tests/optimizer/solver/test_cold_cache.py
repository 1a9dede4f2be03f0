"""A run whose search is not compiled yet."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from planning.optimizer.solve import warm_up
from planning.optimizer.transport.search.cache import cache_folder

ROOT = Path(__file__).parents[3]
RUN = """
import sys, psutil
from datetime import date
from planning.optimizer.evaluate import evaluate
from planning.optimizer.options import Options
from planning.optimizer.problem import Strategy
from planning.optimizer.solve import solve
from planning.optimizer.synthetic import Shape, generate

def is_compiling():
    compilers = psutil.Process().children()
    if compilers:
        print(compilers[0].pid, flush=True)
    return bool(compilers) and sys.argv[1] == "stop"

week = generate(Shape(), first_day=date(2030, 3, 11))
plan = solve(week, Strategy.LEVELING, Options(time_limit=300), should_stop=is_compiling)
print("undelivered", evaluate(week, plan).undelivered)
"""


@pytest.fixture
def start_run(tmp_path):
    runs = []

    def start(ending):
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
        command = [sys.executable, "-c", RUN, ending]
        runs.append(subprocess.Popen(command, cwd=ROOT, env=environment, stdout=subprocess.PIPE, text=True))
        return runs[-1]

    yield start
    for run in runs:
        run.kill()
        run.wait()
        run.stdout.close()


def test_a_stop_gives_a_plan_and_ends_the_compiler(start_run):
    output, _ = start_run("stop").communicate()
    compiler, verdict = output.splitlines()
    assert verdict == "undelivered 0"
    assert not psutil.pid_exists(int(compiler))


def test_the_compiler_ends_with_a_run_that_is_killed(start_run, tmp_path):
    run = start_run("go on")
    compiler = int(run.stdout.readline())
    run.kill()
    run.stdout.read()  # It ends when the compiler, which shares it, is gone too.
    assert not list(tmp_path.rglob("walk.*.nbi")), f"process {compiler} compiled to the end"


def test_one_run_finishes_a_cache_that_was_cut_short_for_the_next(start_run, tmp_path):
    warm_up()
    shutil.copytree(cache_folder(), tmp_path / cache_folder().name, ignore=shutil.ignore_patterns("walk.*"))
    first, _ = start_run("go on").communicate()
    second, _ = start_run("go on").communicate()
    assert first.splitlines()[0].isdigit()
    assert second.splitlines() == ["undelivered 0"]
