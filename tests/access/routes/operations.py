from tests.access.roles import SUPERVISORS, USERS

ROUTES = {
    "audit": ("GET", SUPERVISORS),
    "api:audit": ("GET", SUPERVISORS),
    "tokens": ("GET POST", USERS),
    "revoke_token": ("POST", USERS),
}
