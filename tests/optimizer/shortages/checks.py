"""Holds `explain` to its word, on the whole problem."""

from planning.optimizer.problem import Strategy
from planning.optimizer.shortages import apply, explain, with_approved
from tests.optimizer.fit.replans import Fitted


class Explained:
    """The shortages of the fitted plan. Every remedy with changes has been made, and seen to work."""

    def __init__(self, week, strategy=Strategy.LEVELING):
        self._strategy, self.before = strategy, Fitted(week, strategy)
        self._in_force = with_approved(week, self.before.plan)
        self.shortages = explain(week, self.before.plan)
        for shortage in self.shortages:
            for remedy in shortage.remedies:
                if remedy.changes:
                    self._check(shortage, remedy)

    def after_all_first_remedies(self):
        changes = [change for each in self.shortages if each.remedies for change in each.remedies[0].changes]
        return Fitted(apply(self._in_force, changes), self._strategy)

    def _check(self, shortage, remedy):
        changed = apply(self._in_force, remedy.changes)
        after, overtime = Fitted(changed, self._strategy), self.before.figures.overtime
        assert set(after.undelivered) <= set(self.before.undelivered), remedy
        assert all(boxes <= overtime.get(shift, 0) for shift, boxes in after.figures.overtime.items()), remedy
        if shortage.kind == "undelivered":
            assert set(after.undelivered).isdisjoint(shortage.orders), remedy
        elif shortage.kind == "overtime":
            assert (shortage.window, shortage.area) not in after.figures.overtime, remedy
        else:
            area = shortage.area
            [group] = [g for g in changed.leveling_groups(area) if shortage.window in {w.id for w in g}]
            shares = [after.figures.picked.get((w.id, area), 0) / w.picking_capacity.of(area) for w in group]
            assert max(shares) - min(shares) <= changed.rules.max_occupancy_spread + 1e-6, remedy


def only_shortage(week):
    [shortage] = Explained(week).shortages
    return shortage


def texts(shortage):
    return [remedy.text for remedy in shortage.remedies]
