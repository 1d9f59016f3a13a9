"""Tasks for the Windows Task Scheduler, in the XML that `schtasks /Create /XML` takes."""

import re
from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from qilue.cli.schedulers.jobs import Jobs
from qilue.indexer.errors import InputError
from qilue.indexer.message import Message, verbatim
from qilue.settings.running import LOOPBACK

_NAMESPACE = "http://schemas.microsoft.com/windows/2004/02/mit/task"
_LOG = "import.log"


def _line(words: Sequence[str]) -> str:
    """Anything but a plain word is quoted, so that cmd takes no & or ^ for its own."""
    for word in words:
        # Both the scheduler and cmd expand %NAME%, and they share no way to escape it.
        if re.search('[%"]', word):
            raise InputError(
                Message(
                    'A scheduled task cannot be given {word}, which has a % or a " in it.',
                    word=word,
                ).advising("Rename the file or folder, and run the command again.")
            )
    # Backslashes before the closing mark are doubled, or they would escape it.
    quoted = ('"{}"'.format(re.sub(r"(\\+)$", r"\1\1", word)) for word in words)
    return " ".join(
        word if re.fullmatch(r"[\w-]+", word, re.A) else safe
        for word, safe in zip(words, quoted, strict=True)
    )


def _fill(parent: ElementTree.Element, children: dict[str, Any]) -> None:
    for tag, content in children.items():
        child = ElementTree.SubElement(parent, tag)
        if isinstance(content, dict):
            _fill(child, content)
        else:
            child.text = str(content)


def _task(
    jobs: Jobs, trigger: dict[str, Any], settings: dict[str, Any], command: str, arguments: str
) -> bytes:
    task = ElementTree.Element("Task", version="1.2", xmlns=_NAMESPACE)
    # S4U runs with nobody logged on, and stores no password.
    principal = {"UserId": jobs.user, "LogonType": "S4U", "RunLevel": "LeastPrivilege"}
    always = {
        "MultipleInstancesPolicy": "IgnoreNew",
        "DisallowStartIfOnBatteries": "false",
        "StopIfGoingOnBatteries": "false",
        "StartWhenAvailable": "true",
        "ExecutionTimeLimit": "PT0S",  # the default ends a task after three days
    }
    action = {"Command": command, "Arguments": arguments, "WorkingDirectory": jobs.folder}
    _fill(
        task,
        {
            "Triggers": trigger,
            "Principals": {"Principal": principal},
            "Settings": always | settings,
            "Actions": {"Exec": action},
        },
    )
    next(task.iter("Principal")).set("id", "Author")
    next(task.iter("Actions")).set("Context", "Author")
    ElementTree.indent(task)
    text = f'<?xml version="1.0" encoding="UTF-16"?>\n{ElementTree.tostring(task, "unicode")}\n'
    return text.replace("\n", "\r\n").encode("utf-16")


def files(jobs: Jobs) -> dict[str, bytes]:
    # The server is started without cmd, which would leave it running when the task is ended.
    program, *arguments = jobs.serving
    server = _task(
        jobs,
        {"BootTrigger": {"Enabled": "true"}},
        {"Priority": 5, "RestartOnFailure": {"Interval": "PT1M", "Count": 255}},
        _line([program]),
        _line([*arguments, "--no-access-log"]),
    )
    tasks = {f"{jobs.name}.xml": server}
    if jobs.nightly.files:
        start = f"{date.today()}T{jobs.nightly.at:%H:%M}:00"
        daily = {"StartBoundary": start, "Enabled": "true", "ScheduleByDay": {"DaysInterval": 1}}
        log = _line([str(jobs.folder / _LOG)])
        script = (
            f"(date /t & time /t) >> {log} & set QILUE_LANG={jobs.language}& "
            f"{_line(jobs.importing)} >> {log} 2>&1"
        )
        tasks[f"{jobs.name}-import.xml"] = _task(
            jobs, {"CalendarTrigger": daily}, {}, "cmd.exe", f'/d /s /c "{script}"'
        )
    return tasks


def steps(jobs: Jobs, written: Sequence[Path]) -> Iterator[Message]:
    yield Message(
        "To enable them, stop any qilue serve that you started by hand, "
        "open a terminal as administrator, and run:"
    )
    for path in written:
        yield verbatim(f'  schtasks /Create /F /TN {path.stem} /XML "{path}"')
    yield verbatim(f"  schtasks /Run /TN {jobs.name}")
    if jobs.server.host not in (LOOPBACK, "localhost", "::1"):
        yield Message("To let other computers through the firewall, run there too:")
        yield verbatim(
            f"  netsh advfirewall firewall add rule name={jobs.name} dir=in action=allow "
            f"protocol=TCP localport={jobs.server.port}"
        )
    if jobs.nightly.files:
        yield Message("The import will log to {path}.", path=jobs.folder / _LOG)
        yield Message(
            "A task cannot see mapped drives. For an export on another computer, write its "
            "\\\\server\\share path, and add /RU {user} /RP * to the import's schtasks line.",
            user=jobs.user,
        )


def secret_step(jobs: Jobs, variable: str) -> Message:
    return Message(
        "Set the system environment variable {variable} to the password, and restart Windows.",
        variable=variable,
    )
