import csv
import math
from fractions import Fraction
from io import StringIO
from random import Random

import pytest

from fleet.errors import Refused
from orders.models import Order
from tests import factories
from tests.orders.importing.files import book_of, faults, places, read, run
from tests.orders.importing.test_properties import assert_read_or_refused, damaged, saved

pytestmark = pytest.mark.usefixtures("groceries")

PLAIN = "order,date,window,postcode,mode,sku,quantity\n"
FIRST = "A1,2090-03-13,9-11,15001,home"
SHOPIFY = """\
Name,Email,Financial Status,Shipping,Total,Shipping Method,Created at,Lineitem quantity,Lineitem name,\
Lineitem sku,Billing Name,Billing Address2,Billing Zip,Shipping Name,Shipping Street,Shipping Address1,\
Shipping Address2,Shipping Zip,Shipping Phone,Notes,Note Attributes,Cancelled at,Id,Phone
#7,e@example.org,paid,4.90,30.00,Standard,2090-03-01 10:00:00 +0100,11,Oats,OATS,Max Payer,Office,'08002,\
Eva Rey,"Calle Luna 3, 2B",Calle Luna 3,2B,'15001,+34 600 1,Ring,"Delivery-Slot-Id: 55
From: Max
To: Granny
Type: gift
Delivery Date: 13 March 2090
Delivery Time: 9:00 AM - 11:00 AM",,555001,
#7,e@example.org,,,,,2090-03-01 10:00:00 +0100,2,Cod,COD,,,,,,,,,,,,,,
#8,,paid,,,Standard,,1,Mystery,NEW,,,,,,,,,,,,2090-03-02 10:00:00 +0100,555002,
"""
WOO_ROWS = """\
Order Number,Order Status,Order Date,Customer Note,First Name (Billing),Last Name (Billing),\
Postcode (Billing),Phone (Billing),First Name (Shipping),Last Name (Shipping),Address 1&2 (Shipping),\
Postcode (Shipping),Shipping Method Title,Delivery Date,Time Slot,\
SKU,Item #,Item Name,Quantity,Quantity (- Refund)
#7,Processing,2090-03-01 10:00,Ring,Max,Payer,08002,'+34 600 1,Eva,Rey,"Calle Luna 3, 2B",15001,Flat rate,\
"13 March, 2090",09:00 - 11:00,OATS,1,Oats,40,11
,,,,,,,,,,,,,,,,2,Cod,2,2
#8,Failed,,,,,,,,,,,,,,NEW,1,Mystery,1,1
"""
WOO_START = """\
order_id,order_number,order_date,status,shipping_method,billing_phone,shipping_first_name,shipping_last_name,\
shipping_address_1,shipping_address_2,shipping_postcode,customer_note,meta:jckwds_date,meta:jckwds_timeslot,{}
91,#7,2090-03-01,processing,Free shipping,+34 600 1,Eva,Rey,Calle Luna 3,2B,15001,Ring,13/03/2090,9-11,{}
"""
EXPORTS = {
    "Shopify": SHOPIFY,
    "WooCommerce, a row an item": WOO_ROWS,
    "WooCommerce, a column an item": WOO_START.format(
        "line_item_1,line_item_2,line_item_3",
        "name:Oats|product_id:4|sku:OATS|quantity:11,sku:COD|quantity:2,",
    ),
    "WooCommerce, items in a cell": WOO_START.format(
        "line_items", "id:1|name:Oats; rolled|sku:OATS|quantity:11;id:2|name:Cod|sku:|quantity:2"
    ),
    "WooCommerce, items as JSON": WOO_START.format(
        "line_items", '"[{""sku"":""OATS"",""quantity"":11},{""sku"":""COD"",""quantity"":2}]"'
    ),
}


def boxes(text):
    return [tuple(order["boxes"].values()) for order in read(text)]


@pytest.mark.parametrize("layout", EXPORTS)
@pytest.mark.parametrize("as_workbook", [False, True])
def test_a_shops_export_needs_no_mapping(layout, as_workbook):
    text = EXPORTS[layout]
    (order,) = read(book_of(Orders=csv.reader(StringIO(text))) if as_workbook else text)
    assert order == order | {
        "reference": "#7",
        "date": "2090-03-13",
        "start": "09:00",
        "region": "R01",
        "mode": "home",
        "customer": "Eva Rey",
        "address": "Calle Luna 3, 2B",
        "phone": "+34 600 1",
        "notes": "Ring",
        "boxes": {"dry": 2, "fresh": 1, "frozen": 0},
    }


@pytest.mark.parametrize("text", [SHOPIFY, WOO_ROWS], ids=["Shopify", "WooCommerce"])
def test_a_cancelled_order_is_left_out_or_cancelled(text):
    assert any("a cancelled order that Crateplan never had" in notice for notice in run(text).notices)
    factories.order("#8")
    assert "0 new, 0 changed, 1 unchanged, 1 cancelled" in run(text).summary


def test_a_refund_cancels_only_what_is_not_delivered():
    factories.order("#8", status="delivered")
    factories.order("#7")
    run(WOO_ROWS.replace("Failed", "Refunded").replace("Processing", "Refunded"))
    assert dict(Order.objects.values_list("reference", "status")) == {"#7": "cancelled", "#8": "delivered"}


def test_a_pickup_goes_by_the_billing_postcode_and_says_so():
    outcome = run(
        "Name,Lineitem quantity,Lineitem sku,Billing Name,Billing Zip,Shipping Zip,"
        "Shipping Method,Note Attributes\n"
        '#1,1,TEA,Max,8002,,High Street,"Checkout-Method: pickup\n'
        'Pickup-Date: 2090/03/13\nPickup-Time: 11:00 AM"'
    )
    order = Order.objects.get()
    assert (order.customer, order.region.code, order.mode, order.start.hour) == ("Max", "R02", "collect", 11)
    assert "Row 2: the region comes from the billing postcode" in outcome.notices[0]


@pytest.mark.parametrize(
    ("items", "expected"),
    [
        (
            ["OATS,1", "oats,2", "TEA,21"],
            (1, 0, 0),
        ),  # Exactly one box: in floating point it is a little more.
        (["OATS,1", "OATS,1", "TEA,25"], (2, 0, 0)),
        (['COD,"2,6"', "TIP,500", "OATS,0"], (0, 2, 0)),
    ],
)
def test_the_sum_of_an_area_is_rounded_up(items, expected):
    assert boxes(PLAIN + "".join(f"{FIRST},{item}\n" for item in items)) == [expected]


def test_an_empty_quantity_counts_as_none_and_says_so():
    outcome = run(f"{PLAIN}{FIRST},OATS,1\n{FIRST},COD,\n")
    assert (outcome.changes.new[0].fresh, outcome.notices) == (
        0,
        ["Row 3: the quantity is empty, so it counts as 0."],
    )


def test_totals_remarks_and_a_second_copy_are_left_out():
    body = f"{FIRST},OATS,9\n,,,,,COD,1\nA2{FIRST[2:]},TEA,1\n"
    text = f"{PLAIN},,,,,,units\n{body}{PLAIN}{body}Total,,,,,,11\n,,,,,Total,11\nMade by the shop\n"
    assert boxes(text) == [(1, 1, 0), (1, 0, 0)]


def test_each_fault_is_told_at_its_own_row():
    rows = [
        f"{FIRST},OATS,1",
        "A1,,,,,NEW,1",
        "A1,,,,,TEA,-1",
        "A1,,11-13,,,TEA,",
        ",,,,,,4",
        "A2,2090-03-13,9,1,van,TIP,1",
    ]
    assert places(PLAIN + "\n".join(rows)) == [
        *[(3, "sku"), (4, "quantity"), (5, "window"), (6, "sku")],
        *[(7, "mode"), (7, "quantity"), (7, "postcode")],
    ]
    (fault,) = faults(f"{PLAIN}{FIRST},NEW,1\n")
    assert (fault.value, fault.remedy[:39]) == ("NEW", "This product is not in the product list")


def test_half_an_order_is_never_a_good_row():
    text = f"{PLAIN}{FIRST},OATS,1\nA2{FIRST[2:]},TEA,1\nA1,,,,,NEW,1\n"
    assert [place.row for place in sorted(run(text, keep_rest=lambda check: None).check.held_back)] == [2, 4]
    assert [order.reference for order in Order.objects.all()] == ["A2"]
    with pytest.raises(Refused):
        run(text.replace("NEW,1", "OATS,1,5"), keep_rest=lambda check: None)


@pytest.mark.once
def test_random_line_items_in_random_dialects():
    random, units = Random(5), {"OATS": 10, "TEA": 30, "COD": Fraction(5, 2)}
    for _ in range(40):
        rows, expected, repeats = [PLAIN.strip().split(",")], [], random.random() < 0.5
        for number in range(random.randint(1, 5)):
            items = [(random.choice(list(units)), random.randint(1, 60)) for _ in range(random.randint(1, 5))]
            first = [f"00{number}", *FIRST.split(",")[1:]]
            later = first if repeats else [random.choice([first[0], ""]), *[""] * 4]
            rows += [[*(later if at else first), *item] for at, item in enumerate(items)]
            shares = [
                sum(Fraction(n) / units[sku] for sku, n in items if (sku == "COD") == is_fresh)
                for is_fresh in (0, 1)
            ]
            expected.append((*map(math.ceil, shares), 0))
        columns = random.sample(range(7), 7)
        assert boxes(saved(random, [[row[column] for column in columns] for row in rows])) == expected


@pytest.mark.once
def test_damaged_exports_cause_no_traceback():
    random = Random(6)
    for text in list(EXPORTS.values()) * 25:
        assert_read_or_refused(damaged(random, text.encode()))
