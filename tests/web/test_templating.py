"""The short cuts give what Jinja gives."""

import pytest
from flask import Flask, templating
from jinja2 import DictLoader, pass_context, pass_environment, pass_eval_context
from markupsafe import Markup

from qilue.search.finder import Finder
from qilue.web import app as factory
from qilue.web import create_app
from qilue.web.templating import Environment

PARTS = {
    "macros.html": "{% macro b(x, y='<y>') %}<b>{{ x }}{{ y }}{{ outer }}</b>{% endmacro %}"
    "{% set upper = shout %}",
    "part.html": "<i>{{ item }}{{ text }}</i>",
}
GLOBALS = {
    "text": "<a href='x'>&\"",
    "safe": Markup("<br>"),
    "shout": lambda text: text.upper(),
    "look_up": pass_context(lambda context, name: context[name]),
    "escapes": pass_eval_context(lambda context: context.autoescape),
    "trims": pass_environment(lambda environment: environment.trim_blocks),
}
IMPORT = '{% from "macros.html" import b, upper %}'


def rendered(kind, source):
    environment = kind(Flask(__name__), loader=DictLoader(PARTS), autoescape=True)
    environment.globals.update(GLOBALS)
    return environment.from_string(source, {"outer": "<o>"}).render()


@pytest.mark.parametrize(
    "source",
    [
        "{{ text }}{{ safe }}{{ [text] }}{{ text|length }}{{ none }}{{ missing }}",
        "{% for sign in text %}{{ sign }}{% endfor %}",
        "{{ shout(text) }}{{ text.upper() }}{{ safe.upper() }}{{ shout(text=text) }}",
        IMPORT + "{{ b(text, safe) }}{{ b(text) }}{{ b(y=1, x=2) }}{{ b(*text[:2]) }}",
        IMPORT + "{{ b(b(text, 1), shout(text)) }}{{ b(1, 2) ~ text }}{{ b(1, 2)|length }}",
        IMPORT + "{{ upper(text) }}{% set b = shout %}{{ b(text) }}",
        IMPORT
        + "{% autoescape false %}{{ text }}{{ b(text, 1) }}{{ escapes() }}{% endautoescape %}",
        IMPORT + "{% autoescape not safe %}{{ text }}{{ b(text, 1) ~ text }}{% endautoescape %}",
        "{% macro m(x) %}{{ varargs }}{{ kwargs }}{{ x }}{% endmacro %}{{ m(text) }}{{ m(1, 2) }}",
        "{% macro m(x) %}{{ caller(x) if caller }}{% endmacro %}{{ m(1) }}"
        "{% call(x) m(text) %}{{ x }}{% endcall %}",
        "{% for item in text %}{% set own = item * 2 %}{{ look_up('own') }}{% endfor %}",
        "{% block a %}{% set own = text %}{{ look_up('own') }}{{ trims() }}{% endblock %}",
        "{% for item in [[1], []] recursive %}({{ loop(item) if item is iterable }}){% endfor %}",
        '{% for item in text %}{% include "part.html" %}{% endfor %}',
        '{% set all %}{% include ["no.html", "part.html"] %}{% endset %}{{ all }}',
        '{% include "no.html" ignore missing %}{% include "part.html" without context %}',
    ],
)
def test_a_template_renders_as_in_plain_jinja(source):
    assert rendered(Environment, source) == rendered(templating.Environment, source)


def test_pages_render_as_in_plain_jinja(demo_folder, demo_client, monkeypatch):
    monkeypatch.setattr(factory, "Environment", templating.Environment)
    plain = create_app(Finder(demo_folder)).test_client()
    assert not isinstance(plain.application.jinja_env, Environment)
    for url in (
        "/search?q=小说&filter=any:clc:I",
        "/search?q=<'红楼盟&lang=en",
        "/tree/clc?node=I",
    ):
        assert demo_client.get(url).text == plain.get(url).text
