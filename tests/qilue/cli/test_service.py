import re
import shlex
import subprocess
from xml.etree import ElementTree

import pytest

from tests.qilue.cli.books import BOOKS, found

TASK = {"": "http://schemas.microsoft.com/windows/2004/02/mit/task"}


@pytest.fixture
def service(qilue, marc_file, tmp_path, monkeypatch):
    """A catalogue that was set up with relative paths, and its `qilue service`."""
    monkeypatch.chdir(tmp_path)
    marc_file(BOOKS).rename("all.iso")
    assert qilue("init", "all.iso", "--name", "青溪", "--host", "0.0.0.0").exit_code == 0
    return lambda *arguments: qilue("service", *arguments)


def unit(tmp_path, name):
    text = (tmp_path / "qilue-service" / name).read_text(encoding="utf-8")
    return dict(re.findall(r"(?m)^(\w+)=(.*)", text))


def as_systemd_reads(line):
    assert not re.search("[%$]", line.replace("%%", "").replace("$$", ""))
    return shlex.split(line.replace("%%", "%").replace("$$", "$"))


def task(tmp_path, name):
    return ElementTree.parse(tmp_path / "qilue-service" / name).getroot()


def test_the_import_runs_from_anywhere_with_no_path_or_shell(service, qilue, marc_file, tmp_path):
    (odd := tmp_path / '导出 100% $HOME "新"').mkdir()
    assert service(f"{odd.name}/*.iso", "--system", "systemd", "--time", "2:30").exit_code == 0
    marc_file("001 b3\n200 1#$a呐喊").rename(odd / "tonight.iso")
    command = as_systemd_reads(unit(tmp_path, "qilue-import.service")["ExecStart"])
    subprocess.run(command, cwd="/", env={}, check=True, capture_output=True)
    assert found(qilue, "呐喊") == ["呐喊"]
    assert unit(tmp_path, "qilue-import.timer")["OnCalendar"] == "*-*-* 02:30:00"


def test_the_export_that_init_was_given_is_the_nightly_one(service, tmp_path):
    before = set(tmp_path.iterdir())
    result = service("--system", "systemd", "--user", "opac", "--replace", "--behind-proxy")
    assert set(tmp_path.iterdir()) - before == {tmp_path / "qilue-service"}
    assert "opac must be allowed to run" in result.stdout
    assert "sudo systemctl enable qilue.service qilue-import.timer" in result.stdout
    server, nightly = unit(tmp_path, "qilue.service"), unit(tmp_path, "qilue-import.service")
    folder = ["--catalog", str(tmp_path / "catalog")]
    assert as_systemd_reads(server["ExecStart"])[-4:] == ["serve", *folder, "--behind-proxy"]
    export = str(tmp_path / "all.iso")
    assert as_systemd_reads(nightly["ExecStart"])[-5:] == ["index", *folder, "--replace", export]
    assert (server["User"], nightly["User"], nightly["SuccessExitStatus"]) == ("opac", "opac", "3")


def test_with_no_export_there_is_only_a_server(service, tmp_path):
    (tmp_path / "catalog/qilue.toml").write_text("[server]\nport = 80")
    result = service("--system", "systemd")
    assert "There is no nightly import" in result.stdout
    assert [path.name for path in (tmp_path / "qilue-service").iterdir()] == ["qilue.service"]
    assert unit(tmp_path, "qilue.service")["AmbientCapabilities"] == "CAP_NET_BIND_SERVICE"


def test_a_file_that_was_edited_is_kept(service, tmp_path):
    service("--system", "systemd")
    (tmp_path / "qilue-service/qilue.service").write_text("ours")
    assert "kept as qilue.service.old" in service("--system", "systemd").stderr
    assert (tmp_path / "qilue-service/qilue.service.old").read_text() == "ours"
    assert len(list((tmp_path / "qilue-service").glob("*.old"))) == 1


def test_windows_gets_tasks_that_outlive_a_logon(service, tmp_path):
    result = service("R&D <新>.iso", "--system", "windows", "--user", "PC\\馆员")
    path = tmp_path / "qilue-service/qilue-import.xml"
    assert f'schtasks /Create /F /TN qilue-import /XML "{path}"' in result.stdout
    assert "protocol=TCP localport=8000" in result.stdout
    assert "does not exist yet" in result.stderr
    assert path.read_bytes()[:2] in (b"\xff\xfe", b"\xfe\xff")
    server, nightly = task(tmp_path, "qilue.xml"), task(tmp_path, "qilue-import.xml")
    assert server.find("Triggers/BootTrigger", TASK) is not None
    for each in (server, nightly):
        assert each.findtext(".//UserId", None, TASK) == "PC\\馆员"
        assert each.findtext(".//LogonType", None, TASK) == "S4U"
        assert each.findtext(".//ExecutionTimeLimit", None, TASK) == "PT0S"
    assert f'serve --catalog "{tmp_path}/catalog"' in server.findtext(".//Arguments", None, TASK)
    assert nightly.findtext(".//StartBoundary", None, TASK).endswith("T03:00:00")
    assert nightly.findtext(".//Arguments", None, TASK).endswith(
        f'"{tmp_path}/R&D <新>.iso" >> "{tmp_path}/catalog/import.log" 2>&1"'
    )


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (["%TEMP%.iso", "--system", "windows"], 1, "Rename the file"),
        (["a\nExecStart=b", "--system", "systemd"], 1, "cannot hold"),
        (["--time", "25:00"], 2, "such as 03:00"),
        (["--name", "../x"], 2, "Latin letters"),
        (["--catalog", "nowhere"], 1, "nowhere"),
    ],
)
def test_what_cannot_be_written_is_refused(service, tmp_path, arguments, status, words):
    result = service(*arguments)
    assert (result.exit_code, words in result.stderr) == (status, True)
    assert not (tmp_path / "qilue-service").exists()
