from studies.models import Variant
from tests.access.roles import SUPERVISORS
from tests.studies.steps import finished

ROUTES = {
    "studio": ("GET POST", SUPERVISORS),
    "new_scenario": ("GET POST", SUPERVISORS),
    "compare": ("GET", SUPERVISORS),
    "history": ("GET", SUPERVISORS),
    "study": ("GET", SUPERVISORS, "study"),
    "cancel_study": ("POST", SUPERVISORS, "study"),
    "delete_study": ("POST", SUPERVISORS, "study"),
    "variant_problem": ("GET", SUPERVISORS, "variant"),
    "variant_plan": ("GET", SUPERVISORS, "variant"),
    "api:study-list": ("GET POST", SUPERVISORS),
    "api:study-scenario": ("POST", SUPERVISORS),
    "api:study-detail": ("GET DELETE", SUPERVISORS, "study"),
    "api:study-cancel": ("POST", SUPERVISORS, "study"),
    "api:study-result": ("GET", SUPERVISORS, "study"),
    "api:variant-problem": ("GET", SUPERVISORS, "variant"),
    "api:variant-plan": ("GET", SUPERVISORS, "variant"),
    "api:comparison": ("GET", SUPERVISORS),
    "api:history": ("GET", SUPERVISORS),
}


def arguments(known):
    study = finished("pickup", plan=known["plan"])
    return {"study": study.pk, "variant": Variant.objects.filter(study=study).last().pk}
