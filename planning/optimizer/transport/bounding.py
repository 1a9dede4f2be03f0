"""The job that keeps a bound up to date with the best loading's shortage and band."""

from collections import Counter
from collections.abc import Callable

from planning.optimizer.arrays import Floats
from planning.optimizer.crew import Turn
from planning.optimizer.scores import Goal, Question
from planning.optimizer.standing import Standing
from planning.optimizer.transport.ascent import Ascent
from planning.optimizer.transport.freight import Freight
from planning.optimizer.transport.prices import Market

MOST_PAIRINGS = 2_000_000  # Each takes about 300 bytes.
_STEPS = 300, 1200, 4800  # Of the first, second and last ascent for one question.
_STEPS_PER_PROOF = 30


def raise_bounds(freight: Freight, standing: Standing, turn: Turn, suggest: Callable[[Floats], None]) -> None:
    """Runs until halted. `suggest` hears how nearly each truck earns its hire."""
    market = Market(freight, turn.share)
    ascents: Counter[Question] = Counter()

    def pending() -> list[Question]:
        asked = [question for question in standing.open_questions() if question.goal > Goal.EXCESS]
        asked.sort(key=lambda question: ascents[question] + 2 * question.ignores_band)
        return [question for question in asked if ascents[question] < len(_STEPS)]

    while True:
        turn.wait_until(lambda: bool(pending()))
        for question in pending()[:1]:
            ascent, steps = Ascent(market), _STEPS[ascents[question]]
            for step in range(1, steps + 1):
                turn.share()
                response = ascent.step(question, step / steps)
                if step % _STEPS_PER_PROOF == 0:
                    standing.prove(question, response.bound)
                    question = _follow(standing, question)
                    if step <= steps * 0.6 and not ascents[question]:  # Later, it is all or nothing.
                        suggest(response.hired)
            ascents[question] += 1


def _follow(standing: Standing, question: Question) -> Question:
    """The same question, with the limits of the loading that is now best."""
    if question.ignores_band:
        return standing.unbanded_question
    if question in standing.open_questions():
        return question
    return standing.cost_question if question.goal is Goal.COST else standing.last_question(standing.best)
