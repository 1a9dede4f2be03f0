from collections.abc import Callable

Tell = Callable[[float], None]  # Hears the share of the work that is done. It may raise Refused to stop it.


def tell_nobody(share: float) -> None:
    pass


def part_of(tell: Tell, first: float, last: float) -> Tell:
    return lambda share: tell(first + (last - first) * min(share, 1))
