"""The fixture `browser`, whose tests run in Chromium and in Firefox, and text to try pages with."""

import itertools
import json
import os
import shutil

import pytest

PHONE = """<!DOCTYPE html><link rel="icon" href="data:,"><body style="margin: 0">
<iframe src="{}" width="360" height="640" style="border: 0"></iframe>"""

# For each drawing: its box, and the words and the box of each text. A box is as high as the font.
LABELS = """[...document.querySelectorAll(arguments[0])].map((svg) => [
  svg.getBoundingClientRect().toJSON(),
  [...svg.querySelectorAll("text")].map((t) => [t.textContent, t.getBoundingClientRect().toJSON()])
])"""
# The numbers that begin on one line and end on another.
BROKEN_NUMBERS = r"""
const broken = [], walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
while (walker.nextNode()) {
  const node = walker.currentNode, range = document.createRange();
  if (node.parentNode.closest("script, svg")) continue;
  for (const number of node.data.matchAll(/\d[\d.\/]*\d/g)) {
    range.setStart(node, number.index);
    range.setEnd(node, number.index + number[0].length);
    const lines = [...range.getClientRects()].filter((box) => box.width > 0).map((box) => box.top);
    if (new Set(lines).size > 1) broken.push(number[0]);
  }
}
return broken;"""


def start_chromium(webdriver, _profile):
    from selenium.webdriver.chrome.service import Service

    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not (program and shutil.which("chromedriver")):
        pytest.skip("needs chromium and its driver")
    options = webdriver.ChromeOptions()
    options.binary_location = program
    flags = """headless disable-gpu disable-quic no-first-run disable-background-networking
        disable-component-update disable-sync window-size=1280,900"""
    for flag in flags.split() + ["no-sandbox"] * (os.geteuid() == 0):
        options.add_argument("--" + flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    driver = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
    return driver, lambda: driver.get_log("browser")


def start_firefox(webdriver, profile):
    from marionette import Firefox

    program = shutil.which("firefox-esr")
    if not program:
        pytest.skip("needs firefox-esr")
    firefox = Firefox(program, profile)
    return webdriver.Remote(firefox, options=webdriver.FirefoxOptions()), firefox.new_errors


STARTERS = {"chromium": start_chromium, "firefox": start_firefox}


@pytest.fixture(scope="session", params=STARTERS)
def running_browser(request, tmp_path_factory):
    webdriver = pytest.importorskip("selenium.webdriver", reason="needs selenium")
    driver, new_errors = STARTERS[request.param](webdriver, tmp_path_factory.mktemp("profile"))
    yield driver, new_errors
    driver.quit()


class Browser:
    """Opens the files of the scratch folder. `browser[selector]` is the first such element."""

    def __init__(self, driver, folder):
        self.driver = driver
        self.folder = folder

    def open(self, name, fragment=""):
        self.driver.get((self.folder / name).as_uri() + fragment)

    def open_on_phone(self, name):
        """In a frame, since neither browser makes a window as narrow as a phone."""
        (self.folder / "phone.html").write_text(PHONE.format(name))
        self.open("phone.html")
        self.driver.switch_to.frame(self["iframe"])

    def all(self, selector):
        return self.driver.find_elements("css selector", selector)

    def __getitem__(self, selector):
        return self.all(selector)[0]

    def evaluate(self, expression):
        return self.driver.execute_script("return " + expression)

    def check_labels(self, selector):
        """No text leaves its drawing or lies on another. Returns them all."""
        seen = []
        for frame, labels in self.driver.execute_script("return " + LABELS, selector):
            for text, box in labels:
                assert frame["left"] <= box["left"] and box["right"] <= frame["right"], text
                assert frame["top"] <= box["top"] and box["bottom"] <= frame["bottom"], text
                seen.append(text)
            for (one, a), (other, b) in itertools.combinations(labels, 2):
                beside = a["right"] <= b["left"] or b["right"] <= a["left"]
                # Firefox rounds a box outward, so lines of small text share part of a pixel.
                shared = min(a["bottom"], b["bottom"]) - max(a["top"], b["top"])
                assert beside or shared < 1, (one, other)
        return seen

    def check_fit_on_phone(self):
        assert self.evaluate("document.documentElement.scrollWidth") <= 360
        assert self.driver.execute_script(BROKEN_NUMBERS) == []


@pytest.fixture
def browser(running_browser, gauntlet):
    """An error in a page's script fails the test."""
    driver, new_errors = running_browser
    yield Browser(driver, gauntlet.folder)
    assert new_errors() == []


@pytest.fixture
def hostile_text():
    return "</script><img src=x onerror=alert(1)><!-- \\input{x} $%#_{ ^~& \"é中"


@pytest.fixture
def hostile_game(gauntlet, hostile_text):
    game = json.loads((gauntlet.root / "tests/samples/game-v1.json").read_text())
    game["player"] = game["rules"][0]["name"] = hostile_text
    return gauntlet.write("game.json", json.dumps(game))
