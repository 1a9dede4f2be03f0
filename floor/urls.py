from django.urls import path

from floor.views import app, driver, picker, printing, roster, taps, today

urlpatterns = [
    path("picks/", picker.picks, name="picks"),
    path("picks/find/", picker.find, name="find_pick"),
    path("picks/week/", picker.week, name="my_week"),
    path("trips/", driver.trips, name="trips"),
    path("trips/pay/", driver.my_pay, name="my_pay"),
    path("floor/tap/", taps.tap, name="tap"),
    path("floor/scan/", taps.scan, name="scan"),
    path("floor/seen/", taps.seen, name="seen"),
    path("floor/report/", taps.report_for_the_floor, name="report_for_the_floor"),
    path("b/<code>", taps.box, name="box"),  # Printed on labels: short, and it must never change.
    path("print/labels/", printing.labels, name="labels"),
    path("print/picks/", printing.pick_sheets, name="pick_sheets"),
    path("print/trips/", printing.trip_sheets, name="trip_sheets"),
    path("today/", today.today, name="today"),
    path("today/problems/<int:pk>/settle/", today.settle, name="settle"),
    path("roster/", roster.overview, name="roster"),
    path("roster/<int:pk>/", roster.duties, name="duties"),
    path("roster/absences/<int:pk>/remove/", roster.remove_absence, name="remove_absence"),
    path("manifest.webmanifest", app.manifest, name="manifest"),
    path("service-worker.js", app.service_worker, name="service_worker"),
    path("offline/", app.offline, name="offline"),
]
