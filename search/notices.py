"""What to tell the searcher about how the query was read."""

from collections.abc import Iterator

from qilue.indexer.message import ITEMS, Message, joined
from qilue.search.query.interpret import Interpretation
from qilue.search.results import Notice

_AND = Message("{long_form} and {next_form}", long_form="", next_form="")


def of_syntax(problem: Message) -> Notice:
    message = Message("The query was searched as plain words, because {problem}.", problem=problem)
    return Notice("syntax", message)


def _partial(optional: tuple[str, ...], found: int | None) -> Message:
    words = joined(ITEMS, optional)
    if found:
        return Message(
            "Few records have every word. The results include some that may lack: {words}.",
            words=words,
        )
    return Message(
        "No record has every word. The results include some that may lack: {words}.", words=words
    )


def of_reading(q: str, asked: Interpretation) -> Iterator[Notice]:
    """Those with `q` lead to the exact search."""
    intent, expansion = asked.intent, asked.expansion
    if problem := asked.typed.problem:
        yield of_syntax(problem)
    if words := intent.understood:
        message = Message("The query was read as: {words}.", words=joined(ITEMS, words))
        yield Notice("understood", message, words, q)
    if words := tuple(intent.left_out):
        message = Message("No hit has {words}, which was left out.", words=joined(ITEMS, words))
        yield Notice("left_out", message, words, q)
    for short, *forms in intent.short_names:
        message = Message(
            "The results include {forms}, for which {short} may be short.",
            forms=joined(_AND, forms),
            short=short,
        )
        yield Notice("short_name", message, (short, *forms), q)
    if intent.optional is not None:
        yield Notice("partial", _partial(intent.optional, intent.found), intent.optional, q)
    for typed, preferred in expansion.used:
        message = Message(
            "{typed} is not a preferred term. The results include {preferred}.",
            typed=typed,
            preferred=preferred,
        )
        yield Notice("preferred", message, (typed, preferred))
    if expansion.truncated:
        message = Message("There are too many narrower terms; only the nearest are included.")
        yield Notice("truncated", message)


def about(name: str) -> Notice:
    quoted = '"{}"'.format(" ".join(name.translate(dict.fromkeys(map(ord, '"“”'), " ")).split()))
    q = f"subject:{quoted} OR title:{quoted} NOT author:{quoted}"
    return Notice("about", Message("There are also books about {name}.", name=name), (name,), q)
