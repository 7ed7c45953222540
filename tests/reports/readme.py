"""The README's table and picture. `python -m tests.reports.readme` renews both."""

import io
import re
from functools import cache
from pathlib import Path

from PIL import Image

from exactfuzzy import Derivation, read_audit, report
from exactfuzzy.render.audits.report import audit_index
from tests.reports.programs import chromium

ROOT = Path(__file__).parents[2]
README = ROOT / "README.md"
PICTURE = ROOT / "docs" / "images" / "audit.png"
PICTURE_SHOWS = "The top of an audit's HTML report: summary, conclusions and two root errors"
EXAMPLES = ROOT / "examples"
AUDITS = sorted(EXAMPLES.glob("*.toml"))
BETWEEN_MARKERS = re.compile(r"(?<=<!-- findings -->\n).*?(?=<!-- findings -->)", re.DOTALL)


@cache
def audited(path):
    return read_audit(path).run()


def findings_block():
    index = audit_index([audited(path) for path in AUDITS])
    table = report(Derivation(steps=[index]), "md")
    return f"\n![{PICTURE_SHOWS}]({PICTURE.relative_to(ROOT).as_posix()})\n\n{table}\n"


def picture():
    """The top of an audit's page, down to its second root error."""
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 900, "height": 1600}, device_scale_factor=1.5)
        page.set_content(report(audited(EXAMPLES / "solaiappan-2014.toml"), "html"))
        last = page.locator(".error").nth(1).bounding_box()
        area = {"x": 0, "y": 0, "width": 900, "height": last["y"] + last["height"] + 12}
        return Image.open(io.BytesIO(page.screenshot(clip=area)))


if __name__ == "__main__":
    text = README.read_text(encoding="utf-8")
    README.write_text(BETWEEN_MARKERS.sub(lambda _: findings_block(), text), encoding="utf-8")
    picture().quantize(128, Image.Quantize.FASTOCTREE).save(PICTURE, optimize=True)
