from datetime import timedelta

from fleet.chores import chore
from orders.importing.execution import revive_silent_imports
from orders.importing.records import prune_imports

chore(revive_silent_imports)
chore(prune_imports, every=timedelta(hours=1))
