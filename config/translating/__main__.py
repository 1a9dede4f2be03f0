"""Extracts, merges and compiles, and lists what is left to do."""

import sys
from pathlib import Path

from django.conf import settings

from config.translating.catalogue import Catalogue
from config.translating.marked import marked_texts

ROOT = Path(__file__).resolve().parents[2]


def main() -> int:
    settings.configure()  # Django's template parser reads some.
    texts, faults = marked_texts(ROOT), 0
    for path in sorted(ROOT.glob("config/locale/*/LC_MESSAGES/django.po")):
        catalogue = Catalogue(path)
        catalogue.merge(texts)
        catalogue.save()
        for fault in catalogue.faults(texts):
            print(f"{path.relative_to(ROOT)}: {fault}")
            faults += 1
    print(f"{len(texts)} texts, {faults} to do.")
    return 1 if faults else 0


sys.exit(main())
