from pathlib import Path

from django.core.management import CommandError

from planning.optimizer.files.problem_file import problem_from_json
from planning.optimizer.files.reading import BadFile, read_json
from planning.optimizer.problem import Problem


def read_problem(path: Path) -> Problem:
    try:
        return problem_from_json(read_json(path))
    except BadFile as error:
        raise CommandError(f"{path}: {error}") from error
