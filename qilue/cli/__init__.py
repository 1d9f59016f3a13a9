"""The `qilue` command. Commands import what they need when they run, so that --help is quick."""

import io
import os
import sys
from contextlib import AbstractContextManager, nullcontext
from typing import Any

import click

from qilue.cli import (
    authorities,
    copies,
    edit,
    export,
    index,
    init,
    language,
    loans,
    schemes,
    search,
    serials,
    serve,
    service,
    stats,
    tree,
    upkeep,
    weed,
    z3950,
)
from qilue.cli.terminal import plain, tell
from qilue.cli.typing_slips import refuse_wide_marks
from qilue.indexer.errors import QilueError
from qilue.indexer.message import Message, of_error


class _Commands(click.Group):
    def main(self, *arguments: Any, **choices: Any) -> Any:
        # A console in a legacy code page lacks some characters, and must not stop a command.
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="backslashreplace")
        if (wish := os.environ.get(language.VARIABLE)) and not language.code_of(wish):
            tell(Message("QILUE_LANG={wish} is ignored. Use zh, zh-Hant or en.", wish=wish))
        language.translate_logs()
        with self._speaking():
            # Only paths are expanded, by their own types in paths.py.
            choices["windows_expand_args"] = False
            return super().main(*arguments, **choices)

    def _speaking(self) -> AbstractContextManager[None]:
        if language.language() == "en":
            return nullcontext()
        from qilue.cli.chinese_help import in_chinese

        return in_chinese(self)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        refuse_wide_marks(self, args)
        return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            raise  # click ends quietly
        except (QilueError, OSError) as error:
            message = of_error(error)
            lines = map(language.say, filter(None, (message, message.advice)))
            raise click.ClickException(plain("\n".join(lines))) from error


@click.group(
    "qilue",
    cls=_Commands,
    commands=[
        init.init,
        service.service,
        serve.demo,
        serve.serve,
        z3950.z3950,
        index.index,
        index.inspect,
        search.search,
        tree.tree,
        schemes.schemes,
        authorities.authorities,
        serials.serials,
        loans.loans,
        export.export,
        edit.delete,
        edit.move,
        weed.weed,
        weed.weeded,
        stats.stats,
        upkeep.reindex,
        upkeep.check,
        upkeep.backup,
        copies.publish,
        copies.fetch,
    ],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="qilue")
def main() -> None:
    """Turn a library's MARC export into a public catalogue.

    Begin with qilue init, or try the samples with qilue demo. Set QILUE_LANG to zh, zh-Hant or en
    to choose the language of the commands.
    """
