"""Questions on the simplex itself. The marking core judges every move; here its verdicts become credit."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, ClassVar

from ...marking import check_working
from ...marking.answers import read_cell
from ...marking.verdicts import Verdict
from ...models.solve import solve, start
from ...show import Block, Margin, Marks, Sheet, Text, sheet
from ...show.blocks import Tone
from ...show.words import METHOD_NAMES
from ...simplex.basis import FirstPlan
from ...simplex.convention import VARIANTS
from ...simplex.errors import InputError
from ...simplex.given import read_cells
from ...simplex.numbers import Number, ratio, spell
from ...simplex.pivots import Loop, Pivot, Pricing, pivot, trace
from ...simplex.potentials import find_potentials, reduced_costs
from ...simplex.results import Solution
from ...simplex.run import as_costs
from ...simplex.starts import METHODS
from ...simplex.tableau import Cell, Table, Tableau
from ..forms import Part
from .unit import Question, Step, Values, problem_grids, tally

HALF = ratio(1, 2)


def grid(table: Table, entries: Mapping[Cell, Any]) -> list[list[Any]]:
    """Entries laid out like the tableau, with None in the other cells."""
    return [[entries.get((i, j)) for j in range(len(table.columns))] for i in range(len(table.rows))]


def named(table: Table, cell: Cell) -> tuple[str, str]:
    return table.rows[cell[0]], table.columns[cell[1]]


def drawn(tableau: Tableau | None, caption: str, verdicts: Sequence[Verdict], **marks: Any) -> list[Sheet]:
    """A student's tableau, with the places that the verdicts point at."""
    tones: dict[Any, Tone] = {place: "bad" for verdict in verdicts if not verdict.ok for place in verdict.places}
    if tableau is None:
        return []
    caption += " ✓" if all(verdict.ok for verdict in verdicts) else " ✗ Look at what is framed." if tones else " ✗"
    return [sheet(tableau.table, Marks(tableau.amounts, tones=tones, caption=caption, **marks))]


def margins(table: Table, u: Sequence[Any] = (), v: Sequence[Any] = ()) -> list[Margin]:
    return [Margin("u", "v", dict(zip(table.lines, map(spell, (*u, *v)), strict=False)))]


def scored(verdict: Verdict) -> Step:
    return Step(int(verdict.ok), verdict)


class OnTableau(Question):
    """A question that is worked on one table, from one starting method."""

    options: ClassVar = {"method": "northwest"}

    @cached_property
    def table(self) -> Table:
        return as_costs(self.problem.table(None, self.rules.book))

    @cached_property
    def solution(self) -> Solution:
        return solve(self.problem, start=self.given["method"], convention=self.rules.book, steps=True)

    @cached_property
    def tableau(self) -> Tableau:
        """The tableau that the statement gives."""
        return Tableau(self.table, read_cells(self.table, self.given["plan"]) | self._zeros())

    def _zeros(self) -> dict[Cell, Number]:
        return {(i, j): 0 for i, row in enumerate(self.given["plan"]) for j, x in enumerate(row) if x == 0}

    def form(self, form: str) -> str:
        return form + " M" * any(map(self.table.is_closed, self.table.cells()))

    def check(self, tableaux: Sequence[Values], start: Any, finish: bool = False) -> dict[tuple[int, str], Any]:
        """The marking core's marks, by the number of the tableau and the skill."""
        report = check_working(self.problem, list(tableaux), start=start, finish=finish, convention=self.convention)
        self.refuse_unread(report)
        return {(mark.number, mark.skill): mark for mark in report.marks}

    def refuse_unread(self, report: Any) -> None:
        if not report.marks:
            raise InputError(report.message)

    def notes(self, *choices: str) -> Iterator[Block]:
        """The conventions that bear on this question."""
        if fixed := [VARIANTS[c][getattr(self.rules.book, c)] for c in choices if self.rules.settles(c)]:
            yield Text(f"Conventions: {'; '.join(fixed)}.")
        if "plan" in self.given and (top := self.table.subtracted_from) is not None:
            yield Text(f"The profits have been turned into costs: each entry is {spell(top)} minus the profit.")

    def potential_parts(self, step: str, weight: int, which: str = "") -> Iterator[Part]:
        for name, lines in (("u", "rows"), ("v", "columns")):
            count = len(getattr(self.table, lines))
            yield Part(name, f"the potentials of the {lines}{which}", self.form(f"list {count}"), step, weight)

    def cost(self, marks: Mapping[tuple[int, str], Any], number: int, values: Values) -> Step:
        """A total is judged by the student's own plan. The true total stands too, whatever became of the plan."""
        mark = marks.get((number, "cost"))
        if mark and (mark.verdict.ok or values["cost"] != self.key["cost"]):
            return scored(mark.verdict)
        return tally([f"The total {self.table.objective}"], [values["cost"]], [self.key["cost"]])


class StartingPlan(OnTableau):
    kind, title = "start", "A starting plan"
    options: ClassVar = {"method": "vogel"}
    wishes: ClassVar = {"ties": False, "degenerate": False}

    @property
    def unbalanced(self) -> bool:
        return bool(sum(self.problem.supply) != sum(self.problem.demand))

    @property
    def dummy(self) -> str:
        return "row" if self.table.dummy_row is not None else "column"

    def prepare(self) -> tuple[Values, Values]:
        first = start(self.problem, self.given["method"], convention=self.rules.book)
        return {}, {"dummy": self.dummy, "plan": grid(self.table, first.tableau.amounts), "cost": first.value}

    def fits(self, wishes: Mapping[str, Any]) -> bool:
        """A simpler method must not give the same plan."""
        simpler = list(METHODS)[: min(2, list(METHODS).index(self.given["method"]))]
        plans = [start(self.problem, method).plan for method in (self.given["method"], *simpler)]
        return plans[0] not in plans[1:] or min(len(self.problem.supply), len(self.problem.demand)) < 3

    def task(self) -> str:
        return f"Find a starting plan by {METHOD_NAMES[self.given['method']]}, and its total {self.table.objective}."

    def statement(self) -> Iterator[Block]:
        yield Text(self.task() + " The aim is to maximise." * self.problem.maximize)
        yield from problem_grids(self.problem)
        if self.unbalanced:
            yield Text("If you add a dummy line, make it the last row or the last column of each plan.")
        yield from self.notes(*["dummy"] * self.unbalanced, *["maximizing"] * self.problem.maximize, *self.choices)

    choices: ClassVar[tuple[str, ...]] = ()

    def plan_part(self, name: str, label: str, step: str, weight: int, many: str = "") -> Part:
        rows, columns = self.problem.sources, self.problem.destinations
        return Part(name, label, f"{many}plan {len(rows)} {len(columns)}", step, weight, rows, columns)

    def opening(self, weight: int) -> Iterator[Part]:
        if self.unbalanced:
            yield Part("dummy", 'the dummy line: "row", "column" or "none"', "word row column none", "Balancing")
        yield self.plan_part("plan", "the starting plan: None is an empty cell, 0 a basic zero", "The start", weight)

    def ask(self) -> Iterator[Part]:
        yield from self.opening(4)
        yield Part("cost", f"its total {self.table.objective}", self.form("number"), "The total")

    def judge(self, values: Values) -> Iterator[tuple[str, Step]]:
        first = {name: values[name] for name in ("plan", "cost") if name in values}
        marks = self.check([first], self.given["method"]) if "plan" in values else {}
        yield from self.judge_opening(marks, values)
        if "cost" in values:
            yield "cost", self.cost(marks, 1, values)

    def judge_opening(self, marks: Mapping[tuple[int, str], Any], values: Values) -> Iterator[tuple[str, Step]]:
        if "dummy" in values:
            yield "dummy", scored(self.check([{"dummy": values["dummy"]}], None)[1, "balance"].verdict)
        if "plan" in values:
            verdict, tableau = plan_verdict(marks, 1)
            # A plan that adds up earns a little, and one that lacks only its basic zero earns most.
            credit = 1 if verdict.ok else ratio(3, 4) if marks[1, "start"].verdict.ok else ratio(is_feasible(tableau), 4)
            yield "plan", Step(credit, verdict, drawn(tableau, "Your starting plan", [verdict]))

    def working(self) -> Sequence[Any]:
        return start(self.problem, self.given["method"], convention=self.rules.book).steps


def plan_verdict(marks: Mapping[tuple[int, str], Any], number: int) -> tuple[Verdict, Tableau | None]:
    """The first fault in one of the student's plans, or else the verdict that it is right; and the plan."""
    found = [marks[number, skill] for skill in ("start", "plan", "basis") if (number, skill) in marks]
    return next((mark.verdict for mark in found if not mark.verdict.ok), found[0].verdict), found[0].tableau


def is_feasible(tableau: Tableau | None) -> bool:
    if tableau is None or min(tableau.amounts.values(), default=-1) < 0:
        return False
    table, cells = tableau.table, tableau.amounts.items()
    return [sum(x for cell, x in cells if line.holds(cell)) for line in table.lines] == [*table.supply, *table.demand]


class FullSolve(StartingPlan):
    kind, title = "solve", "From a start to a proven optimum"
    options: ClassVar = {"method": "northwest"}
    wishes: ClassVar = {"size": (3, 3), "pivots": 2, "ties": False, "degenerate": False, "unique": True}
    choices = ("zero",)

    def prepare(self) -> tuple[Values, Values]:
        steps, last = self.solution.steps, find_potentials(self.solution.tableau)
        if not (plans := [grid(self.table, step.tableau.amounts) for step in steps.of(Pivot)]):
            raise InputError("This start is already optimal, so there is nothing to solve. Choose another method.")
        key = {"plans": plans, "u": list(last.u), "v": list(last.v), "cost": self.solution.value}
        return {}, {**super().prepare()[1], **key}

    def task(self) -> str:
        return (
            f"Start by {METHOD_NAMES[self.given['method']]}, and pivot until the plan is optimal. Give the plan after "
            f"each pivot, the potentials that prove the last plan optimal, and its total {self.table.objective}."
        )

    def ask(self) -> Iterator[Part]:
        yield from self.opening(2)
        yield self.plan_part("plans", "the plan after each pivot: copy the table for each", "The pivots", 5, "many ")
        yield from self.potential_parts("The final potentials", 1, ", for the last plan")
        yield Part("cost", f"the optimal {self.table.objective}", self.form("number"), "The total")

    def judge(self, values: Values) -> Iterator[tuple[str, Step]]:
        first, later = [values["plan"]] if "plan" in values else [], values.get("plans", [])
        later = later[1:] if first == later[:1] and len(later) > 1 else later  # the start, written out again
        tableaux: list[dict[str, Any]] = [{"plan": plan} for plan in (*first, *later)]
        marks, last = {}, len(tableaux)
        if tableaux:
            tableaux[-1] |= {name: values[name] for name in ("cost", *("uv" if {"u", "v"} <= set(values) else "")) if name in values}
            marks = self.check(tableaux, self.given["method"] if first else None, finish=True)
        yield from self.judge_opening(marks, values)
        if later:
            yield "plans", self.judge_pivots(marks, last, bool(first))
        # What follows from the last plan counts only if some pivot was tried: otherwise stopping at once would pay.
        if "cost" in values:
            yield "cost", self.cost(marks if later else {}, last, values)
        if {"u", "v"} <= set(values):
            if later and (last, "potentials") in marks:
                yield "u", scored(marks[last, "potentials"].verdict)
            else:
                proof = {"u": values["u"], "v": values["v"]}
                yield "u", scored(self.check([proof], self.solution.tableau)[1, "potentials"].verdict)

    def judge_pivots(self, marks: Mapping[tuple[int, str], Any], last: int, started: bool) -> Step:
        """Four fifths for the pivots, and one for ending at an optimum.

        A legal path earns all, however short. Any other is weighed against the key's, so a shortcut earns nothing.
        """
        plans = {k: plan_verdict(marks, k) for k in range(1, last + 1)}
        pivots = [verdict for k, (verdict, _) in plans.items() if k > 1]
        end = marks[last, "optimal"].verdict
        faults = [(k, verdict) for k, (verdict, _) in plans.items() if k > 1 and not verdict.ok]
        clean = started and plans[1][0].ok and end.ok and not faults
        needed = len(pivots) if clean else max(len(pivots), len(self.key["plans"]))
        credit = ratio(4 * (len(pivots) - len(faults)), 5 * needed) + ratio(end.ok, 5)
        if faults:
            verdict = replace(faults[0][1], message=f"Pivot {faults[0][0] - 1}: {faults[0][1].message}")
        elif end.ok and credit < 1:
            verdict = Verdict("legal", f"You end at an optimum, but show {len(pivots)} of the {needed} pivots to it.")
        else:
            verdict = end
        shown = [(k, [v, *[end] * (k == last)], tableau) for k, (v, tableau) in plans.items() if k > started]
        return Step(credit, verdict, [s for k, vs, t in shown for s in drawn(t, f"Your plan {k}", vs)])

    def working(self) -> Sequence[Any]:
        return self.solution.steps.of(FirstPlan, Pricing, Loop, Pivot)


class PotentialsAndCosts(OnTableau):
    kind, title = "potentials", "Potentials and reduced costs"
    wishes: ClassVar = {"pivots": (1, 3), "ties": False, "degenerate": False}

    def prepare(self) -> tuple[Values, Values]:
        pricing = self.working()[-1]
        if pricing.entering is None:
            raise InputError("This start is already optimal, so no cell can enter. Choose another method.")
        return {"plan": grid(self.table, pricing.tableau.amounts)}, {
            "u": list(pricing.potentials.u),
            "v": list(pricing.potentials.v),
            "reduced": grid(self.table, {cell: pricing.written(cell) for cell in pricing.reduced}),
            "entering": named(self.table, pricing.entering),
        }

    def statement(self) -> Iterator[Block]:
        yield Text("Find this plan's potentials, the reduced cost of each empty cell, and the cell that enters.")
        yield sheet(self.table, Marks(self.tableau.amounts, margins=margins(self.table)))
        yield from self.notes("zero", "reduced_cost")

    def ask(self) -> Iterator[Part]:
        rows, columns = self.table.rows, self.table.columns
        yield from self.potential_parts("The potentials", 1)
        label, form = "the reduced costs: leave None in the basic cells", f"table {len(rows)} {len(columns)}"
        yield Part("reduced", label, self.form(form), "The reduced costs", 2, rows, columns)
        yield entering_part(self.table)

    def judge(self, values: Values) -> Iterator[tuple[str, Step]]:
        work = {name: x for name, x in values.items() if name not in "uv" or {"u", "v"} <= set(values)}
        marks = self.check([work], self.tableau) if work else {}
        verdicts = {skill: mark.verdict for (_, skill), mark in marks.items()}
        cells = zip(self.table.cells(), (x for row in work.get("reduced", ()) for x in row), strict=False)
        notes = {cell: spell(x) for cell, x in cells if x is not None and cell not in self.tableau.amounts}
        own = margins(self.table, work.get("u", ()), work.get("v", ()))
        sheets = drawn(self.tableau, "Your figures", list(verdicts.values()), margins=own, notes=notes)
        for name, skill, count in (("u", "potentials", len(self.table.lines)), ("reduced", "reduced-costs", len(self.tableau.empty_cells()))):
            if verdict := verdicts.get(skill):
                yield name, Step(1, verdict, sheets)
            elif verdict is not None:
                # One slip among several figures keeps half.
                yield name, Step(HALF * (0 < 3 * len(verdict.places) <= max(3, count)), verdict, sheets)
            sheets = [] if skill in verdicts else sheets
        if "entering" in verdicts:
            yield "entering", entering_step(verdicts["entering"])

    def working(self) -> Sequence[Any]:
        steps = self.solution.steps
        return [steps.of("Potentials")[0], steps.of(Pricing)[0]]


def entering_part(table: Table) -> Part:
    return Part("entering", 'the entering cell, as ("row name", "column name")', "cell", "The entering cell")


def entering_step(verdict: Verdict) -> Step:
    """A cell that improves the plan, but not fastest, is legal and yet not what was asked."""
    return Step(HALF if verdict.grade == "legal" else int(verdict.ok), verdict)


class OnePivot(OnTableau):
    kind, title = "pivot", "One pivot"
    wishes: ClassVar = {"pivots": (1, 3), "ties": False, "degenerate": False}

    @cached_property
    def loop(self) -> Loop:
        """Of the run's pivots the most instructive: one with tied corners, or else the longest."""
        if not (loops := self.solution.steps.of(Loop)):
            raise InputError("This start is already optimal, so there is no pivot. Choose another method.")
        found: Loop = max(loops, key=lambda loop: (len(loop.candidates) > 1 or not loop.theta, len(loop.corners)))
        return trace(found.tableau, found.entering)

    def prepare(self) -> tuple[Values, Values]:
        loop, after = self.loop, pivot(self.loop).tableau
        return {"plan": grid(self.table, loop.tableau.amounts)}, {
            "entering": named(self.table, loop.entering),
            "loop": [named(self.table, cell) for cell in loop.corners],
            "theta": loop.theta,
            "leaving": named(self.table, loop.leaving),
            "plan": grid(self.table, after.amounts),
            "cost": after.value,
        }

    def fits(self, wishes: Mapping[str, Any]) -> bool:
        return len(self.loop.corners) == (wishes.get("corners") or 4)

    def statement(self) -> Iterator[Block]:
        book, reduced = self.rules.book, reduced_costs(find_potentials(self.tableau))
        yield Text(
            f"Each empty cell shows its reduced cost, {VARIANTS['reduced_cost'][book.reduced_cost].split(',')[0]}. "
            "Carry out one pivot, with the cell that gains most on each unit entering."
        )
        notes = {cell: spell(change * book.sign) for cell, change in reduced.items()}
        yield sheet(self.table, Marks(self.tableau.amounts, notes=notes))
        yield from self.notes()

    def ask(self) -> Iterator[Part]:
        rows, columns = self.table.rows, self.table.columns
        yield entering_part(self.table)
        yield Part("loop", "the loop's corners in turn, from the entering cell", "many cell", "The loop", 2)
        yield Part("theta", "θ", "number", "θ")
        yield Part("leaving", "the leaving cell", "cell", "The leaving cell")
        label, form = "the new plan: None is an empty cell, 0 a basic zero", f"table {len(rows)} {len(columns)}"
        yield Part("plan", label, form, "The new plan", 2, rows, columns)
        yield Part("cost", f"its total {self.table.objective}", self.form("number"), "The total")

    def judge(self, values: Values) -> Iterator[tuple[str, Step]]:
        moves = {name: values[name] for name in ("entering", "loop", "theta", "leaving") if name in values}
        after = [{name: values[name] for name in ("plan", "cost") if name in values}] if "plan" in values else []
        marks = self.check([moves, *after], self.tableau) if moves or after else {}
        verdicts = {name: marks[1, name].verdict for name in moves}
        readable = "loop" in moves and verdicts["loop"].grade != "unreadable"
        loop = [read_cell(self.table, cell) for cell in moves["loop"]] if readable else []
        straight = all(a[0] == b[0] or a[1] == b[1] for a, b in zip(loop, loop[1:] + loop[:1], strict=True))
        signs: dict[str, Any] = {"loop": loop} if straight else {"notes": {c: f"corner {k}" for k, c in enumerate(loop, 1)}}
        sheets = drawn(self.tableau, "Your loop", list(verdicts.values()), **signs)
        for name, verdict in verdicts.items():
            step = entering_step(verdict) if name == "entering" else scored(verdict)
            yield name, replace(step, sheets=sheets)
            sheets = []
        if after:
            verdict, tableau = plan_verdict(marks, 2)
            yield "plan", Step(int(verdict.ok), verdict, drawn(tableau, "Your new plan", [verdict]))
        if "cost" in values:
            unchanged = values.get("plan") == self.given["plan"]
            yield "cost", self.cost({} if unchanged else marks, 2, values)

    def working(self) -> Sequence[Any]:
        return [self.loop, pivot(self.loop)]
