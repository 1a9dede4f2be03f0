from tests.access.roles import ORDER_TAKERS

ROUTES = {
    "orders": ("GET", ORDER_TAKERS),
    "new_order": ("GET POST", ORDER_TAKERS),
    "order": ("GET POST", ORDER_TAKERS, "order"),
    "cancel_order": ("POST", ORDER_TAKERS, "order"),
    "restore_order": ("POST", ORDER_TAKERS, "order"),
    "api:order-list": ("GET POST", ORDER_TAKERS),
    "api:order-batches": ("POST", ORDER_TAKERS),
    "api:order-detail": ("GET PATCH DELETE", ORDER_TAKERS, "reference"),
}
