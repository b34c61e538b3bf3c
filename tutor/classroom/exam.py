"""The printed exam: the papers, and a worked key to each."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from secrets import token_hex

from ..exports import page
from ..exports.tex import latex
from ..show import Block, Code, Figure, Fold, Grid, Heading, Page, Row, Text, to_blocks
from ..show.words import capital, count
from .handouts import heading, paragraphs, side_by_side, statement
from .points import figure
from .questions.question import Question
from .roster import Student
from .spec import Spec


def papers(spec: Spec, variants: Mapping[Student, Sequence[Question]]) -> dict[str, str]:
    """Some students' exam papers in one document, as "html" and as "tex". Each question has a page to itself."""
    turn = token_hex()  # stands for a page break, which no block is
    blocks: list[Block] = []
    for student, questions in variants.items():
        for k, (item, question) in enumerate(zip(spec.items, questions, strict=True), 1):
            blocks += [Text(turn)] * bool(blocks)
            if k == 1:
                worth = f"{count(len(questions), 'question')}, {count(spec.possible, 'point')}. Show your working."
                blocks += [Heading(f"{spec.title}: {student.label}", 1), *paragraphs(spec.instructions), Text(worth)]
            else:
                blocks.append(Text(f"{spec.title}: {student.label}", "quiet"))
            blocks += [Heading(heading(k, item)), *side_by_side(statement(item, question)), *_spaces(question)]
    return {
        "html": page(Page(blocks)).replace(turn, '<span style="display:block;break-before:page"></span>'),
        "tex": latex(Page(blocks), "exam")[0].replace(turn, r"\clearpage"),
    }


def _spaces(question: Question) -> Iterator[Block]:
    """Where a student writes: blank tableaux, and a line for each other answer."""
    yield Row(list(question.worksheets()))
    labels = (part.label.split(": ")[0] for part in question.parts if not part.rows and part.form != "text")
    yield from (Text(f"{capital(label) if label[1:] else label}: {'…' * 16}") for label in labels)


def worked_key(spec: Spec, student: Student, questions: Sequence[Question]) -> str:
    """A page with one student's questions, the answers and the working, to mark their paper by."""
    blocks: list[Block] = [Text("Any other legal tie-break, and any other optimum, is right too.")]
    for k, (item, question) in enumerate(zip(spec.items, questions, strict=True), 1):
        blocks += [Heading(heading(k, item), 1), *side_by_side(statement(item, question))]
        if question.key:
            shares = [["Points", *(figure(item.points * weight) for weight in question.steps.values())]]
            blocks += [Grid(["", *question.steps], shares), Code(question.code("", question.key))]
            blocks += _without_plots(to_blocks(*question.working()))
    return page(Page(blocks), f"Key to {spec.title}: {student.label}")


def _without_plots(blocks: Iterable[Block]) -> list[Block]:
    """A plot takes as long to draw as all the rest of a key."""
    return [
        replace(block, blocks=_without_plots(block.blocks)) if isinstance(block, Row | Fold | Page) else block
        for block in blocks
        if not isinstance(block, Figure)
    ]
