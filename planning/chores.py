from datetime import timedelta

from fleet.chores import chore
from planning.services.daily_draft import draft_if_due
from planning.services.execution import revive_silent_runs
from planning.services.fitting import fit_automatically
from planning.services.past import catch_up
from planning.services.pruning import prune_plans

chore(catch_up)
chore(revive_silent_runs)
chore(draft_if_due)
chore(fit_automatically)
chore(prune_plans, every=timedelta(hours=1))
