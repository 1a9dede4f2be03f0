from tests.access.roles import ORDER_TAKERS

ROUTES = {
    "upload_orders": ("GET POST", ORDER_TAKERS),
    "order_template": ("GET", ORDER_TAKERS),
}
