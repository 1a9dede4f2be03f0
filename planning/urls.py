from django.urls import include, path

from planning.views import decisions, home, incidents, pay, plans, runs

urlpatterns = [
    path("", home.home, name="home"),
    path("set-up/", include("fleet.set_up.urls")),
    path("attention/", home.attention_lists, name="attention"),
    path("incidents/breakdown/", incidents.breakdown, name="breakdown"),
    path("incidents/pickers-missing/", incidents.pickers_missing, name="pickers_missing"),
    path("runs/", runs.run_list, name="runs"),
    path("runs/new/", runs.new_run, name="new_run"),
    path("runs/fit/", runs.fit, name="fit"),
    path("runs/<int:pk>/", runs.run_page, name="run"),
    path("runs/<int:pk>/cancel/", runs.cancel, name="cancel_run"),
    path("runs/<int:pk>/stop/", runs.stop, name="stop_run"),
    path("runs/<int:pk>/problem/", runs.problem_file, name="problem_file"),
    path("plans/<int:pk>/", plans.plan_page, name="plan"),
    path("plans/<int:pk>/file/", plans.plan_file, name="plan_file"),
    path("plans/<int:pk>/workbook/", plans.plan_workbook, name="plan_workbook"),
    path("plans/<int:pk>/csv/<slug:table>/", plans.plan_table, name="plan_table"),
    path("plans/<int:pk>/order/", plans.order_page, name="plan_order"),
    path("plans/<int:pk>/windows/<window_id>/", plans.window_page, name="plan_window"),
    path("plans/<int:pk>/approve/", decisions.approve, name="approve"),
    path("plans/<int:pk>/reject/", decisions.reject, name="reject"),
    path("plans/<int:pk>/move/", decisions.move, name="move"),
    path("plans/<int:pk>/pin/", decisions.pin, name="pin"),
    path("plans/<int:pk>/replan/", decisions.replan, name="replan"),
    path("plans/<int:pk>/remedy/", decisions.remedy, name="remedy"),
    path("pay/", pay.pay, name="pay"),
]
