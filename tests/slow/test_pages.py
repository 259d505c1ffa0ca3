"""The replay page in real browsers."""

import re

import pytest

webdriver = pytest.importorskip("selenium.webdriver", reason="needs selenium")
Keys = webdriver.common.keys.Keys

LONG_GAME = "play --player greedy --delta 1/600".split()


def shapes(browser):
    return browser.evaluate(
        "[...document.querySelectorAll('.shape')].map((s) => s.getAttribute('aria-label'))"
    )


def press(browser, *keys):
    """Sends them to whatever has the focus, and says what has it afterwards."""
    webdriver.ActionChains(browser.driver).send_keys(*keys).perform()
    return browser.evaluate("document.activeElement.id || document.activeElement.tagName")


@pytest.fixture
def long_game(gauntlet):
    assert len(gauntlet.json(*LONG_GAME, "--show", "game.html")["rounds"]) == 216
    return "game.html"


def test_stepping_through_a_game(gauntlet, browser, hostile_game, hostile_text):
    gauntlet("show", hostile_game)
    browser.open("game.html")
    assert browser["h1"].text.endswith(hostile_text) and hostile_text in browser["#rule"].text
    assert not browser.all("img")
    assert set(shapes(browser)) == {
        "just released: 0 to 1", "optimum: 1", "running: 0.25", "running: 1"
    }

    browser["#next"].click()
    assert "wide gap" in browser["#rule"].text and "ratio 1.896" in browser["#score"].text
    assert {"completed: 0.25", "lost: 1", "optimum: 0.999375"} <= set(shapes(browser))
    assert "optimum: 1" not in shapes(browser)

    press(browser, Keys.END)
    assert not browser["#next"].is_enabled()
    browser["#exact"].click()
    assert "2243997/1014800" in browser["#details"].text
    assert browser["caption"].text == "End: the score"
    bar = browser["[aria-label='completed: 1.99...']"]
    webdriver.ActionChains(browser.driver).click(bar).perform()
    assert "267/134" in browser["#details"].text
    assert browser["caption"].text == "Branch 1 (2/3), completed: 1.99..."
    press(browser, Keys.ARROW_LEFT)
    assert browser["#name"].text == "Round 3 of 3."


def test_the_keyboard_reaches_everything_and_is_never_trapped(browser, long_game):
    browser.open(long_game, "#round-100")
    stops = [press(browser, Keys.TAB) for _ in range(8)]
    assert stops == ["first", "back", "next", "last", "slider", "exact", "link", "scroller"]

    # Far enough for the picture to scroll, which draws every shape anew.
    scrolled = browser.evaluate("scroller.scrollLeft")
    assert press(browser, *[Keys.ARROW_UP] * 30, Keys.ENTER) == "scroller"
    assert browser.evaluate("scroller.scrollLeft") < scrolled
    tables = set()
    for _ in range(5):
        press(browser, Keys.ARROW_UP)
        # In one step, since a scroll may draw the shapes anew.
        label = browser.evaluate(
            "document.querySelector('[aria-selected=true]').getAttribute('aria-label')"
        )
        assert browser["caption"].text.lower().endswith(label)
        assert re.search(r": (\d\.\d+)", label)[1] in browser["tbody"].text
        tables.add(browser["tbody"].text)
    assert len(tables) > 1

    assert not re.search(r"\d{25}", browser["#details"].text)
    assert press(browser, Keys.TAB, Keys.ENTER) == "SUMMARY"
    assert re.search(r"\d{25}", browser["#details"].text)

    # Neither a table that closes nor a button that is disabled keeps the focus.
    assert press(browser, Keys.HOME) == "slider"
    browser["#last"].click()
    assert press(browser, Keys.ARROW_LEFT) == "slider"
    assert browser["#name"].text == "Round 216 of 216."
    assert any(shape.startswith("just released") for shape in shapes(browser))
    assert len(shapes(browser)) < 60


def test_a_round_has_a_link_and_back_returns_to_it(gauntlet, browser, long_game):
    browser.open(long_game, "#round-7")
    assert browser["#name"].text == "Round 7 of 216."
    press(browser, *[Keys.ARROW_RIGHT] * 3)
    assert browser["#link"].get_dom_attribute("href") == "#round-10"
    gauntlet.wait_until(lambda: browser.driver.current_url.endswith("#round-10"))
    browser.open(gauntlet.write("other.html", '<!DOCTYPE html><link rel="icon" href="data:,">'))
    browser.driver.back()
    assert browser["#name"].text == "Round 10 of 216."
    for fragment, name in (("#round-9999", "End."), ("#<b>", "Round 1 of 216."), ("#end", "End.")):
        browser.open(long_game, fragment)
        gauntlet.wait_until(lambda: browser["#name"].text == name)


@pytest.mark.parametrize("player", ["greedy", "ran", "1/3*threshold:factor=7 + 2/3*greedy"])
def test_a_phone_shows_the_end_of_a_game(gauntlet, browser, player):
    gauntlet("play", "--player", player, "--show", "game.html")
    browser.open_on_phone("game.html")
    browser["#last"].click()
    assert browser.evaluate("stage.getBoundingClientRect().bottom <= innerHeight")
    labelled = browser.evaluate(
        "[...document.querySelectorAll('.shape text')]"
        ".map((text) => text.parentNode.getAttribute('aria-label').split(':')[0])"
    )
    assert {"optimum", "completed"} <= set(labelled)
    browser["#exact"].click()
    browser.check_fit_on_phone()


def test_many_branches_and_jobs(gauntlet, browser):
    gauntlet("play", "--player", "rounding:step=11/10,branches=16", "--show", "many.html")
    browser.open("many.html")
    assert len(browser.check_labels("#names")) == 18
    browser.open_on_phone("many.html")
    assert "Br. 15 (1/16)" in browser.check_labels("#names")
    gauntlet.write("jobs.csv", "release,deadline,weight,length\n0,3,11,1\n0,1,10,1\n1,2,10,1\n")
    gauntlet("replay", "jobs.csv", "--player", "ran-j", "--show", "jobs.html")
    browser.open("jobs.html", "#step-2")
    assert browser["#name"].text == "Step 2 of 3."
    browser["#last"].click()
    assert shapes(browser).count("completed: job 0: 11") == 2
    assert "ratio 2.818181..." in browser["#score"].text


def test_the_text_of_jobs_has_losses_and_tells_ids_from_weights(gauntlet, browser):
    gauntlet.write("jobs.csv", "release,deadline,weight,length\n0,3,1,1\n0.5,1.5,3,1\n")
    gauntlet("replay", "jobs.csv", "--player", "greedy", "--show", "jobs.html")
    browser.open("jobs.html", "#step-2")
    assert browser["#story"].text == (
        "At time 0.5, job 1 (weight 3) arrives. The player drops job 0 (weight 1) for job 1 "
        "(weight 3). The optimum takes job 1 (weight 3)."
    )
    assert "a job's id, and after the colon its weight" in browser["#help"].text


def test_a_picture_of_ratio_has_both_bounds_and_every_step_adds_up(gauntlet, browser):
    gauntlet("ratio", "--player", "relay:p=1/3", "--threads", 1, "--show", "relay.html")
    browser.open_on_phone("relay.html")
    assert re.fullmatch(
        r"Competitive ratio: at most 2\.666667 \(8/3\) on intervals of length 1 \(proved\), "
        r"and at least 2\.666\d+\.\.\.", browser["#bounds"].text
    )
    steps = browser.evaluate("""Array.from({ length: +slider.max + 1 }, (_, i) => {
      showStep(i);
      return [story.textContent, score.textContent];
    })""")
    assert all("The optimum takes" in story for story, _ in steps[:-1])
    assert any(re.search(r"ranch 1 drops [\d.]+ for", story) for story, _ in steps)
    assert any("no ratio yet, since the optimum waits" in score for _, score in steps)
    assert not any("ratio 0" in score for _, score in steps)
    assert re.search(r"Branch 0 \(1/3\) gains \d.*; branch 1 \(2/3\) gains \d", steps[-1][0])
    assert {"Br. 0 (1/3)", "Br. 1 (2/3)"} <= set(browser.check_labels("#names"))
    browser["#exact"].click()
    browser.evaluate("document.querySelectorAll('details').forEach((it) => it.open = true)")
    browser.check_fit_on_phone()


def test_no_label_loses_a_digit_or_lies_on_another(gauntlet, browser, long_game):
    weights = [325220200 + i for i in range(12)] + [f"7.{i:030}" for i in range(3)] + [10**14 + 1]
    rows = [f"{i},{i + 1},{weight}\n" for i, weight in enumerate(weights)]
    gauntlet.write("a.csv", "release,deadline,weight\n" + "".join(rows))
    player = "1/3001*greedy + 3000/3001*threshold"
    gauntlet("replay", "a.csv", "--player", player, "--save", "a.json", "--show", "a.html")
    for page in ("a.html", long_game):
        browser.open_on_phone(page)
        browser["#last"].click()
        seen = set()
        for left in range(900, 1010, 7):
            browser.evaluate(f"scroller.scrollLeft = {left}, draw()")
            seen.update(browser.check_labels("#canvas, #names"))
        assert len(seen) > 6
    gauntlet("show", "a.json", "--out", "a.svg")
    browser.open(gauntlet.write("still.html", '<link rel="icon" href="data:,">'
                                + gauntlet.read("a.svg")))
    assert {"325220200", "7 + 2e-30"} <= set(browser.check_labels("svg"))
