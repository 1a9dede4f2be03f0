"""The flags of every command that searches."""

import math
from argparse import ArgumentParser, ArgumentTypeError


def add_search_arguments(parser: ArgumentParser, *, time_limit: float, gap: float) -> None:
    parser.add_argument("--time-limit", type=_not_negative, default=time_limit, metavar="S")
    parser.add_argument("--gap", type=_not_negative, default=gap, metavar="G", help="0.001 is 0.1%%")
    parser.add_argument("--seed", type=_seed, default=0, metavar="N")


def _not_negative(text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not 0 <= value < math.inf:
        raise ArgumentTypeError(f"{text!r} is not a number of 0 or more")
    return value


def _seed(text: str) -> int:
    if not text.isdecimal() or int(text) >= 2**31:
        raise ArgumentTypeError(f"{text!r} is not a whole number from 0 to {2**31 - 1}")
    return int(text)
