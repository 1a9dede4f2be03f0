from fleet.chores import chore
from studies.services.work import revive_silent_studies

chore(revive_silent_studies)
