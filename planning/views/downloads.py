"""Files, for the pages and the API."""

from django.http import HttpResponse
from django.utils.http import content_disposition_header

from planning.models import Plan, Run


def download(content: bytes, name: str, content_type: str = "application/json") -> HttpResponse:
    disposition = content_disposition_header(as_attachment=True, filename=name)
    return HttpResponse(content, content_type, headers={"Content-Disposition": disposition})


def problem_download(run: Run) -> HttpResponse:
    return download(run.problem_file.content, f"run-{run.pk}-problem.json")


def plan_download(plan: Plan) -> HttpResponse:
    return download(plan.file.content, f"plan-{plan.pk}.json")
