from datetime import time

import pytest

from qilue.indexer.errors import InputError
from qilue.settings.file import parse_settings
from qilue.settings.running import Nightly, Server


def test_a_host_may_be_a_name_or_either_kind_of_address(tmp_path):
    for host in ("opac.example.org", "192.0.2.1", "::"):
        assert parse_settings(f'[server]\nhost = "{host}"', tmp_path).server == Server(host, 8000)


@pytest.mark.parametrize("written", ['"4:05"', '"04：05"', "04:05:00"])
def test_the_nightly_files_lie_beside_the_settings(tmp_path, written):
    settings = parse_settings(f'[nightly]\nfiles = "all.iso"\ntime = {written}', tmp_path)
    assert settings.nightly == Nightly((tmp_path / "all.iso",), time(4, 5))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('[server]\nhost = "0.0.0.0:80"', "address alone"),
        ('[server]\nhost = "http://a"', "address alone"),
        ('[server]\nport = "80"', "without quotes"),
        ("[server]\nport = true", "from 1 to 65535"),
        ("[nightly]\nfiles = [1]", "lists paths"),
        ('[nightly]\ntime = "24:00"', "time of day"),
        ("[nightly]\ntime = 3", "time of day"),
        ('[nightly]\nreplace = "yes"', "true or false"),
        ("[nightly]\nsource = 1", "text in quotes"),
        ('[nightly]\nfile = "a"', "no key file"),
    ],
)
def test_a_wrong_value_is_named(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        parse_settings(text, tmp_path)
