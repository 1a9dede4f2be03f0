from axe_playwright_python.sync_playwright import Axe

# Preloading has axe inject styles of its own, which the CSP would report as ours.
_OPTIONS = {"resultTypes": ["violations"], "preload": False}


def faults_of(page):
    """What is wrong with the page as it stands: for a screen reader, for the eye, or for a narrow screen."""
    found = Axe().run(page, options=_OPTIONS).response["violations"]
    faults = [
        f"{each['id']}: {each['nodes'][0]['html'][:200]}"
        for each in found
        if each["impact"] in ("serious", "critical")
    ]
    is_too_wide = page.evaluate("document.documentElement.scrollWidth > innerWidth")
    return faults + ["It scrolls sideways."] * is_too_wide
