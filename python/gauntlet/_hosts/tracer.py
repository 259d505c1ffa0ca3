"""Runs a strategy on stand-ins, for `ratio`. research/ratio/trace/python_subject.cpp asks.

A state is a SHAPE, which this side numbers, and the handles of its stand-ins. The requests are

    start FORGETS
    offer SHAPE RELEASE DEADLINE LENGTH WEIGHT HANDLE...
    done SHAPE BRANCH HANDLE...
    wake SHAPE NOW END,... [JOB,...];... HANDLE...
    keep SHAPE [JOB,...] HANDLE...

whose reply is `ok TAKERS SHAPE HANDLE...`, with tabs, and for `wake` has `JOB,... ALARM` before the
takers, with `-` for none; and `probabilities`, `plays_jobs`, `names SHAPE`, `settings SHAPE` and
`varies SHAPE,HANDLE,... ...`. In place of `ok` there may be `refused REASON`; `raised REASON` after
an exception; or `again`, if the shapes so far lack something that has now been learnt. Meanwhile
the stand-ins put questions of their own.

A shifted player answers `start` with `levels`. Then `parts` splits it, with the reply
`ok "SHARE BASE BRANCH,... ..." ...`: a dash for no base, and the branches of each copy. `part N`
before a request puts it to that part, which also answers `outdated`, and `branches` with the
probability of each branch and the number of a new part that stands for it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from fractions import Fraction
from typing import Any, NoReturn, Optional

from gauntlet import strategy
from gauntlet._follow import sources
from gauntlet._follow.birth import born
from gauntlet._follow.forgetting import Forgetting
from gauntlet._follow.memory import Opaque, Snapshot
from gauntlet._follow.origins import last_line_of
from gauntlet._follow.portion import Portion, of_other_branch
from gauntlet._follow.sharing import Sharing
from gauntlet._follow.slices import Slice
from gauntlet._follow.unfollowed import Identity, settled
from gauntlet._follow.unwatched import Refusal
from gauntlet._hosts import files, parts, trace_names
from gauntlet._hosts.fresh_start import adopt_own_code
from gauntlet._hosts.trace_algebra import TraceAlgebra, handle_of
from gauntlet._hosts.trace_watch import StrategyWatch, tell
from gauntlet._numbers.wire import write_number
from gauntlet.strategy import Moment, Offer, Player


class HasLevels(Exception):
    pass


class Subject:
    """The whole player, or a part of it."""

    def __init__(self, player: Player, part: Optional[parts.Part] = None) -> None:
        self.player = player
        self.part = part
        self.probabilities = strategy.probabilities_of(player) if part is None else part.coin
        self.running: list[Optional[Offer]] = [None] * len(self.probabilities)
        self.roots: dict[str, object] = {"running": self.running, "self": player}
        self.plays_jobs = part is None and bool(player.plays_jobs())
        #: Those that wait, or would if they were dropped. A strategy may know them again.
        self.jobs: list[Offer] = []
        if self.plays_jobs:
            self.roots["jobs"] = self.jobs
        self.forgetting = Forgetting()
        self.snapshots: list[Snapshot] = []
        self.shapes: dict[tuple[object, ...], int] = {}
        #: For a part: what it has in common with others, as known at its last start.
        self.sharing: Optional[Sharing] = None
        #: Set if it is only one branch of the part.
        self.slice: Optional[Slice] = None
        self.known_by_branch = 0

    def narrowed_to(self, one: Slice) -> Subject:
        subject = Subject(self.player, self.part)
        subject.slice, subject.probabilities = one, [Fraction(1)]
        for branch in set(range(one.branches)) - {one.branch}:
            unknown: Any = of_other_branch()
            subject.running[branch] = unknown
        return subject

    def is_outdated(self) -> bool:
        has_learnt = self.slice is not None and len(self.slice.by_branch) > self.known_by_branch
        return has_learnt or self.sharing is None or self.sharing.is_outdated()

    def jobs_in(self, numbers: str) -> tuple[Offer, ...]:
        return tuple(self.jobs[int(number)] for number in numbers.strip("[]").split(",") if number)


class Tracer:
    def __init__(self, load: Callable[[], Callable[[], Player]], own: object = None) -> None:
        """`own` leads to the code that is loaded already, if the process is the user's."""
        self.load = load
        self.own = own
        self.watch = StrategyWatch(Forgetting())
        self.algebra = TraceAlgebra()
        self.whole: Optional[Subject] = None
        self.parts: list[Subject] = []
        self.sharing: Optional[Sharing] = None
        #: All as it was before any stand-in entered.
        self.origin: Optional[Snapshot] = None

    def request(self, line: str, ask: Callable[[str], str]) -> str:
        watch = self.watch

        def ask_engine(question: str) -> str:
            with watch.paused():
                return "stop" if watch.is_over() else ask(question)

        self.algebra.ask = ask_engine
        watch.reason = None
        reply = ["refused"]
        with watch.reach.twins, watch.in_charge():
            try:
                reply = ["ok", *self._hear(*self._address(line.split()))]
            except Opaque as error:
                reply, watch.reason = ["refused"], tell(error.args[0], "")
            except HasLevels:
                reply = ["levels"]
            except (Exception, SystemExit) as error:
                reply = ["raised", describe_failure(error)]
                with suppress(Refusal):
                    watch.check_error(error)
            except Refusal:
                pass
            finally:
                if self.origin is not None and (self.own is not None or watch.forgetting.is_stale):
                    self.origin.restore()
        if watch.reason is not None:
            reply = ["refused", watch.reason]
        elif watch.forgetting.is_stale:
            reply, watch.forgetting.is_stale = ["again"], False
        return "\t".join(" ".join(field.split()) for field in reply)

    def _address(self, words: list[str]) -> list[str]:
        """Turns to the subject that the request is for, and returns the rest of it."""
        if self.whole is None:
            self.whole = self._make_player()
        self.watch.is_in_part = words[0] == "part"
        self.subject = self.parts[int(words[1])] if self.watch.is_in_part else self.whole
        self.watch.forgetting, self.watch.roots = self.subject.forgetting, self.subject.roots
        self.watch.slice = self.subject.slice
        if self.watch.slice is not None:
            self.watch.slice.begin_call()
        return words[2:] if self.watch.is_in_part else words

    def _hear(self, message: str, *words: str) -> list[str]:
        subject, snapshots = self.subject, self.subject.snapshots
        if message == "parts":
            self.parts = [Subject(part.copies[0], part) for part in self.split.make_parts()]
            return [part.describe() for part in self.split.parts] if self.parts else []
        if message == "outdated":
            return [str(int(subject.is_outdated()))]
        if message == "branches":
            first, count, by_branch = len(self.parts), len(subject.running), set[str]()
            slices = (Slice(self.watch, branch, count, by_branch) for branch in range(count))
            self.parts += map(subject.narrowed_to, slices)
            return [f"{write_number(p)} {n}" for n, p in enumerate(subject.probabilities, first)]
        if message == "start":
            self.watch.forgetting.is_on = words[0] == "1" and subject.slice is None
            return self._start()
        if message == "probabilities":
            return list(map(write_number, subject.probabilities))
        if message == "plays_jobs":
            return [str(int(subject.plays_jobs))]
        if message == "varies":
            states = [word.split(",") for word in words]
            return trace_names.what_varies([(snapshots[int(s)], rest) for s, *rest in states])
        snapshot = snapshots[int(words[0])]
        if message == "names":
            return [name for _, name in snapshot.unknowns]
        if message == "settings":
            return trace_names.settings_of(snapshot)
        snapshot.restore()
        first_handle = {"offer": 5, "wake": 4}.get(message, 2)
        for (stand_in, _), handle in zip(snapshot.unknowns, words[first_handle:]):
            stand_in.term = handle
        if message == "wake":
            return self._wake(*words[1:4])
        if message == "keep":
            subject.jobs[:] = subject.jobs_in(words[1])
            return self._state([])
        if message == "done":
            return self._done(int(words[1]))
        unknown: Any = Identity()
        return self._offer(Offer(unknown, *map(self.algebra.number, words[1:5])))

    def _start(self) -> list[str]:
        subject = self.subject
        if subject.part is None and self.split.has_levels():
            raise HasLevels
        if self.origin is not None:
            self.origin.restore()
        roots = dict(subject.roots)
        if subject.part is not None:
            roots["others"] = [one.running for one in self.parts], self.split.copies()
        self.origin = self._snapshot(Snapshot(self.watch.reach), roots)
        if subject.part is not None:
            subject.sharing = self._sharing()
        subject.snapshots, subject.shapes = [], {}
        subject.known_by_branch = len(subject.slice.by_branch) if subject.slice else 0
        return self._state([])

    def _make_player(self) -> Subject:
        adopt_own_code(self.own, self.watch.reach.twins)
        with born(self.watch.refuse):
            whole = Subject(self.load()())
            self.split = parts.Split(whole.player, whole.probabilities)
        return whole

    def _sharing(self) -> Sharing:
        if self.sharing is None or self.sharing.is_outdated():
            with self._naming_what_is_opaque():
                sharing = Sharing(self.watch.reach, self.split.copies(), self.split.scaffolding)
                for part in self.split.parts:
                    if difference := sharing.difference_among(part.copies):
                        self.watch.refuse(
                            f"gives its copies different values of {difference}, so that they may "
                            "tell their shifts"
                        )
            self.sharing = sharing
        return self.sharing

    def _offer(self, offer: Offer) -> list[str]:
        player, running = self.subject.player, self.subject.running
        with self.watch.watching():
            answer = self.watch.callee(player.on_offer)(offer, tuple(running))
            answer = answer.own if isinstance(answer, Portion) else settled(answer)
            takers = strategy.takers_of(answer, len(running))
        one = self.subject.slice
        takers = [branch for branch in takers if one is None or branch == one.branch]
        for branch in takers:
            running[branch] = offer
        if self.subject.plays_jobs:
            self.subject.jobs.append(offer)
        return self._state(takers if one is None else [0] * len(takers))

    def _wake(self, now: str, ends: str, waiting: str) -> list[str]:
        subject, running, number = self.subject, self.subject.running, self.algebra.number
        moment = Moment(
            number(now),
            tuple(running),
            tuple(number(end) if held else None for held, end in zip(running, ends.split(","))),
            tuple(map(subject.jobs_in, waiting.split(";"))),
        )
        with self.watch.watching():
            answer = settled(self.watch.callee(subject.player.on_wake)(moment))
            plan = strategy.checked_plan(answer, len(running))
            starts = {int(branch): job.id for branch, job in plan.starts.items()}
            alarm = "-" if plan.alarm is None else handle_of(settled(plan.alarm))
        started = []
        for branch in sorted(starts):
            job = next((job for job in moment.waiting[branch] if job.id is starts[branch]), None)
            if job is None:
                raise strategy.PlayerError(f"branch {branch} starts a job that does not wait there")
            running[branch] = job
            started += [str(i) for i, known in enumerate(subject.jobs) if known is job]
        return [",".join(started) or "-", alarm, *self._state(list(starts))]

    def _done(self, branch: int) -> list[str]:
        running, one = self.subject.running, self.subject.slice
        branch = branch if one is None else one.branch
        completed, running[branch] = running[branch], None
        with nullcontext() if one is None else one.round(self.subject.roots), self.watch.watching():
            self.watch.callee(self.subject.player.on_done)(branch, completed)
        return self._state([])

    @contextmanager
    def _naming_what_is_opaque(self, snapshot: Optional[Snapshot] = None) -> Iterator[None]:
        try:
            yield
        except Opaque as error:
            deed, variable = error.args
            self._refuse_for(deed, variable, snapshot)

    def _refuse_for(self, deed: str, variable: str, snapshot: Optional[Snapshot]) -> NoReturn:
        known = self.origin or snapshot
        self.watch.refuse(deed, trace_names.line_that_mentions(variable, known) if known else "")

    def _snapshot(self, snapshot: Snapshot, roots: dict[str, object]) -> Snapshot:
        with self._naming_what_is_opaque(snapshot):
            return snapshot.of(roots)

    def _state(self, takers: Sequence[int]) -> list[str]:
        if self.watch.is_over():
            raise Refusal  # again, since the strategy has caught it
        subject = self.subject
        if subject.slice is not None:
            subject.slice.end_call()
        if subject.sharing is None:
            snapshot = Snapshot(self.watch.reach, subject.forgetting)
        else:
            with self._naming_what_is_opaque():
                snapshot = subject.sharing.begin_snapshot(subject.forgetting)
            if changed := subject.sharing.change_in(snapshot):
                deed = f"changes {changed}, which other parts or copies can reach too"
                self._refuse_for(deed + ". Give each its own", changed, None)
        self._snapshot(snapshot, subject.roots)
        shape = subject.shapes.setdefault(tuple(snapshot.tokens), len(subject.snapshots))
        if shape == len(subject.snapshots):
            subject.snapshots.append(snapshot)
        handles = [stand_in.term for stand_in, _ in snapshot.unknowns]
        return [str(sum(1 << branch for branch in takers)), str(shape), *handles]


def describe_failure(error: BaseException) -> str:
    is_spelt = all(type(argument) in (str, int) for argument in error.args)
    words = f": {' '.join(map(str, error.args)):.200}" if is_spelt and error.args else ""
    return tell(f"raises {type(error).__name__} in some case{words}", last_line_of(error))


def serve(path: str, name: str, settings: str) -> None:
    """The whole life of the process that traces a strategy file."""
    questions, answers = files.take_over_process(path)

    def ask(question: str) -> str:
        print("?", question, file=answers, flush=True)
        return questions.readline().rstrip("\n")

    sources.rewrite_imports()
    tracer = Tracer(lambda: files.load_player(path, name, settings, sources.compile_file))
    while line := questions.readline():
        print(tracer.request(line, ask), file=answers, flush=True)
