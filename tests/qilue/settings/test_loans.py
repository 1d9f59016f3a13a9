"""The [loans] table."""

import re
from pathlib import Path

import pytest

from qilue.indexer.errors import InputError
from qilue.search.availability.live import Live, LiveSettings
from qilue.settings.file import load_settings
from qilue.settings.loans import CHARSETS, SHARED_KEYS, SOURCE_KEYS

DOCS = Path(__file__).parents[3] / "docs/reference"
SIP2 = 'source = "sip2"\nhost = "ils.example.org"\nuser = "opac"\n'
LIBSYS = 'source = "libsys"\nkey_field = "001"\n'


def load(folder, text):
    (folder / "qilue.toml").write_text(f"[loans]\n{text}", encoding="utf-8")
    return load_settings(folder).loans


def test_every_key_is_documented():
    names = {*SOURCE_KEYS, *SHARED_KEYS, *CHARSETS}.union(*SOURCE_KEYS.values())
    manual = (DOCS / "settings.md").read_text(encoding="utf-8")
    assert [name for name in names if f"`{name}`" not in manual] == []


def test_the_manuals_examples_load(tmp_path, monkeypatch):
    manual = (Path(__file__).parents[3] / "docs/reference/loans.md").read_text(encoding="utf-8")
    (tmp_path / "loans.py").write_text(re.findall(r"```python\n(.*?)```", manual, re.S)[0], "utf-8")
    monkeypatch.setenv("QILUE_SIP2_PASSWORD", "s3cret")
    found = [load(tmp_path, text) for text in re.findall(r"toml\n\[loans\](.*?)```", manual, re.S)]
    assert [each.source for each in found] == list(SOURCE_KEYS)
    assert all(map(Live, found))  # which calls nothing


def test_defaults_and_a_password_that_is_not_shown(tmp_path):
    assert load(tmp_path, "") is None
    found = load(tmp_path, SIP2 + 'password = " s3cret"\ncharset = "GB2312"')
    assert found == LiveSettings(
        "sip2", "ils.example.org", user="opac", password=" s3cret", charset="gbk"
    )
    assert "s3cret" not in repr(load_settings(tmp_path))


def test_the_variable_is_not_needed_to_load_the_settings(tmp_path):
    assert load(tmp_path, SIP2 + 'password_env = "QILUE_NOT_SET"').password == ""


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('host = "a"', "needs source: use one of sip2, libsys"),
        ("source = []", "needs source"),
        ('source = "sip2"', "needs host"),
        ('source = "sip2"\nhost = "ils.example.org:6001"', "Give its port as port"),
        ('source = "sip2"\nhost = "a"\npassword = "s3cret"', "needs user"),
        (SIP2 + 'url = "a"', "for sip2 has no key url"),
        (SIP2 + 'password = "s3cret|"', "password cannot hold"),
        (SIP2 + 'password = "s3cret口"\ncharset = "cp850"', "password cannot hold"),
        (SIP2 + 'password = ["s3cret"]', "password must be text"),
        (SIP2 + "password = s3cret", "line 5"),
        (SIP2 + 'password = "s3cret"\npassword_env = "A"', "not both"),
        (SIP2 + 'password_env = "s3cret!"', "name of an environment variable"),
        (SIP2 + 'charset = "utf-16"', "charset must be one of"),
        (SIP2 + 'charset = "\\u0000"', "charset must be one of"),
        (SIP2 + 'checksums = "no"', "true or false"),
        (SIP2 + "port = true", "whole number"),
        (SIP2 + "timeout = nan", "number of seconds"),
        (SIP2 + "max_calls = 8", "from 1 to 6"),
        (SIP2 + 'date_order = "ymd"', "dmy, mdy"),
        (LIBSYS + 'url = "file:///opac"', "url is the address"),
        (LIBSYS + 'url = "http://a:s3cret@ils.example.org/"', "no password"),
        (LIBSYS + 'url = "http://ils.example.org:s3cret/"', "url is the address"),
        (LIBSYS + 'url = "http://ils.example.org/item.php?a=1"', "url is the address"),
        ('source = "interlib"\nurl = "http://ils.example.org"', "needs key_field"),
        ('source = "python"\nfunction = "a:b"\nkey_field = "1"', "not a selector"),
        ('source = "python"\nfunction = "states"', "file.py:name"),
        ('source = "python"\nfunction = "gone.py:states"', "there is no file"),
    ],
)
def test_a_wrong_setting_is_named_but_a_password_is_not(tmp_path, text, cause):
    with pytest.raises(InputError, match=re.escape(cause)) as refusal:
        load(tmp_path, text)
    assert "s3cret" not in str(refusal.value).replace(str(tmp_path), "")
