from axe_playwright_python.sync_playwright import Axe

_AXE = Axe().axe_script
# Preloading has axe inject styles of its own, which the CSP would report as ours.
# The faults are picked out in the page: handing axe's whole report over takes longer than making it.
_SERIOUS_FAULTS = """axe.run({resultTypes: ["violations"], preload: false}).then(({violations}) => violations
    .filter(({impact}) => ["serious", "critical"].includes(impact))
    .map(({id, nodes}) => `${id}: ${nodes[0].html.slice(0, 200)}`))"""


def faults_of(page):
    """What is wrong with the page as it stands: for a screen reader, for the eye, or for a narrow screen."""
    page.evaluate(_AXE)
    is_too_wide = page.evaluate("document.documentElement.scrollWidth > innerWidth")
    return page.evaluate(_SERIOUS_FAULTS) + ["It scrolls sideways."] * is_too_wide
