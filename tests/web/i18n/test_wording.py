import pytest
from flask import render_template_string
from flask_babel import format_number

from qilue.web.i18n.language import LANGUAGES


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("number", [0, 999, -1000, 12_345_678, 1234.5678])
def test_numbers_are_written_as_the_locale_writes_them(client, language, number):
    with client.application.test_request_context(f"/?lang={language}"):
        assert render_template_string("{{ n|numberformat }}", n=number) == format_number(number)


@pytest.mark.parametrize(
    ("source", "text"),
    [
        ('{{ _("Help") }} {{ gettext("<b>9%%</b>") }}', "检索帮助 <b>9%</b>"),
        ('{{ _("<b>%(x)s</b>", x="<") }}', "<b>&lt;</b>"),
        ('{% autoescape false %}{{ _("%(x)s", x="<") }}{% endautoescape %}', "<"),
        ('{{ ngettext("%(num)s %(x)s", "%(num)s %(x)ss", 2, x="<") }}', "2 &lt;s"),
        (
            '{% trans x="<" %}Help {{ x }}{% endtrans %}{% trans %}Help{% endtrans %}',
            "Help &lt;检索帮助",
        ),
    ],
)
def test_a_message_is_markup_and_its_values_are_not(client, source, text):
    with client.application.test_request_context("/?lang=zh"):
        assert render_template_string(source) == text
