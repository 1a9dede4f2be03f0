from fleet.admin import regions, rules, trucks, users, windows

__all__ = ["regions", "rules", "trucks", "users", "windows"]
