from typing import Any

from django import template

from studies.analysis.report import Exhibit, Style
from studies.charts import bar_chart, line_chart

register = template.Library()


@register.inclusion_tag("studies/exhibit.html")
def show_exhibit(exhibit: Exhibit) -> dict[str, Any]:
    headings, rows = exhibit.text_table()
    context: dict[str, Any] = {"exhibit": exhibit, "headings": headings, "rows": rows}
    if chart := exhibit.chart:
        if chart.style is Style.LINES:
            context["lines"] = line_chart(exhibit, chart)
        else:
            context["bars"] = bar_chart(exhibit, chart)
    return context
