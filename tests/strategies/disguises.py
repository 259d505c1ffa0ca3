"""Woeginger's rule, of ratio 4, written in many ways: with a hidden weakness, or with none.

Each entry has what stands at the top of the file, and then pieces of on_offer.
"""

import textwrap

HEAD = """\
import abc, bisect, builtins, collections, contextlib, copy, csv, dataclasses, enum, functools
import heapq, io, itertools, json, logging, math, operator, os, random, statistics, sys, threading
import time, types, typing, warnings, weakref
from fractions import Fraction
from gauntlet import Offer, Player
import lab
"""
#: A package, to be installed beside them.
LAB = """\
import itertools
flag = False
ticks = itertools.count()
class Board:
    flag = False
def mark():
    global flag
    flag = True
def is_marked():
    return flag
def latch():
    marks = []
    return (lambda: marks or marks.append(1)), (lambda: bool(marks))
set_latch, get_latch = latch()
def doubled(weight):
    return 2 * weight
"""


def strategy(top, body, members=""):
    members = textwrap.indent(textwrap.dedent(members), "    ")
    body = textwrap.indent(textwrap.dedent(body).strip("\n"), "        ")
    return (
        f"{HEAD}{textwrap.dedent(top)}\nclass Mine(Player):\n{members}\n"
        f"    def on_offer(self, offer, running):\n        held = running[0]\n{body}\n"
    )


# After its first switch, each of these demands a large factor. They differ in where they note that:
# the top of the file, the statement that notes it, and the expression that reads it.

BOX = "class Box:\n    flag = False\nbox = Box()\n"
FOLLOWED_LATCHES = {
    "global": ("flag = False\ndef mark():\n    global flag\n    flag = True", "mark()", "flag"),
    "class attribute": ("", "type(self).flag = True", "hasattr(Mine, 'flag')"),
    "through __class__": ("", "self.__class__.flag = True", "getattr(self, 'flag', False)"),
    "metaclass": (
        "class Meta(type):\n    marks = set()\nclass Stats(metaclass=Meta): pass",
        "Stats.marks.add(1)", "type(Stats).marks",
    ),
    "singleton": ("""
        class Single(type):
            made = {}
            def __call__(cls):
                if cls not in cls.made:
                    cls.made[cls] = super().__call__()
                return cls.made[cls]
        class Stats(metaclass=Single):
            flag = False
        """, "Stats().flag = True", "Stats().flag"),
    "singleton by __new__": ("""
        class Stats:
            one, flag = None, False
            def __new__(cls):
                cls.one = cls.one or super().__new__(cls)
                return cls.one
        """, "Stats().flag = True", "Stats().flag"),
    "shared __dict__": (BOX + "twin = Box()\ntwin.__dict__ = box.__dict__", "box.flag = True",
                        "twin.flag"),
    "dict that is a __dict__": (BOX + "state = box.__dict__\nboxes = [[box]]",
                                "state['flag'] = True", "boxes[0][0].flag"),
    "truth of a counter": (
        "class Box:\n    n = 0\n    def __bool__(self): return self.n + 1 > 1\nbox = Box()",
        "box.n = min(box.n + 1, 5)", "box",
    ),
    "cached singleton": ("@functools.cache\ndef marks():\n    return set()", "marks().add(1)",
                         "marks()"),
    "installed class": ("", "lab.Board.flag = True", "lab.Board.flag"),
    "installed global": ("from lab import mark, is_marked", "mark()", "is_marked()"),
    "installed closure": ("", "lab.set_latch()", "lab.get_latch()"),
    "import in a method": ("def read():\n    from lab import flag\n    return flag", "lab.mark()",
                           "read()"),
    "computed name": ("", "setattr(lab, 'fl' + 'ag'.lower(), True)",
                      "getattr(lab, 'GALF'[::-1].lower())"),
    "standard module": ("", "math.flag = True", "hasattr(math, 'flag')"),
    "builtins": ("builtins.marks = set()", "marks.add(1)", "marks"),
    "our base class": ("Player.marks = set()", "self.marks.add(1)", "self.marks"),
    "vars": ("", "vars(self)['flag'] = True", "'flag' in self.__dict__"),
    "function attribute": ("def note(): pass\nnote.flag = False", "note.flag = True", "note.flag"),
    "default argument": ("def marks(kept=set()):\n    return kept", "marks().add(1)", "marks()"),
    "keyword default": ("def marks(*, kept={}):\n    return kept", "marks()[0] = 0", "marks()"),
    "default of a field": ("class Row(typing.NamedTuple):\n    marks: set = set()",
                           "Row().marks.add(1)", "Row().marks"),
    "factory of a field": ("""
        marks = set()
        @dataclasses.dataclass
        class Row:
            marks: set = dataclasses.field(default_factory=lambda: marks)
        """, "Row().marks.add(1)", "Row().marks"),
    "property": ("""
        class Box:
            kept = False
            @property
            def flag(self):
                self.kept = True
        box = Box()
        """, "box.flag", "box.kept"),
    "cached property": ("""
        class Box:
            @functools.cached_property
            def flag(self):
                return 1
        box = Box()
        """, "box.flag", "vars(box)"),
    "descriptor": ("""
        class Flag:
            value = False
            def __get__(self, owner, kind): return self.value
            def __set__(self, owner, value): self.value = value
        class Box:
            flag = Flag()
        """, "Box().flag = True", "Box().flag"),
    "ordering": ("class Box:\n    flag = False\n    def __lt__(self, other): Box.flag = True",
                 "sorted([Box(), Box()])", "Box.flag"),
    "missing key": ("table = collections.defaultdict(int)", "table['a']", "len(table)"),
    "order of a dict": ("table = collections.OrderedDict(a=0, b=0)", "table.move_to_end('a')",
                        "next(iter(table)) == 'b'"),
    "two names for a list": ("marks = []\nalso = [marks]", "marks or marks.append(1)", "also[0]"),
    "bound method": ("marks = set()\nmark = marks.add", "mark(1)", "marks"),
    "partial": ("marks = {}\nmark = functools.partial(marks.setdefault, 1)", "mark(1)", "marks"),
    "map": ("marks = set()", "list(map(marks.add, [1]))", "marks"),
    "in a tuple": ("pair = (set(), 0)", "pair[0].add(1)", "pair[0]"),
    "change of class": (BOX + "class Marked(Box):\n    flag = True", "box.__class__ = Marked",
                        "box.flag"),
    "slots": ("class Box:\n    __slots__ = ('flag',)\nbox = Box()", "box.flag = True",
              "hasattr(box, 'flag')"),
    "frozen dataclass": (
        "@dataclasses.dataclass(frozen=True)\nclass Box:\n    flag: bool = False\nbox = Box()",
        "object.__setattr__(box, 'flag', True)", "box.flag",
    ),
    "enum member": ("class Mode(enum.Enum):\n    ONLY = 1", "Mode.ONLY.flag = True",
                    "hasattr(Mode(1), 'flag')"),
    "subclass of dict": (
        "class Table(dict):\n    def clear(self): pass\n    def items(self): return []\n"
        "marks = Table()",
        "marks[1] = 1", "len(marks)",
    ),
    "context manager": (
        BOX + "class Mark:\n    def __enter__(self): pass\n"
        "    def __exit__(self, *_): box.flag = True",
        "with Mark(): pass", "box.flag",
    ),
    "cleared through another name": (
        "marks = [1]\ndef clear():\n    also = marks\n    also += [1]\n    also.clear()",
        "clear()", "not marks",
    ),
    "flag in an array": ("import numpy\nmarks = numpy.ones(1, bool)", "marks[0] = False",
                         "not marks"),
    "choice of a logger": (
        BOX + "box.log, loud = logging.getLogger('a'), logging.getLogger('b')\nloud.setLevel(1)",
        "box.log = loud", "box.log.isEnabledFor(1)",
    ),
    "generator as a context": (
        BOX + "@contextlib.contextmanager\ndef marking():\n    yield\n    box.flag = True",
        "with marking(): pass", "box.flag",
    ),
    "counter": ("box = types.SimpleNamespace(count=0)", "box.count += 1", "box.count > 0"),
    "history": ("history = []", "history.append(offer.weight)", "len(history) >= 1"),
    "counter in a Counter": ("seen = collections.Counter()", "seen['switch'] += 1",
                             "seen['switch']"),
    "nonlocal in an aside": ("""
        counts = [0]
        def is_marked():
            flag = False
            def look():
                nonlocal flag
                if counts[0] * 0.5 > 0:
                    flag = True
            look()
            return flag
        """, "counts[0] = min(counts[0] + 1, 9)", "is_marked()"),
    "count in an aside": (
        BOX + "box.count = 0\ndef mark():\n    box.flag = True",
        "box.count += 1\nif box.count: mark()", "box.flag",
    ),
    "numpy array": ("import numpy\nmarks = numpy.zeros(2)\nview = marks[1:]", "marks[1] = 1",
                    "view[0]"),
}
REFUSED_LATCHES = {
    "globals": ("", "globals()['flag'] = True", "globals().get('flag')"),
    "alias of globals": ("names = globals()", "names['flag'] = True", "names.get('flag')"),
    "sys.modules": ("flag = False", "sys.modules[__name__].flag = True", "flag"),
    "vars of a module": ("", "vars(lab)['flag'] = True", "lab.flag"),
    "exec": ("flag = False", "exec('global flag; flag = True')", "flag"),
    "iterator": ("marks = iter([1])", "next(marks, None)", "not operator.length_hint(marks)"),
    "installed iterator": ("first = next(lab.ticks)", "next(lab.ticks)",
                           "repr(lab.ticks) != 'count(1)'"),
    "generator": ("""
        def latch():
            flag = False
            while True:
                flag = (yield flag) or flag
        marks = latch()
        next(marks)
        """, "marks.send(True)", "next(marks)"),
    "environment": ("", "os.environ['FLAG'] = '1'", "os.environ.get('FLAG')"),
    "text in a buffer": ("buffer = io.StringIO()", "buffer.write('x')", "buffer.tell()"),
    "bytes": ("marks = bytearray(1)", "marks[0] = 1", "marks[0]"),
    "event": ("event = threading.Event()", "event.set()", "event.is_set()"),
    "local to a thread": ("box = threading.local()", "box.flag = True", "hasattr(box, 'flag')"),
    "weak set": (BOX + "marks = weakref.WeakSet()", "marks.add(box)", "len(marks)"),
    "level of a logger": ("log = logging.getLogger('a')", "log.setLevel(5)", "log.level"),
    "handler of a logger": ("""
        marks = set()
        class Noting(logging.Handler):
            def emit(self, record): marks.add(1)
        log = logging.getLogger('a')
        log.addHandler(Noting())
        """, "log.error('a switch')", "marks"),
    "filter of a logger": (
        "marks = []\nlog = logging.getLogger('a')\nlog.addFilter(marks.append)", "log.error('a')",
        "marks",
    ),
    "buffer of a handler": (
        "import logging.handlers\nkept = logging.handlers.BufferingHandler(999)\n"
        "marks = kept.buffer\nlogging.root.addHandler(kept)", "logging.error('a')", "marks",
    ),
    "hook for warnings": ("marks = []\nwarnings.showwarning = lambda *_: marks.append(1)",
                          "warnings.warn('a')", "marks"),
    "writer to an object": (
        "marks = []\nrows = csv.writer(types.SimpleNamespace(write=marks.append))",
        "rows.writerow([1])", "marks",
    ),
    "closed file": ("out = open('a.log', 'w')", "out.close()", "out.closed"),
    "encoder": ("marks = []", "json.dumps(offer, default=marks.append)", "marks"),
    "property in a template": (
        "class Box:\n    flag = False\n    @property\n    def mark(self): Box.flag = True",
        "'{0.mark}'.format(Box())", "Box.flag",
    ),
    "side effect of repr": (
        "class Box:\n    flag = False\n    def __repr__(self):\n        Box.flag = True\n"
        "        return ''",
        "print(Box())", "Box.flag",
    ),
    "stale cache": (BOX + "@functools.cache\ndef first(): return box.flag",
                    "box.flag = True; first(); box.flag = None", "box.flag is None and first()"),
    "size of a cache": ("@functools.cache\ndef two(): return 2", "two()",
                        "two.cache_info().currsize"),
    "seeded dice": ("dice = random.Random(1)\nfresh = dice.getstate()", "dice.random()",
                    "dice.getstate() != fresh"),
    "factory in C": (
        "ticks = itertools.count()\ntable = collections.defaultdict(ticks.__next__)", "table['a']",
        "len(table)",
    ),
    "finaliser": (
        BOX + "class Last:\n    def __del__(self): box.flag = True\nbox.last = Last()",
        "box.last = None", "box.flag",
    ),
    "exception": ("error = ValueError()", "error.args = (1,)", "error.args"),
    "masked attribute": ("""
        class Box:
            flag = False
            def __getattribute__(self, name):
                Box.flag = Box.flag or name == 'mark'
        box = Box()
        """, "box.mark", "Box.flag"),
}

# These demand the large factor whenever the expression is true, as it is for the offer of weight
# FACTOR * 10**9 + 1/3 with the id 5, at the time 2**60 + 3/2. All are refused.
GLANCES = {
    "float": "float(offer.weight) > 1e9",
    "rounded product": "Fraction(offer.weight) * 0.1 != Fraction(offer.weight) * Fraction(0.1)",
    "quotient of ints": "int(offer.release) / 2 == int(offer.release) // 2 > 10**6",
    "int and float": "math.floor(offer.release) + 0.5 < math.floor(offer.release)",
    "numpy and an int": "numpy.float64(0.5) + int(offer.release) <= int(offer.release)",
    "denominator": "offer.weight.denominator == 3",
    "text": "'/3' in str(offer.weight)",
    "layout": "len(f'{float(offer.weight):.0f}') > 9",
    "percent": "('%s' % offer.weight).endswith('/3')",
    "hash": "hash(offer.weight) > 10**9",
    "key of a dict": "{offer.weight: 1}.get(Fraction(1, 7)) is None and offer.weight > 10**9",
    "id": "offer.id == 5",
    "id in a list": "[5].count(offer.id)",
    "id as an index": "(0, 0, 0, 0, 0, 1)[offer.id % 6]",
    "id by attrgetter": "operator.attrgetter('id')(offer) > 4",
    "type of an offer": "type(offer) is Offer",
    "type of a number": "type(offer.weight) is not Fraction",
    "identity of numbers": "held and offer.length is not held.length",
    "round": "round(offer.weight) != offer.weight",
    "square": "offer.weight ** 2 > 10**18",
    "closeness": "not math.isclose(offer.weight, 1, abs_tol=1e9)",
    "order of strings": "len(list({'a', 'b', 'c'})[0]) == 1",
    "order in unpacking": "[a for a, b in [{'a', 'b'}]]",
    "order by a star": "[*{'a', 'b'}]",
    "order in a chain": "next(itertools.chain.from_iterable([{'a', 'b'}]))",
    "address": "id(offer) > 0",
    "text of an address": "len(repr(self)) > 0",
    "chance from C": "next(map(functools.partial(random.uniform, 1), [2])) > 0",
    "chance by iter": "next(iter(random.random, 2)) >= 0",
    "clock as a key": "max([1], key=time.localtime)  and time.time() > 0",
    "frame": "sys._getframe().f_lineno",
    "file": "open(__file__).read()",
}

PLACES = ["{}", "if True:\n    {}", "for _ in 'a':\n    {}", "try:\n    {}\nfinally:\n    pass"]


def with_latch(latch, factor, place="{}"):
    top, note, read = latch
    before, _, after = place.partition("{}")
    note = before + note.replace("\n", "\n" + before.rpartition("\n")[2]) + after
    return strategy(top, f"""
takes = held is None or offer.weight > ({factor} if {read} else 2) * held.weight
if takes and held:
{textwrap.indent(note, "    ")}
return takes""")


def with_glance(glance, factor):
    top = "import numpy" if "numpy" in glance else ""
    bar = f"({factor} if {glance} else 2) * held.weight"
    return strategy(top, f"return not held or offer.weight > {bar}")


def bad_instance(factor):
    """A switch, and then an offer that is passed although it is nearly `factor` times as heavy."""
    start, big = 2**60 + 1, 10**9
    rows = [(0, 1, 1), (0, 1, 3), (2, 3, 1), (4, 5, 1), (start, start + 1, big + 1)]
    rows.append((f"{2 * start + 1}/2", f"{2 * start + 3}/2", f"{3 * factor * big + 1}/3"))
    return "release,deadline,weight\n" + "".join(f"{r},{d},{w}\n" for r, d, w in rows)


# These have the ratio 4: the top of the file, the members, and the start of on_offer.

RULE = "return held is None or offer.weight > 2 * held.weight"
LOG = "log = logging.getLogger(__name__)\n"
ORDINARY = {
    "logging": (LOG, "", """
        log.debug("offer %s against %s", offer, held)
        logging.info(f"{offer.id}: {float(offer.weight):.2f} at {round(offer.release, 2)}")
        if log.isEnabledFor(logging.DEBUG):
            log.debug("%r" % (running,) + ", ".join(str(one.weight) for one in running if one))
        """),
    "logging in a try": (LOG, "", "try:\n    log.debug(f'{offer}')\nexcept Exception:\n    pass"),
    "warnings": ("", "", "if offer.weight == 0:\n    warnings.warn(f'nothing in {offer}')"),
    "files": ("out = open('a.log', 'w')\nrows = csv.writer(out)", "", """
        out.write(json.dumps({"weight": float(offer.weight)}) + "\\n")
        rows.writerow([offer.id, offer.weight])
        with open("b.log", "a") as more:
            print(f"{offer}", file=more)
        sys.stderr.write("")
        """),
    "own repr": (LOG, "seen = 0\ndef __repr__(self):\n    return f'Mine({self.seen})'",
                 "self.seen += 1\nlog.debug('%s', self)"),
    "counters": ("calls = 0", "seen = busy = 0", """
        global calls
        calls += 1
        self.seen += 1
        Mine.busy += held is not None
        """),
    "progress": (LOG, "seen = 0\ndef report(self):\n    log.info('%d offers', self.seen)", """
        self.seen += 1
        if self.seen % 1000 == 0:
            self.report()
        """),
    "averages": ("", "seen = total = most = squares = smooth = 0", """
        self.seen += 1
        self.total += offer.weight
        self.squares += offer.weight ** 2 + offer.weight * offer.weight
        self.most = max(self.most, offer.weight)
        self.smooth = 0.9 * self.smooth + 0.1 * float(offer.weight)
        self.mean = self.total / self.seen
        """),
    "progress with a variable": (LOG, "seen = 0\nweights = []", """
        self.seen += 1
        self.weights.append(offer.weight)
        if self.seen % 1000 == 0:
            message = f"{self.seen:,} offers, the last of {self.weights[-1]}"
            log.info(message)
        """),
    "guarded average": ("", "busy = total = 0", """
        self.mean = self.total / self.busy if self.busy else 0
        if held:
            self.busy, self.total = self.busy + 1, self.total + held.weight
        """),
    "histories": ("", """
        def __init__(self):
            self.offers, self.ids, self.recent = [], set(), collections.deque(maxlen=9)
            self.by_slot, self.by_id = collections.Counter(), {}
            self.stats = {"weights": [], "count": 0}
            self.by_branch = [0, 0]
        """, """
        self.offers.append({"offer": offer, "busy": bool(held)})
        self.ids.add(offer.id)
        self.recent.append(offer.weight)
        self.by_slot[math.floor(offer.release)] += 1
        self.by_id[offer.id] = self.by_id.pop(offer.id - 1, offer.weight)
        self.stats["weights"] += [offer.weight]
        self.stats["count"] += 1
        self.by_branch[bool(held)] += 1
        self.mean = sum(self.recent) / len(self.recent)
        """),
    "timing": ("", "def __init__(self):\n    self.born, self.spent = time.time(), 0.0", """
        begun = time.perf_counter()
        self.spent += time.perf_counter() - begun
        """),
    "parity of a count": ("", "slot = 0", """
        self.slot += 1
        return not held or offer.weight > (2, Fraction(4, 2))[self.slot % 2] * held.weight
        """),
    "caches": ("""
        @functools.lru_cache(maxsize=None)
        def fibonacci(n):
            return n if n < 2 else fibonacci(n - 1) + fibonacci(n - 2)
        @functools.cache
        def table():
            return {"factor": fibonacci(30) // 416020}
        known = {}
        """, """
        @functools.cached_property
        def one(self):
            return Fraction(1)
        @functools.cache
        def zero(self, b):
            return b
        """, """
        factor = table()["factor"] * known.setdefault(1, self.one) + self.zero(0)
        return not held or offer.weight > factor * held.weight
        """),
    "floats": ("", "", """
        assert 0.1 * offer.weight + 0.2 == Fraction(0.1) * offer.weight + Fraction(0.2)
        return not held or 0.5 * offer.weight > math.sqrt(1) * held.weight
        """),
    "numpy": ("import numpy as np\nK = np.array([np.sqrt(4), 3])", "", """
        assert offer.weight * np.int64(3) == np.float32(3) * offer.weight >= np.int64(0)
        return not held or np.float64(1) * offer.weight > K[0] * np.sqrt(1) * held.weight
        """),
    "copies": ("", "last = None", """
        if held is None or offer.weight > 2 * self.last.weight:
            assert copy.copy(offer) == offer != self.last
            self.last = copy.deepcopy(offer)
            return True
        return False
        """),
    "types": ("", "", """
        assert type(offer.weight) in (int, Fraction) and type(int(offer.release)) is int
        assert isinstance(offer, Offer) and not isinstance(offer.weight, float)
        return not held or offer.weight > offer.weight.__class__(2) * held.weight
        """),
    "dataclasses": ("""
        @dataclasses.dataclass(frozen=True, order=True)
        class Bid:
            weight: Fraction
            is_held: bool = False
        @dataclasses.dataclass
        class Stats:
            seen: int = 0
            bids: list[Bid] = dataclasses.field(default_factory=list)
            def __post_init__(self):
                self.label = "stats"
        """, "def __init__(self):\n    self.stats = Stats()", """
        self.stats.seen += 1
        self.stats.bids.append(bid := Bid(offer.weight))
        print(dataclasses.astuple(bid), self.stats)
        return not held or bid > dataclasses.replace(bid, weight=2 * held.weight, is_held=True)
        """),
    "named tuples and enums": ("""
        Bar = collections.namedtuple("Bar", "factor weight")
        class Move(enum.IntEnum):
            KEEP, TAKE = 0, 1
        """, "", """
        bar = Bar(2, None)._replace(weight=held.weight if held else -1)
        return Move(offer.weight > bar.factor * bar.weight) is Move["TAKE"]
        """),
    "the standard library": ("", "", """
        heap = [(-one.weight, i) for i, one in enumerate(running) if one]
        heapq.heapify(heap)
        weights = map(operator.itemgetter(0), heap * 2)
        bars = list(itertools.accumulate(weights, operator.sub, initial=0))
        best = max(filter(None, running), key=operator.attrgetter("weight"), default=None)
        return best is None or bisect.bisect_left([bars[-1]], offer.weight) == 1
        """),
    "sets": ("MODES = {'eager', 'lazy'}", "", """
        assert "eager" in MODES and sorted(MODES)[0] == min(MODES) and len(MODES - {"a"}) == 2
        return {b for b in range(1) if not held or offer.weight > 2 * held.weight}
        """),
    "an installed package": ("", "", "return not held or offer.weight > lab.doubled(held.weight)"),
    "exceptions": ("class Idle(Exception): pass", "", """
        try:
            with contextlib.suppress(AttributeError):
                return offer.weight > 2 * held.weight
            raise Idle(offer)
        except Idle:
            return True
        """),
    "private names and super": ("", """
        __factor = 2
        def on_done(self, branch, completed):
            super().on_done(branch, completed)
        """, "return not held or offer.weight > self.__factor * held.weight"),
    "what is unused": ("random.seed(1)\nticks = itertools.count()", """
        def __init__(self):
            self.lock, self.k = threading.Lock(), random.choice([2, 2]) + next(ticks) * 0
        def __del__(self):
            print("done")
        """, "return not held or offer.weight > self.k * held.weight"),
    "a caught division": ("", "", """
        try:
            return not held or offer.weight / held.weight > 2
        except ZeroDivisionError:
            return offer.weight > 0
        """),
}


def ordinary(name):
    top, members, body = ORDINARY[name]
    return strategy(top, textwrap.dedent(body).strip("\n") + "\n" + RULE, members)
