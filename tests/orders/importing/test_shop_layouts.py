"""Exports of the same shops, as other plugins, apps and languages write them."""

import pytest

from orders.importing.report import report_of
from tests.orders.importing.files import faults, places, read

pytestmark = pytest.mark.usefixtures("groceries")

START = "order,date,window,postcode,mode,{}\nA1,2090-03-13,9-11,15001,home,{}\n"
TWO_DRY_ONE_FRESH = {"dry": 2, "fresh": 1, "frozen": 0}
DELIVERY = "Delivery-Date: 2090/03/14\nDelivery-Time: 9-11"
PICKUP = "Pickup-Date: 2090/03/13\nPickup-Time: 11:00 AM"


def shopify(method, attributes):
    return (
        "Name,Lineitem quantity,Lineitem sku,Shipping Zip,Shipping Method,Note Attributes\n"
        f'#1,1,TEA,15001,{method},"{attributes}"'
    )


def booking(text):
    (order,) = read(text)
    return order["mode"], order["date"], order["start"]


@pytest.mark.parametrize(
    ("labels", "cells"),
    [
        ("SKU 1,Quantity 1,SKU 2,Quantity 2,SKU 3,Quantity 3", "OATS,11,COD,2,,0"),
        ("SKU,Quantity,SKU 2,Quantity 2", "OATS,11,COD,2"),
        ("sku_1,sku_2,qty_2,qty_1,Quantity", "OATS,COD,2,11,13"),
        ("Product Item 1 Name,Product Item 1 Quantity,Item #2 SKU,Item #2 Qty", "Oats,11,COD,2"),
        ("SKU (1),Quantity (1),Quantity (- Refund) (1),SKU (2),Quantity (2)", "OATS,40,11,COD,2"),
    ],
)
def test_items_may_have_numbered_columns(labels, cells):
    assert read(START.format(labels, cells))[0]["boxes"] == TWO_DRY_ONE_FRESH


def test_a_number_without_a_quantity_is_no_item():
    assert read(START.format("SKU,Quantity,EAN 13,Name 2", "OATS,11,8400000,Eva"))[0]["boxes"]["dry"] == 2


def test_a_numbered_items_fault_names_its_own_column():
    text = START.format("SKU 1,Qty 1,SKU 2,Qty 2", "OATS,-1,NEW,2")
    assert places(text) == [(2, "Qty 1"), (2, "SKU 2")]


def test_numbered_columns_survive_the_mapping_and_the_rows_to_mend(shop):
    shop.upload(START.format("SKU 1,Qty 1,SKU 2,Qty 2", "OATS,11,COD,many"))
    chosen = {f"column_{at}": each["field"] for at, each in enumerate(report_of(shop.job)["columns"])}
    shop.post("import_columns", **chosen, save_as="Web shop")
    assert shop.job.profile == "Web shop"
    mended = shop.get("import_rest").content.replace(b",many", b",2")
    assert read(mended)[0]["boxes"] == TWO_DRY_ONE_FRESH


@pytest.mark.parametrize(
    ("method", "attributes", "expected"),
    [
        ("Store pickup", f"{DELIVERY}\n{PICKUP}", ("collect", "2090-03-13", "11:00")),
        ("Standard", f"{DELIVERY}\n{PICKUP}\nCheckout-Method: pickup", ("collect", "2090-03-13", "11:00")),
        ("Standard", f"{PICKUP}\n{DELIVERY}", ("home", "2090-03-14", "09:00")),
        ("High Street", PICKUP, ("collect", "2090-03-13", "11:00")),
        ("Standard", DELIVERY.replace("\n", ", "), ("home", "2090-03-14", "09:00")),
        ("Standard", "Delivery Date: Tue, March 14, 2090\nTime: 9-11", ("home", "2090-03-14", "09:00")),
    ],
)
def test_the_mode_picks_among_the_attributes(method, attributes, expected):
    assert booking(shopify(method, attributes)) == expected


def test_the_mode_picks_among_the_columns():
    text = (
        "order,zip,sku,qty,Shipping Method,Delivery Date,Time Slot,Pickup Date,Pickup Time\n"
        "A1,15001,TEA,1,{},2090-03-14,9-11,2090-03-13,11-13"
    )
    assert booking(text.format("Local pickup")) == ("collect", "2090-03-13", "11:00")
    assert booking(text.format("Flat rate")) == ("home", "2090-03-14", "09:00")


def test_a_method_that_tells_nothing_is_not_guessed():
    (fault,) = faults(shopify("High Street", f"{DELIVERY}\n{PICKUP}"))
    assert fault.value == "High Street"


def test_methods_are_told_by_their_words():
    modes = {
        **dict.fromkeys(["Pick & Deliver", "Entrega gratuita", "Estándar", "Precio fijo"], "home"),
        **dict.fromkeys(["Pickup at 12 Ocean Drive", "Envío a tienda", "Pick-up (free)"], "collect"),
        **dict.fromkeys(["Recogida Vigo Drive", "Drive 2"], "drive"),
    }
    assert {method: booking(shopify(method, DELIVERY))[0] for method in modes} == modes


def test_a_spanish_export_tells_the_recipient_from_the_payer():
    (order,) = read(
        "Número de pedido;Nombre (facturación);Apellidos (facturación);Código postal (facturación);"
        "Nombre (envío);Apellidos (envío);Dirección 1 y 2 (envío);Código postal (envío);"
        "Título del método de envío;Fecha de entrega;Franja horaria;Nombre del artículo;Cantidad\n"
        "7;Max;Payer;08002;Eva;Rey;Calle Luna 3;15001;Envío gratuito;13/03/2090;9-11;Oats;11\n"
    )
    assert (order["customer"], order["address"], order["region"]) == ("Eva Rey", "Calle Luna 3", "R01")


@pytest.mark.parametrize(
    "labels",
    [
        "Pedido N.º,F. entrega,Franja,Modo,Nº de cajas seco,Nº cajas fresco,Número de cajas congelado",
        "Order,Date,Slot,Mode,Number of dry boxes,Chill totes,Freezer totes",
    ],
)
def test_a_file_of_boxes_may_have_both_postcodes_and_wordy_names(labels):
    (order,) = read(
        f"{labels},Postcode (Billing),Postcode (Shipping)\n"
        "A1,2090-03-13,9-11,Entrega domicilio,2 crates,1,0,08002,15001"
    )
    assert (order["boxes"], order["region"], order["mode"]) == (TWO_DRY_ONE_FRESH, "R01", "home")
