from datetime import datetime

from fleet.models import User


class Terms:
    """A trip belongs to whoever is the truck's driver when it leaves."""

    def __init__(self, driver: User) -> None:
        self._terms = list(driver.driver_terms.all())
        self.truck_ids = {term.truck_id for term in self._terms}

    def cover(self, truck_id: int, moment: datetime) -> bool:
        return any(
            term.truck_id == truck_id and term.since <= moment and (term.until is None or moment < term.until)
            for term in self._terms
        )
