"""Shows a scenario in a notebook, as the live page in a frame."""

import html
import json
import os

from . import _engine

_FRAME = '<iframe {source} title="CongestEXP" width="100%" height="640" style="border: 0" allowfullscreen></iframe>'
_SITE = "CONGESTEXP_SITE"


def use_site(address: str) -> None:
    """Has notebooks show the page from a course's site, and not the copy in this package.

    That copy adds several megabytes to the notebook for each scenario that is shown.
    Setting the environment variable CONGESTEXP_SITE does the same.
    """
    os.environ[_SITE] = address


def frame(scenario: _engine.Scenario) -> str:
    if site := os.environ.get(_SITE):
        address = scenario.link(site.split("#")[0]) + "&embed=header&play"
        return _FRAME.format(source=f'src="{html.escape(address)}"')
    if page := _engine.page():
        # A title such as "</script>" must not end the script.
        text = json.dumps(scenario.to_json()).replace("<", r"\u003c")
        page += f"<script>congestexp.load({text}).then(() => congestexp.play())</script>"
        return _FRAME.format(source=f'srcdoc="{html.escape(page)}"')
    return (
        "<p>This package was built without the page. Call <code>congestexp.use_site(address)</code> with your "
        "course's site, or run <code>scripts/build</code> and install the package again.</p>"
    )
