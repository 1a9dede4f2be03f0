"""What people call columns, modes and states, in English and Spanish."""

from itertools import product

from orders.importing.text import key, words
from orders.models import Mode


def _names(listed: str) -> list[str]:
    return [key(name) for name in listed.split(",")]


def _boxes_of(listed: str) -> list[str]:
    units = _names("boxes, box, crates, totes, qty, quantity, count, cajas, bultos, n cajas, no cajas")
    names = _names(listed)
    return names + [name for area, unit in product(names, units) for name in (area + unit, unit + area)]


# Where a file has several names of one field, the one listed first is read.
# "Order date" is missing on purpose: it is the day of the purchase, not of the delivery.
# So are "comments" and "remarks": they are often meant for the office, and notes reach the driver.
COLUMNS = {
    "reference": _names(
        "order, order reference, order ref, order number, order no, order nr, order num, order id,"
        "order code, pedido, número de pedido, nº pedido, n pedido, num pedido, nro pedido, id pedido,"
        "código de pedido, referencia de pedido, ref pedido, reference, referencia, ref, orden, id"
    ),
    "date": _names(
        "delivery date, date of delivery, delivery day, fecha de entrega, día de entrega, fecha de reparto,"
        "date, fecha, slot date, due date, day, día"
    ),
    "window": _names(
        "window, time window, delivery window, time slot, delivery slot, delivery time slot, slot, franja,"
        "franja horaria, franja de entrega, ventana, ventana horaria, ventana de entrega, tramo,"
        "tramo horario, franja de reparto, horario de entrega, horario, delivery time window,"
        "delivery window from, delivery window start, earliest time, earliest,"
        "time window from, time window start, window from, window start, slot from, slot start,"
        "delivery from, delivery time from, time from, from time, start time, hora de inicio, hora desde,"
        "franja desde, franja inicio, inicio de franja, start, from, desde, inicio,"
        "delivery time, hora de entrega, time, hours, hora"
    ),
    "end": _names(
        "time window to, time window end, window to, window end, slot to, slot end, delivery to,"
        "delivery time to, time to, to time, end time, hora de fin, hora final, hora hasta, franja hasta,"
        "delivery window to, delivery window end, latest time, latest,"
        "franja fin, fin de franja, end, to, until, hasta, fin"
    ),
    "region": _names(
        "region, region code, region id, delivery region, delivery zone, zone, zone code, zona,"
        "zona de entrega, zona de reparto, código de zona, delivery area, area"
    ),
    "mode": _names(
        "mode, delivery mode, delivery method, delivery type, delivery option, shipping method, modo,"
        "modo de entrega, modalidad, modalidad de entrega, tipo de entrega, método de entrega,"
        "forma de entrega, método de envío, tipo de envío, fulfilment, fulfillment, service, servicio,"
        "fulfilment method, fulfillment method, fulfilment type, fulfillment type, service type, order type,"
        "tipo de servicio, method, type, tipo, delivery, entrega"
    ),
    "dry": _boxes_of("dry, dry goods, ambient, seco, secos, secas, ambiente"),
    "fresh": _boxes_of("fresh, chilled, fresco, frescos, frescas, refrigerado, refrigerados"),
    "frozen": _boxes_of("frozen, congelado, congelados, congeladas"),
    "customer": _names(
        "customer name, nombre del cliente, customer, cliente, client name, client, recipient, destinatario,"
        "shipping name, full name, nombre y apellidos, nombre completo, contact name, name, nombre"
    ),
    "address": _names(
        "delivery address, shipping address, dirección de entrega, dirección de envío, address, dirección,"
        "customer address, street address, address line 1, address 1, shipping street, street, calle"
    ),
    "postcode": _names(
        "delivery postcode, shipping postcode, shipping zip, postcode, postal code, zip code, zip,"
        "código postal, cod postal, cp"
    ),
    "latitude": _names("latitude, latitud, lat"),
    "longitude": _names("longitude, longitud, lon, lng, long"),
    "phone": _names(
        "phone, phone number, phone no, telephone, teléfono, customer phone, contact phone, shipping phone,"
        "teléfono de contacto, tel, telf, tlf, tfno, mobile, mobile phone, móvil"
    ),
    "notes": _names(
        "notes, delivery notes, delivery instructions, note, notas, nota, observaciones, delivery comments,"
        "customer comments, instructions, instrucciones, customer note, customer notes, order notes"
    ),
    "status": _names("order status, estado del pedido, status, estado"),
}

_MODE_NAMES = {
    Mode.HOME: _names(
        "home, home delivery, delivery, deliver, local delivery, deliver to home, domicilio, a domicilio,"
        "entrega a domicilio, envío a domicilio, reparto a domicilio, envío, reparto, entrega, casa"
    ),
    Mode.COLLECT: _names(
        "collect, collection, click and collect, click n collect, collect at the store, collect in store,"
        "store collection, pickup, store pickup, in-store pickup, pickup in store, local pickup, store,"
        "recogida, recoger, recogida en tienda, recoger en tienda, tienda, en tienda"
    ),
    Mode.DRIVE: _names(
        "drive, click and drive, click n drive, drive-through, drive-thru, drive-in, drive-up,"
        "click and car, curbside, curbside pickup, kerbside, kerbside pickup, coche, en coche,"
        "recogida en coche, recogida en parking"
    ),
}
MODES = {name: mode.value for mode, names in _MODE_NAMES.items() for name in names}

_CANCELLED = frozenset(
    _names(
        "cancelled, canceled, cancel, void, voided, anulado, anulada, anular, cancelado, cancelada, cancelar"
    )
)
_NOT_YET = frozenset(
    _names("no, not, non, sin, partly, partially, parcialmente, pending, pendiente, request, requested")
)
LIVE = frozenset(
    _names(
        "new, not planned yet, planned, changed, changed since planned, on hold, open, active, ok, pending,"
        "confirmed, accepted, paid, processing, nuevo, nueva, activo, activa, abierto, pendiente,"
        "confirmado, confirmada, aceptado, pagado, pagada, procesando, en proceso, planificado"
    )
)
TOTALS = frozenset(_names("total, totals, totales, subtotal, subtotals, subtotales, sum, suma, sumas"))

_MONTH_NAMES = (
    "january, jan, enero, ene",
    "february, feb, febrero",
    "march, mar, marzo",
    "april, apr, abril, abr",
    "may, mayo",
    "june, jun, junio",
    "july, jul, julio",
    "august, aug, agosto, ago",
    "september, sep, sept, septiembre, setiembre, set",
    "october, oct, octubre",
    "november, nov, noviembre",
    "december, dec, diciembre, dic",
)
MONTHS = {name: month for month, listed in enumerate(_MONTH_NAMES, 1) for name in _names(listed)}

_WEEKDAY_NAMES = (
    "monday, mon, lunes, lun",
    "tuesday, tue, tues, martes, mar",
    "wednesday, wed, miércoles, mié",
    "thursday, thu, thur, thurs, jueves, jue",
    "friday, fri, viernes, vie",
    "saturday, sat, sábado, sáb",
    "sunday, sun, domingo, dom",
)
WEEKDAYS = {name: weekday for weekday, listed in enumerate(_WEEKDAY_NAMES) for name in _names(listed)}


def cancels(status: str) -> bool:
    """True of "Cancelled by customer" and "wc-cancelled", but not of "Not cancelled"."""
    said = set(words(status))
    return bool(said & _CANCELLED) and not said & _NOT_YET
