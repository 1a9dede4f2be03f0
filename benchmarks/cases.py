"""The problems that are measured, and the limits that Crateplan gets for each."""

import json
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from planning.optimizer.files.problem_file import problem_from_json, problem_to_json
from planning.optimizer.files.reading import read_json
from planning.optimizer.options import DEFAULT_GAP
from planning.optimizer.pins import check_pins
from planning.optimizer.synthetic import PAPER_RULES, Shape, generate

FIRST_DAY = date(2030, 3, 11)


@dataclass(frozen=True, slots=True)
class Recipe:
    shape: Shape
    time_limit: float
    gap: float = DEFAULT_GAP


RECIPES = {
    "day-111": Recipe(Shape(111, rules=PAPER_RULES), 10),
    "day-350": Recipe(Shape(350, rules=PAPER_RULES), 10),
    "day-500": Recipe(Shape(500, rules=PAPER_RULES), 10, gap=0.0007),
    "day-700": Recipe(Shape(700, rules=PAPER_RULES), 10, gap=0.0007),
    "week-777": Recipe(Shape(111, days=7, rules=PAPER_RULES), 30),
    "week-4900": Recipe(Shape(700, days=7), 30),
    "fleet-700": Recipe(Shape(700, trucks=30, trucks_grow=False, rules=PAPER_RULES), 30),
    "fleet-week-4900": Recipe(Shape(700, days=7, trucks=30, trucks_grow=False), 60),
    "city-49000": Recipe(Shape(7000, days=7, regions=40, trucks=200, trucks_grow=False), 300),
}
DEFAULT_CASES = ("day-111", "day-700", "week-777", "week-4900", "fleet-700")
CITY = "city-49000"
TENTH_OF_THE_CITY = "fleet-week-4900"
FILE_TIME_LIMIT = 30.0


@dataclass(frozen=True, slots=True)
class Case:
    name: str
    path: Path
    orders: int
    time_limit: float = FILE_TIME_LIMIT
    gap: float = DEFAULT_GAP

    @property
    def stem(self) -> str:
        return self.path.name.removesuffix(".gz").removesuffix(".json")


def generated_case(name: str, seed: int, folder: Path) -> Case:
    recipe, path = RECIPES[name], folder / f"{name}.seed-{seed}.json"
    problem = generate(recipe.shape, seed=seed, first_day=FIRST_DAY)
    path.write_text(json.dumps(problem_to_json(problem)))
    return Case(name, path, len(problem.orders), recipe.time_limit, recipe.gap)


def file_case(path: Path) -> Case:
    """Raises BadFile or ContradictoryPins."""
    problem = problem_from_json(read_json(path))
    check_pins(problem)
    return Case(path.name, path.resolve(), len(problem.orders))
