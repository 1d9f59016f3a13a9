"""How long work reports to whoever started it."""

from typing import Literal, NamedTuple

from qilue.indexer.message import CLAUSES, COLON, Message, joined


class Problem(NamedTuple):
    kind: Literal["rejected", "warning"]
    file: str
    position: Message
    cause: Message

    @property
    def heading(self) -> Message:
        return Message("Rejected") if self.kind == "rejected" else Message("Warning")

    @property
    def place(self) -> Message:
        return joined(CLAUSES, (self.file, self.position))

    @property
    def message(self) -> Message:
        return joined(COLON, (self.heading, self.place, self.cause))

    def __str__(self) -> str:
        return str(self.message)


class Change(NamedTuple):
    """One record that an import changes. `fields` and the last two are separated by spaces."""

    change: Literal["added", "replaced", "removed"]
    id: str
    control_number: str
    title: str
    former_title: str = ""
    fields: str = ""
    barcodes_added: str = ""
    barcodes_removed: str = ""


class Progress:
    """Ignores every report. Override the methods that matter to you."""

    def stage(self, name: Message, total: int | None) -> None:
        """A stage begins. `total` is in the units of `reached`, or None if it is not known."""

    def reached(self, done: int) -> None:
        """This much of the stage is done."""

    def problem(self, problem: Problem) -> None:
        """A record was rejected, or was kept with a warning."""

    def note(self, message: Message) -> None:
        """Something that the user should know."""

    def change(self, change: Change) -> None:
        """A dry run has found this change to make."""
