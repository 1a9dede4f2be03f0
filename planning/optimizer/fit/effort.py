"""Bounds a search by counting its steps. A clock would make the result depend on the machine."""


class Effort:
    def __init__(self, steps: int, whole: "Effort | None" = None) -> None:
        self.left = steps
        self._whole = whole

    @property
    def is_spent(self) -> bool:
        return self.left <= 0

    def spend(self, steps: int) -> None:
        self.left -= steps
        if self._whole:
            self._whole.spend(steps)

    def share(self, among: int) -> "Effort":
        """An equal part of what is left. What it does not use stays with the whole."""
        return Effort(self.left // among, self)
