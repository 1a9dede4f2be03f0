from tests.access.roles import SUPERVISORS

ROUTES = {
    "picks": ("GET", {"picker"}),
    "trips": ("GET", {"driver"}),
    "report_pick": ("POST", SUPERVISORS | {"picker"}),
    "report_stop": ("POST", SUPERVISORS | {"driver"}),
    "api:my-picks": ("GET", {"picker"}),
    "api:my-trips": ("GET", {"driver"}),
    "api:pick-reports": ("POST", SUPERVISORS | {"picker"}),
    "api:stop-reports": ("POST", SUPERVISORS | {"driver"}),
}
