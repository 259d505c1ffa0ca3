"""Reads a written proof as a referee would, and follows games by its tables alone."""

import re
from fractions import Fraction


def value(formula, values):
    code = re.sub(r"(?<![\w/])(\d+(?:/\d+)?)( (?=[^\W\d]))?",
                  lambda found: f"Fraction('{found[1]}')" + "*" * bool(found[2]), formula)
    code = code.replace("≤", "<=").replace(" = ", " == ")
    return eval(f"({code})", {"Fraction": Fraction}, values)


def holds(conditions, values):
    return not conditions or all(value(conditions + ",", values))


def table(text, number):
    heads, *lines = re.search(rf"^Table {number}\. .*?\n\n(.*?)(\n\n|\n\Z)", text, re.S | re.M)[
        1].splitlines()
    starts = [found.start() for found in re.finditer(r"(?<!\S)(?<!\S )\S", heads)]
    cells = [[line[a:b].strip() for a, b in zip(starts, [*starts[1:], None])]
             for line in (heads, *lines)]
    return [dict(zip(cells[0], line)) for line in cells[1:]]


class Proof:
    def __init__(self, text):
        words = " ".join(text.split())
        self.ratio = Fraction(re.search(r"ratio of at most (\S+):", words)[1])
        self.coin = [*map(Fraction, re.findall(r"with probability ([\d/]+)", words))] or [1]
        period = re.search(r"latest multiple of (\d+)", words)
        self.period = period and int(period[1])
        self.has_instants = "the passing of time" in words
        self.rows = {row["Row"]: row for row in table(text, 1)}
        self.lines = {row: [] for row in self.rows}
        row = None
        for line in table(text, 2):
            row = line["Row"] or row
            if line["Event"]:
                self.lines[row].append({**line, False: [], True: []})
            self.lines[row][-1][False].append(line["Next row"])
            self.lines[row][-1][True].append(line["Next row if the schedule takes it"])


class Game:
    """Asserts after each event that the row which the proof names does hold."""

    def __init__(self, proof, function=None):
        """With a weight function, the proof's w is a length."""
        self.proof, self.row = proof, "(1)"
        self.weigh = function or (lambda weight: weight)
        self.values = {**dict.fromkeys("tTemM", Fraction(0)), "f": function}
        self.running = set()
        self.scheduled = self.gain = 0
        self.rows_seen = set()

    def check(self):
        row = self.proof.rows[self.row]
        self.rows_seen.add(self.row)
        assert {*map(int, re.findall(r"\d+", row["Running"]))} == self.running
        assert holds(row["Conditions"], self.values), (row, self.values)
        lead = self.scheduled - self.proof.ratio * self.gain
        assert lead <= value(row["Lead at most"], self.values), (row, self.values)

    def step(self, event, is_scheduled=False):
        """Returns the branches that take an offer."""
        lines = [line for line in self.proof.lines[self.row]
                 if line["Event"].partition(", ")[0] == event
                 if any(holds(guard, self.values)
                        for guard in line["Event"].partition(", ")[2].split("; or "))]
        if not lines:
            assert not is_scheduled and not event.endswith("completes"), (self.row, event)
            return []
        assert len({line["The player"] for line in lines}) == 1
        sequels = [re.fullmatch(r"(?:if (.*): )?(\(\d+\)) ?(.*)", text)
                   for text in lines[0][is_scheduled] if text]
        (sequel,) = [found for found in sequels if holds(found[1], self.values)]
        assert holds(sequel[3], self.values)
        self.row = sequel[2]
        answer = lines[0]["The player"]
        self.values.update({letter: value(formula, self.values)
                            for letter, formula in re.findall(r"(\w+) := ([^;]+)", answer)})
        takers = re.match(r"([\d, ]+) take", answer)
        return [*map(int, takers[1].split(","))] if takers else []

    def wait_until(self, time):
        values, period = self.values, self.proof.period
        while True:
            due = [(values[f"d{branch}"], branch) for branch in self.running]
            now, branch = min([*due, (values["T"] + period, -1)] if period else due,
                              default=(time + 1, None))
            if min(now, time) > values["t"]:
                if self.proof.has_instants:
                    self.step("time passes")
                values["t"] = min(now, time)
                values["e"] = max(values["e"], values["t"])
                values["m"] = values["M"] = max(values["M"], values["t"])
                self.check()
            if now > time:
                return
            self.step("T moves on" if branch < 0 else f"{branch} completes")
            if branch < 0:
                values["T"] = now
            else:
                self.running.remove(branch)
                self.gain += self.proof.coin[branch] * self.weigh(values[f"w{branch}"])
            self.check()

    def offer(self, release, deadline, weight, is_wanted):
        self.wait_until(release)
        values = self.values
        values.update(d=deadline, w=deadline - release if values["f"] else weight)
        is_scheduled = is_wanted and values["e"] == release
        for branch in self.step("offer", is_scheduled):
            self.running.add(branch)
            values.update({f"w{branch}": values["w"], f"d{branch}": deadline})
        if is_scheduled:
            self.scheduled += weight
            values["e"] = deadline
        values["M"] = max(values["M"], deadline)
        self.check()
