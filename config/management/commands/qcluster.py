"""django-q2's own command would serve only the plans' queue, and nothing would watch over it."""

from config.management.commands.worker import Command

__all__ = ["Command"]
