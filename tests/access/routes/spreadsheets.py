from tests.access.roles import SUPERVISORS

ADMINS = {"admin"}

ROUTES = {
    "set_up_sheet": ("GET POST", ADMINS, "set_up_kind"),
    "set_up_export": ("GET", ADMINS, "set_up_kind", "sheet_suffix"),
    "set_up_template": ("GET", ADMINS, "set_up_kind", "sheet_suffix"),
    "plan_workbook": ("GET", SUPERVISORS, "plan"),
    "plan_table": ("GET", SUPERVISORS, "plan", "plan_table"),
    "api:plan-workbook": ("GET", SUPERVISORS, "plan"),
    "api:plan-csv": ("GET", SUPERVISORS, "plan", "plan_table"),
}


def arguments(values):
    return {"set_up_kind": "trucks", "sheet_suffix": "csv", "plan_table": "trips"}
