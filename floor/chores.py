from datetime import timedelta

from fleet.chores import chore
from floor.services.upkeep import prune

chore(prune, every=timedelta(days=1))
