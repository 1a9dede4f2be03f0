"""Markdown tables that are printed row by row, as the figures come in."""

NOTHING = "–"


class Table:
    def __init__(self, title: str, note: str, columns: dict[str, int]) -> None:
        """Columns are given with their widths, which are negative for text that aligns left."""
        self._widths = list(columns.values())
        print(f"\n## {title}\n\n{note}\n")
        self.row(*columns)
        self.row(*("-" * -width if width < 0 else "-" * (width - 1) + ":" for width in self._widths))

    def row(self, *cells: str) -> None:
        padded = (
            cell.ljust(-width) if width < 0 else cell.rjust(width)
            for cell, width in zip(cells, self._widths, strict=True)
        )
        print("|", " | ".join(padded), "|", flush=True)


def seconds(value: float) -> str:
    return f"{value:.2f} s"


def megabytes(size: int) -> str:
    return f"{size / 1e6:,.0f} MB"


def ratio(value: float, base: float, digits: int = 2) -> str:
    return f"{value / base:.{digits}f}×" if base else NOTHING
