"""Files, for the pages and the API."""

from django.http import Http404, HttpResponse
from django.utils.http import content_disposition_header

from fleet.sheets import writing
from planning.models import Plan, Run
from planning.services.plan_sheets import TABLES


def download(content: bytes, name: str, content_type: str = "application/json") -> HttpResponse:
    disposition = content_disposition_header(as_attachment=True, filename=name)
    return HttpResponse(content, content_type, headers={"Content-Disposition": disposition})


def problem_download(run: Run) -> HttpResponse:
    return download(run.problem_file.content, f"run-{run.pk}-problem.json")


def plan_download(plan: Plan) -> HttpResponse:
    return download(plan.file.content, f"plan-{plan.pk}.json")


def workbook_download(plan: Plan) -> HttpResponse:
    return writing.download(
        f"plan-{plan.pk}.xlsx", {str(title): rows(plan) for title, rows in TABLES.values()}
    )


def table_download(plan: Plan, table: str) -> HttpResponse:
    if table not in TABLES:
        raise Http404
    return writing.download(f"plan-{plan.pk}-{table}.csv", {table: TABLES[table].rows(plan)})
