from tests.access.roles import ORDER_TAKERS, SUPERVISORS, USERS

ROUTES = {
    "audit": ("GET", SUPERVISORS),
    "api:audit": ("GET", SUPERVISORS),
    "erasure": ("GET POST", SUPERVISORS),
    "api:find_customer": ("POST", ORDER_TAKERS),
    "api:erase": ("POST", ORDER_TAKERS),
    "tokens": ("GET POST", USERS),
    "revoke_token": ("POST", USERS),
}
