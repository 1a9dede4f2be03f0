from django.urls import path

from studies.views import reports, studies

urlpatterns = [
    path("what-if/", studies.studio, name="studio"),
    path("what-if/scenario/", studies.new_scenario, name="new_scenario"),
    path("what-if/compare/", reports.comparison, name="compare"),
    path("what-if/<int:pk>/", studies.study_page, name="study"),
    path("what-if/<int:pk>/cancel/", studies.cancel, name="cancel_study"),
    path("what-if/<int:pk>/delete/", studies.delete, name="delete_study"),
    path("what-if/variants/<int:pk>/problem/", studies.variant_problem, name="variant_problem"),
    path("what-if/variants/<int:pk>/plan/", studies.variant_plan, name="variant_plan"),
    path("history/", reports.history, name="history"),
]
