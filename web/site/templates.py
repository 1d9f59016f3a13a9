"""A library's own templates, laid over the built-in ones."""

from pathlib import Path

from flask import Flask
from jinja2 import ChoiceLoader, FileSystemLoader, PrefixLoader, TemplateSyntaxError

from qilue.indexer.errors import InputError
from qilue.indexer.message import Message, of_error


def install(app: Flask, folder: Path) -> None:
    """Comes last, as a template compiles only when its filters are known."""
    own, built_in = FileSystemLoader(folder), FileSystemLoader(Path(app.root_path, "templates"))
    # Under the prefix, an override can extend the very template that it replaces.
    app.jinja_env.loader = ChoiceLoader([own, built_in, PrefixLoader({"qilue": built_in})])
    for name in own.list_templates():
        if name.endswith(".html") and not Path(name).name.startswith("."):
            _check(app, folder, name)


def _check(app: Flask, folder: Path, name: str) -> None:
    def refusal(cause: Message) -> InputError:
        return InputError(
            Message("The template {path} cannot be used: {cause}", path=folder / name, cause=cause)
        )

    try:
        app.jinja_env.get_template(name)
    except TemplateSyntaxError as error:
        cause = Message(
            "line {line}: {syntax_error}", line=error.lineno, syntax_error=error.message
        )
        raise refusal(
            cause.advising("Correct the Jinja syntax there, or move the file out of the folder.")
        ) from error
    except UnicodeError as error:
        raise refusal(Message("save it as UTF-8.")) from error
    except OSError as error:
        raise refusal(of_error(error)) from error
