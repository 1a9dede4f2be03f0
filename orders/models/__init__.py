from orders.models.imports import ImportFile, ImportProfile, ImportStatus, OrderImport
from orders.models.order import (
    IN_A_PLAN,
    IN_THE_WAREHOUSE,
    MAX_BOXES_PER_AREA,
    NEEDS_PLANNING,
    Mode,
    Order,
    OrderQuerySet,
    OrderStatus,
    validate_reference,
)
from orders.models.product import Product

__all__ = [
    "IN_A_PLAN",
    "IN_THE_WAREHOUSE",
    "MAX_BOXES_PER_AREA",
    "NEEDS_PLANNING",
    "ImportFile",
    "ImportProfile",
    "ImportStatus",
    "Mode",
    "Order",
    "OrderImport",
    "OrderQuerySet",
    "OrderStatus",
    "Product",
    "validate_reference",
]
