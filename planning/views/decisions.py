"""The buttons on a plan's pages."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from fleet.access import Request, for_roles
from fleet.forms import back, checked, refusal_as_message
from fleet.language import say
from fleet.models import SUPERVISORS
from fleet.templatetags.figures import euros, signed_euros
from planning.forms import ApprovalForm, OverruleForm, RemedyForm
from planning.models import Plan
from planning.services import approval, overrule, remedies, runs


@for_roles(*SUPERVISORS)
@require_POST
def approve(request: Request, pk: int) -> HttpResponse:
    plan = get_object_or_404(Plan, pk=pk)
    with refusal_as_message(request):
        approval.approve(plan, by=request.user, **checked(ApprovalForm(request.POST)))
        messages.success(request, _("Approved. Pickers and drivers see their work now."))
    return redirect(plan)


@for_roles(*SUPERVISORS)
@require_POST
def reject(request: Request, pk: int) -> HttpResponse:
    plan = get_object_or_404(Plan, pk=pk)
    with refusal_as_message(request):
        approval.reject(plan, by=request.user)
    return redirect(plan)


@for_roles(*SUPERVISORS)
@require_POST
def move(request: Request, pk: int) -> HttpResponse:
    plan = get_object_or_404(Plan, pk=pk)
    cost = plan.total_cost
    with refusal_as_message(request):
        asked = checked(OverruleForm(request.POST))
        overrule.move(plan, asked["target"], asked["to"])
        figures = {"total": euros(plan.total_cost), "change": signed_euros(plan.total_cost - cost)}
        text = _("Moved and pinned. The plan now costs %(total)s (%(change)s).") % figures
        if plan.overtime_boxes:
            text += " " + _("Overtime: %(boxes)d boxes.") % {"boxes": plan.overtime_boxes}
        if plan.misses_a_band:
            text += " " + _("It misses a band.")
        messages.success(request, text)
    return back(request, plan.get_absolute_url())


@for_roles(*SUPERVISORS)
@require_POST
def pin(request: Request, pk: int) -> HttpResponse:
    plan = get_object_or_404(Plan, pk=pk)
    with refusal_as_message(request):
        asked = checked(OverruleForm(request.POST))
        overrule.set_pin(plan, asked["target"], pinned=asked["pinned"])
    return back(request, plan.get_absolute_url())


@for_roles(*SUPERVISORS)
@require_POST
def replan(request: Request, pk: int) -> HttpResponse:
    plan = get_object_or_404(Plan, pk=pk)
    with refusal_as_message(request):
        return redirect(runs.replan_draft(plan, by=request.user))
    return redirect(plan)


@for_roles(*SUPERVISORS)
@require_POST
def remedy(request: Request, pk: int) -> HttpResponse:
    plan = get_object_or_404(Plan, pk=pk)
    with refusal_as_message(request):
        choice = checked(RemedyForm(request.POST))
        run = remedies.apply_remedy(plan, **choice, by=request.user)
        text = plan.shortages[choice["shortage"]]["remedies"][choice["remedy"]]["text"]
        messages.success(request, _("Applied: %(remedy)s") % {"remedy": say(text)})
        return redirect(run)
    return redirect(plan)
