from datetime import timedelta

from django.contrib.sessions.backends.db import SessionStore

from fleet.chores import chore
from operations.erasure.erasing import erase_what_is_due

chore(erase_what_is_due, every=timedelta(hours=1))
chore(SessionStore.clear_expired, every=timedelta(days=1))
