"""Class trees with counts."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from qilue.indexer.catalogue.folder import Snapshot
from qilue.indexer.engines.plan import Count, EngineQuery, Plan, all_of
from qilue.indexer.engines.schema import facet_column, top_column
from qilue.indexer.message import ITEMS, Message, joined
from qilue.indexer.model.fields import FACETS
from qilue.indexer.model.record import Record
from qilue.indexer.schemes import Scheme, explain
from qilue.indexer.writer.document import tree_value
from qilue.search.query.numbers import EVERY_CLASS, ITSELF, filed_plan
from qilue.search.request import NotFoundError
from qilue.search.results import ClassPath, Step
from qilue.search.trees import census
from qilue.search.trees.labels import crumb
from qilue.search.trees.nodes import Branch, Outline, Tree

# CLC gathers standards in these two classes, and leaves their subjects to CCS.
_ONWARD = {("clc", "C65"): "ccs", ("clc", "T-652.1"): "ccs"}
_LONGEST_NODE = 200
_ALL_CHILDREN = 1000


def children_count(scheme: str, parent: str) -> Count:
    if not parent:
        return Count(top_column(scheme), _ALL_CHILDREN)
    return Count(facet_column(scheme), _ALL_CHILDREN, tree_value(parent))


def _parts(scheme: Scheme, number: str, path: tuple[str, ...], language: str) -> tuple[Step, ...]:
    if scheme.name != "clc":
        return ()
    # Of a joined number, only the part that files on this path.
    own = ";".join(part for part in scheme.normalise(number) if path in scheme.paths(part))
    return tuple(Step(mark, label.of(language)) for mark, label in explain(own))


def class_paths(snapshot: Snapshot, record: Record, language: str) -> Iterator[ClassPath]:
    for name, scheme in snapshot.mapper.schemes.items():
        for number in FACETS[name].values(record):
            for path in scheme.paths(number) or [()]:
                steps = (crumb(snapshot, name, each, language) for each in path)
                yield ClassPath(name, number, tuple(steps), _parts(scheme, number, path, language))


def scheme_named(snapshot: Snapshot, name: str) -> Scheme:
    schemes = snapshot.mapper.schemes
    if name not in schemes:
        raise NotFoundError(
            Message(
                "There is no tree {name!r}. The trees are {known}.",
                name=name,
                known=joined(ITEMS, schemes),
            ).advising("Name the scheme before the class, as in: qilue tree clc I2")
        )
    return schemes[name]


def path_to(scheme: Scheme, node: str) -> tuple[str, ...] | None:
    if len(node) > _LONGEST_NODE:
        return None
    if path := scheme.path(node):
        return path
    # A number longer than any class hangs below the nearest one.
    nearest, parts = scheme.paths(node), scheme.normalise(node)
    return (*nearest[0], parts[0]) if len(nearest) == len(parts) == 1 else None


def filter_value(node: str | None, *, own: bool = False) -> str:
    """What follows `scheme:` in the filter for a class. `own` leaves out its narrower classes."""
    return (ITSELF + node if own else node) if node else EVERY_CLASS


def within(snapshot: Snapshot, name: str, node: str | None, *, own: bool = False) -> Plan:
    """The records of a class; for none, all that the scheme files."""
    return filed_plan(snapshot.mapper, name, filter_value(node, own=own))


def tree(
    snapshot: Snapshot,
    name: str,
    node: str | None,
    match: Plan,
    language: str,
    *,
    empty: bool = False,
) -> Tree:
    """With `empty`, the table's classes that hold no records are children too."""
    scheme = scheme_named(snapshot, name)
    path = path_to(scheme, node) if node else ()
    if path is None:
        raise NotFoundError(
            Message(
                "{node!r} is not a class of {scheme}.",
                node=str(node)[:_LONGEST_NODE],
                scheme=name.upper(),
            ).advising("Look for the class with: qilue tree {scheme} --find TEXT", scheme=name)
        )
    here = path[-1] if path else ""
    count, held = children_count(name, here), all_of([match, within(snapshot, name, here)])
    answer = snapshot.engine.ask(EngineQuery(held, counts=(count,)))
    totals = dict.fromkeys(scheme.children(here or None) if empty else (), 0)
    totals.update((term.removeprefix(count.prefix), n) for term, n in answer.counts[count])
    # Among many records a class nearly always opens where it does in the whole catalogue.
    few = answer.total <= census.FEW
    parents = (
        census.of_few(snapshot, name, held) if few else census.census(snapshot, name)
    ).parents

    def branch(notation: str) -> Branch:
        named = crumb(snapshot, name, notation, language)
        opens = bool(totals[notation] and notation in parents)
        opens = opens or (empty and bool(scheme.children(notation)))
        onward = _ONWARD.get((name, notation))
        return Branch(notation, named.label, totals[notation], opens, named.derived, onward)

    own_count = answer.total if here else 0
    if here and answer.counts[count]:
        # Not by subtraction, since a record may be in two of the children.
        own = all_of([match, within(snapshot, name, here, own=True)])
        own_count = snapshot.engine.ask(EngineQuery(own)).total
    return Tree(
        name,
        answer.total,
        tuple(crumb(snapshot, name, each, language) for each in path),
        tuple(map(branch, sorted(totals, key=scheme.order))),
        _ONWARD.get((name, here)),
        own_count,
    )


def opened(
    snapshot: Snapshot, name: str, node: str | None, match: Plan, language: str, *, empty: bool
) -> tuple[Tree, ...]:
    """From the root down. Each has the next among its children, even if that holds nothing."""
    order = scheme_named(snapshot, name).order
    levels = [tree(snapshot, name, node, match, language, empty=empty)]
    while (below := levels[0]).path:
        *above, step = below.path
        parent = above[-1].notation if above else None
        level = tree(snapshot, name, parent, match, language, empty=empty)
        children = {each.notation: each for each in level.children}
        opens = bool(below.children) or len(levels) > 1
        children[step.notation] = Branch(
            step.notation, step.label, below.count, opens, step.derived, below.leads_to
        )
        in_order = tuple(children[each] for each in sorted(children, key=order))
        levels.insert(0, replace(level, children=in_order))
    return tuple(levels)


def outline(top: Tree, grow: Callable[[str], Tree], depth: int) -> tuple[Outline, ...]:
    """`depth` levels of branches. `grow` gives the tree of a notation."""

    def drawn(branch: Branch) -> Outline:
        if depth == 1 or not branch.has_children:
            return Outline(branch, ())
        below = grow(branch.notation)
        return Outline(branch, outline(below, grow, depth - 1), below.own_count)

    return tuple(map(drawn, top.children))
