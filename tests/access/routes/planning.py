from tests.access.roles import ORDER_TAKERS, SUPERVISORS, USERS

ROUTES = {
    "home": ("GET", USERS),
    "attention": ("GET", SUPERVISORS),
    "breakdown": ("GET POST", SUPERVISORS),
    "pickers_missing": ("GET POST", SUPERVISORS),
    "pay": ("GET", SUPERVISORS),
    "runs": ("GET", SUPERVISORS),
    "new_run": ("GET POST", SUPERVISORS),
    "fit": ("POST", SUPERVISORS),
    "run": ("GET", SUPERVISORS, "run"),
    "cancel_run": ("POST", SUPERVISORS, "run"),
    "stop_run": ("POST", SUPERVISORS, "run"),
    "problem_file": ("GET", SUPERVISORS, "run"),
    "plan": ("GET", SUPERVISORS, "plan"),
    "plan_file": ("GET", SUPERVISORS, "plan"),
    "plan_order": ("GET", SUPERVISORS, "plan"),
    "plan_window": ("GET", SUPERVISORS, "plan", "window"),
    **dict.fromkeys(["approve", "reject", "move", "pin", "replan", "remedy"], ("POST", SUPERVISORS, "plan")),
    "api:slots": ("GET", ORDER_TAKERS),
    "api:run-list": ("GET POST", SUPERVISORS),
    "api:run-fit": ("POST", SUPERVISORS),
    "api:run-detail": ("GET", SUPERVISORS, "run"),
    "api:run-problem": ("GET", SUPERVISORS, "run"),
    "api:run-cancel": ("POST", SUPERVISORS, "run"),
    "api:run-stop": ("POST", SUPERVISORS, "run"),
    "api:plan-list": ("GET", SUPERVISORS),
    "api:plan-detail": ("GET", SUPERVISORS, "plan"),
    "api:plan-file": ("GET", SUPERVISORS, "plan"),
    **{
        f"api:plan-{action}": ("POST", SUPERVISORS, "plan")
        for action in ("approve", "reject", "move", "pin", "replan", "remedy")
    },
    "api:attention": ("GET", SUPERVISORS),
    "api:breakdown": ("POST", SUPERVISORS),
    "api:pickers-missing": ("POST", SUPERVISORS),
    "api:pay": ("GET", SUPERVISORS),
}
