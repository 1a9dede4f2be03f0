from tests.access.roles import ANYONE, USERS

ROUTES = {
    "health": ("GET", ANYONE),
    "login": ("GET POST", ANYONE),
    "logout": ("POST", ANYONE),
    "password": ("GET POST", USERS),
    "forgotten_password": ("GET POST", ANYONE),
    "reset_password": ("GET POST", ANYONE, "reference", "reference"),
    "language": ("POST", ANYONE),
    "api:language": ("GET PUT", USERS),
    "admin:index": ("GET", {"admin"}),
    "admin:fleet_truck_changelist": ("GET", {"admin"}),
    "admin:fleet_user_add": ("GET POST", {"admin"}),
    "api:schema": ("GET", USERS),
    "api:docs": ("GET", USERS),
}
