from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from django.utils.translation import gettext as _

from fleet.errors import Refused
from fleet.sheets.findings import FaultyFile


@contextmanager
def opened(path: Path) -> Iterator[IO[bytes]]:
    """Whatever is refused meanwhile names the file."""
    try:
        with path.open("rb") as file:
            yield file
    except OSError as error:
        raise Refused(f"{path}: {error.strerror}.") from error
    except Refused as refusal:
        details = refusal.details
        if isinstance(refusal, FaultyFile) and refusal.date_question:
            details.append(
                _("Add --date-order dmy if the day comes first, or --date-order mdy if the month does.")
            )
        raise Refused(f"{path}: {refusal.message}", {"file": details}) from refusal
