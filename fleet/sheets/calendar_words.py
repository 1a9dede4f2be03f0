"""The names of months and weekdays, in English and Spanish."""

from fleet.sheets.text import keys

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
MONTHS = {name: month for month, listed in enumerate(_MONTH_NAMES, 1) for name in keys(listed)}

_WEEKDAY_NAMES = (
    "monday, mon, lunes, lun",
    "tuesday, tue, tues, martes, mar",
    "wednesday, wed, miércoles, mié",
    "thursday, thu, thur, thurs, jueves, jue",
    "friday, fri, viernes, vie",
    "saturday, sat, sábado, sáb",
    "sunday, sun, domingo, dom",
)
WEEKDAYS = {name: weekday for weekday, listed in enumerate(_WEEKDAY_NAMES) for name in keys(listed)}
