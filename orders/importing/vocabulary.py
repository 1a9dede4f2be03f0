"""What people call columns, modes and states, in English and Spanish."""

from itertools import product

from fleet.sheets.text import keys, words
from orders.models import Mode


def _boxes_of(listed: str) -> list[str]:
    units = keys("boxes, box, crates, totes, qty, quantity, count, cajas, bultos")
    names = keys(listed)
    counted = [name for area, unit in product(names, units) for name in (area + unit, unit + area)]
    return names + [start + name for start in ("", *keys("number, no, n, num, número")) for name in counted]


# Where a file has several names of one field, the one listed first is read.
# "Order date" is missing on purpose: it is the day of the purchase, not of the delivery.
# So are "comments" and "remarks": they are often meant for the office, and notes reach the driver.
COLUMNS = {
    "reference": keys(
        "order, order reference, order ref, order number, order no, order nr, order num, order id,"
        "order code, pedido, número de pedido, nº pedido, n pedido, num pedido, nro pedido, id pedido,"
        "pedido nº, pedido número,"
        "código de pedido, referencia de pedido, ref pedido, reference, referencia, ref, orden, id"
    ),
    "date": keys(
        "delivery date, date of delivery, delivery day, fecha de entrega, día de entrega, fecha de reparto,"
        "f entrega, date, fecha, slot date, due date, day, día"
    ),
    "window": keys(
        "window, time window, delivery window, time slot, delivery slot, delivery time slot, slot, franja,"
        "franja horaria, franja de entrega, ventana, ventana horaria, ventana de entrega, tramo,"
        "tramo horario, franja de reparto, horario de entrega, horario, delivery time window,"
        "delivery window from, delivery window start, earliest time, earliest,"
        "time window from, time window start, window from, window start, slot from, slot start,"
        "delivery from, delivery time from, time from, from time, start time, hora de inicio, hora desde,"
        "franja desde, franja inicio, inicio de franja, start, from, desde, inicio,"
        "delivery time, hora de entrega, time, hours, hora"
    ),
    "end": keys(
        "time window to, time window end, window to, window end, slot to, slot end, delivery to,"
        "delivery time to, time to, to time, end time, hora de fin, hora final, hora hasta, franja hasta,"
        "delivery window to, delivery window end, latest time, latest,"
        "franja fin, fin de franja, end, to, until, hasta, fin"
    ),
    "region": keys(
        "region, region code, region id, delivery region, delivery zone, zone, zone code, zona,"
        "zona de entrega, zona de reparto, código de zona, delivery area, area"
    ),
    "mode": keys(
        "mode, delivery mode, delivery method, delivery type, delivery option, shipping method, modo,"
        "modo de entrega, modalidad, modalidad de entrega, tipo de entrega, método de entrega,"
        "forma de entrega, método de envío, tipo de envío, fulfilment, fulfillment, service, servicio,"
        "fulfilment method, fulfillment method, fulfilment type, fulfillment type, service type, order type,"
        "tipo de servicio, method, type, tipo, delivery, entrega"
    ),
    "dry": _boxes_of("dry, dry goods, ambient, seco, secos, secas, ambiente"),
    "fresh": _boxes_of(
        "fresh, chilled, chill, fridge, refrigerated, fresco, frescos, frescas, refrigerado, refrigerados"
    ),
    "frozen": _boxes_of("frozen, freezer, congelado, congelados, congeladas"),
    "customer": keys(
        "customer name, nombre del cliente, customer, cliente, client name, client, recipient, destinatario,"
        "shipping name, full name, nombre y apellidos, nombre completo, contact name, name, nombre"
    ),
    "address": keys(
        "delivery address, shipping address, address (shipping),"
        "dirección de entrega, dirección de envío, address, dirección,"
        "customer address, street address, address line 1, address 1, shipping street, street, calle"
    ),
    "postcode": keys(
        "delivery postcode, shipping postcode, shipping zip, postcode (shipping), código postal (envío),"
        "postcode, postal code, zip code, zip,"
        "código postal, cod postal, cp"
    ),
    "latitude": keys("latitude, latitud, lat"),
    "longitude": keys("longitude, longitud, lon, lng, long"),
    "phone": keys(
        "phone, phone number, phone no, telephone, teléfono, customer phone, contact phone, shipping phone,"
        "teléfono de contacto, tel, telf, tlf, tfno, mobile, mobile phone, móvil"
    ),
    "notes": keys(
        "notes, delivery notes, delivery instructions, note, notas, nota, observaciones, delivery comments,"
        "customer comments, instructions, instrucciones, customer note, customer notes, order notes"
    ),
    "status": keys("order status, estado del pedido, status, estado"),
}

_MODE_NAMES = {
    Mode.HOME: keys(
        "home, home delivery, delivery, deliver, local delivery, deliver to home, domicilio, a domicilio,"
        "entrega a domicilio, envío a domicilio, reparto a domicilio, envío, reparto, entrega, casa,"
        "entrega domicilio, envío domicilio, reparto domicilio, envío a casa, entrega local, shipping"
    ),
    Mode.COLLECT: keys(
        "collect, collection, click and collect, click n collect, collect at the store, collect in store,"
        "store collection, pickup, store pickup, in-store pickup, pickup in store, local pickup, store,"
        "recogida, recoger, recogida en tienda, recoger en tienda, tienda, en tienda"
    ),
    Mode.DRIVE: keys(
        "drive, click and drive, click n drive, drive-through, drive-thru, drive-in, drive-up,"
        "click and car, curbside, curbside pickup, kerbside, kerbside pickup, coche, en coche,"
        "recogida en coche, recogida en parking"
    ),
}
MODES = {name: mode.value for mode, names in _MODE_NAMES.items() for name in names}

_CANCELLED = frozenset(
    keys(
        "cancelled, canceled, cancel, void, voided, anulado, anulada, anular, cancelado, cancelada, cancelar"
    )
)
_NOT_YET = frozenset(
    keys("no, not, non, sin, partly, partially, parcialmente, pending, pendiente, request, requested")
)
REFUNDED = frozenset(keys("refunded, wc-refunded, reembolsado, reembolsada"))
LIVE = frozenset(
    keys(
        "new, not planned yet, planned, changed, changed since planned, on hold, open, active, ok, pending,"
        "loaded, on the way, left the warehouse, delivered, failed, delivery failed,"
        "authorized, partially paid, pending payment, wc-processing, wc-pending, wc-on-hold, en espera,"
        "pendiente de pago,"
        "confirmed, accepted, paid, processing, nuevo, nueva, activo, activa, abierto, pendiente,"
        "confirmado, confirmada, aceptado, pagado, pagada, procesando, en proceso, planificado"
    )
)


def cancels(status: str) -> bool:
    """True of "Cancelled by customer" and "wc-cancelled", but not of "Not cancelled"."""
    said = set(words(status))
    return bool(said & _CANCELLED) and not said & _NOT_YET
