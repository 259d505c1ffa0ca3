"""A tournament's report and the plots of `tune` in real browsers, and a ranking in real TeX."""

import re
import shutil
import subprocess
from fractions import Fraction

import pytest

HOSTILE = "</script><img src=x onerror=alert(1)><!-- \\input{x} $%#_{ ^~& \"é中"
FAILING = f"exec:false '{HOSTILE}'"


@pytest.fixture
def report(gauntlet, browser):
    def play(players, options, status=0):
        words = [f"--player={player}" for player in players] + options.split()
        gauntlet("tournament", *words, "--threads", 1, "--out", "played", status=status)
        (gauntlet.folder / "played").rename(gauntlet.folder / "moved #1")
        browser.open("moved #1/report.html")

    return play


def texts(browser, selector):
    found = f"[...document.querySelectorAll('{selector}')]"
    return browser.evaluate(found + ".map((element) => element.textContent)")


def follow(gauntlet, browser, link, page):
    link.click()
    gauntlet.wait_until(lambda: browser.driver.current_url.endswith(page) and browser.all("h1"))


def test_the_best_row_leads_to_its_picture_and_back(gauntlet, browser, report):
    report([FAILING, "greedy", "threshold", "relay:p=1/3"], "--adversary ratio", status=3)
    assert browser["table"].get_attribute("id") == "ranking"
    best = texts(browser, "#ranking tbody tr:first-child td")
    assert best[:2] == ["1", "relay:p=1/3"] and best[4].startswith("2.666667 (8/3)")
    assert "on intervals of length 1" in best[4]
    assert "proved at most 2.666667 (8/3) on intervals of length 1" in browser["#results"].text
    assert not browser.all("img") and HOSTILE in browser["#ranking tbody tr:last-child"].text

    follow(gauntlet, browser, browser["#ranking tbody a"], "pictures/000004.html")
    assert "relay:p=1/3" in browser["h1"].text and browser.all(".shape")
    assert "at most 2.666667 (8/3)" in browser["#bounds"].text
    assert "at least " + best[2] in browser["#bounds"].text

    follow(gauntlet, browser, browser["#report"], "report.html")
    assert texts(browser, "#ranking tbody tr:first-child td") == best
    follow(gauntlet, browser, browser["#results tbody a"], "pictures/000002.html")
    assert "greedy" in browser["h1"].text and "unbounded" in browser["#bounds"].text


def test_numbers_sort_by_value_and_the_order_is_remembered(gauntlet, browser, report):
    report([FAILING, "ran:p=1/10..1/2"], "--adversary fpz", status=3)

    def sorted_by(table, column):
        browser[f"#{table} th:nth-child({column}) button"].click()
        return texts(browser, f"#{table} td:nth-child(2)")

    players = [f"ran:p={p}" for p in ("1/10", "1/5", "3/10", "2/5", "1/2")]
    for table, ratio in (("results", 6), ("ranking", 3)):
        assert sorted_by(table, ratio) == players[::-1] + [FAILING]
        assert sorted_by(table, ratio) == players + [FAILING]
        assert sorted_by(table, 2) == [FAILING] + players

    def orders():
        return [texts(browser, f"#{table} td:nth-child(2)") for table in ("ranking", "results")]

    chosen = [players[::-1] + [FAILING], [FAILING] + players]
    assert sorted_by("ranking", 2) == chosen[0]
    browser.driver.refresh()
    assert orders() == chosen
    follow(gauntlet, browser, browser["#results tbody a"], "pictures/000002.html")
    follow(gauntlet, browser, browser["#report"], "report.html")
    assert orders() == chosen
    assert texts(browser, "#ranking [aria-sort=descending]") == ["Player"]


def test_coinciding_points_can_each_be_read_and_opened(gauntlet, browser, report):
    report(["ran:p=1/10..1/2"], "--adversary fpz --adversary doubling --adversary ratio")
    assert "known worst case" in browser["figure"].text
    dashes = [path.get_attribute("stroke-dasharray") for path in browser.all(".curve")[:4]]
    assert len(set(dashes)) == 4
    seen = browser.evaluate("""(() => {
      const point = document.querySelector(".point"), titles = new Set();
      point.scrollIntoView({ block: "center" });
      const box = point.getBoundingClientRect();
      for (let x = box.left; x < box.right; x++)
        for (let y = box.top; y < box.bottom; y++)
          titles.add(document.elementFromPoint(x, y).closest(".point")?.textContent ?? "");
      return [...titles];
    })()""")
    assert set(seen) - {""} == {
        "ran:p=1/10 against fpz, delta 0.01: ratio 10 in game 1",
        "ran:p=1/10 against doubling, delta 0.01: ratio 10 in game 2",
        "ran:p=1/10 against ratio: ratio 10 in game 3",
        "ran:p=1/10: proved at most 10 on intervals of length 1",
    }
    follow(gauntlet, browser, browser.all("a.point path")[-1], "pictures/000015.html")


def test_ticks_are_round_and_no_label_hides_another(gauntlet, browser, report):
    long_name = "W" * 70 + "=<b>&_%.py"
    shutil.copy(gauntlet.root / "examples/python/cautious.py", gauntlet.folder / long_name)
    players = ["rounding:branches=1..3", "ran:p=1e-9..1/2", "ran:p=0.4999997..1/2", long_name]
    report(players, "--steps 2 --adversary doubling --delta 1/3 --delta 1/17 --delta 1/40")
    assert texts(browser, "figure:first-of-type .x-ticks text") == ["1", "2", "3"]
    assert texts(browser, "figure:last-of-type .x-ticks text") == ["0.05", "0.1", "0.2"]
    assert {"100", "10000"} <= set(texts(browser, "figure:nth-of-type(2) .y-ticks text"))
    close = texts(browser, "figure:nth-of-type(3) .x-ticks text")
    assert len(set(close)) == len(close) >= 3
    assert all(re.fullmatch(r"0\.5|0\.499999\d5?", tick) for tick in close)

    assert "ratio" in browser.check_labels("figure > svg")

    browser.open_on_phone("moved%20%231/report.html")
    browser.check_fit_on_phone()


def test_the_plots_of_tune_mark_the_best_round_safely_and_fit_a_phone(gauntlet, browser):
    spec = "threshold:factor=3/2..4:1/2"
    tried = gauntlet.json("tune", "--player", spec, "--threads", 1, "--show", "k.html")["tried"]
    browser.open_on_phone("k.html")
    browser.check_fit_on_phone()
    assert "at most 4 on intervals of length 1 (proved), and at least 3." in browser["#bounds"].text
    assert "the best found: factor = 2" in browser.check_labels("figure > svg")
    under_highlight = browser.evaluate("""(() => {
      const box = document.querySelector(".highlight").getBoundingClientRect();
      return document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2)
        .closest(".point").textContent;
    })()""")
    assert under_highlight.startswith("threshold:factor=2: at most 4 on")

    tips = dict(tip.split(": ") for tip in texts(browser, ".point title"))
    assert tips["threshold:factor=4"].startswith("at most 5.333334 (16/3) on")
    for one in tried:
        shown = re.fullmatch(r"at most (\S+) .* at least (\d+\.\d+)\.*", tips[one["player"]])
        assert Fraction(shown[1]) >= Fraction(one["upper"])
        assert Fraction(shown[2]) <= Fraction(one["lower"])


@pytest.mark.parametrize("packages, fits", [("booktabs", False), ("booktabs,graphicx", True)])
def test_the_ranking_compiles_with_booktabs(gauntlet, packages, fits):
    players = [f"--player={player}" for player in (FAILING, "greedy", "relay:p=1/3")]
    gauntlet("tournament", *players, "--adversary", "ratio", "--out", "out", status=3)
    gauntlet.write("paper.tex", r"""\documentclass{article}\usepackage{%s}
        \begin{document}\input{out/ranking.tex}\end{document}""" % packages)
    command = ["pdflatex", "-halt-on-error", "-no-shell-escape", "paper"]
    subprocess.run(command, cwd=gauntlet.folder, check=True, stdin=subprocess.DEVNULL)
    log = (gauntlet.folder / "paper.log").read_text("latin-1")
    assert "Missing character" not in log and ("Overfull" not in log) == fits
    rows = [line.split(" & ") for line in gauntlet.read("out/ranking.tex").splitlines()]
    rows = [row for row in rows if len(row) > 1]
    assert [len(row) for row in rows] == [6] * 4
    assert rows[3][1].startswith(r"\parbox")
    assert rows[1][:2] == ["1", r"\texttt{relay:p=1/3}"] and rows[2][2] == "unbounded"
