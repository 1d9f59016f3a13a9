"""systemd units."""

import re
import shlex
from collections.abc import Iterator, Sequence
from pathlib import Path

from qilue.cli.schedulers.jobs import Jobs
from qilue.cli.terminal import SOME_REJECTED
from qilue.indexer.message import Message, verbatim

_FIRST_OPEN_PORT = 1024


def _word(text: str) -> str:
    text = text.replace("%", "%%")  # it begins a specifier, in quotes too
    if re.fullmatch(r"[\w%/.,:=+@*-]+", text, re.A):
        return text
    return '"{}"'.format(text.replace("\\", "\\\\").replace('"', '\\"'))


def _command(words: Sequence[str]) -> str:
    """Variables are expanded in the arguments, but not in the program's path."""
    program, *arguments = words
    return " ".join(map(_word, [program, *(each.replace("$", "$$") for each in arguments)]))


def _service(jobs: Jobs, words: Sequence[str]) -> list[str]:
    return [
        "[Service]",
        f"User={jobs.user.replace('%', '%%')}",
        f"Environment=QILUE_LANG={jobs.language}",
        f"ExecStart={_command(words)}",
        "NoNewPrivileges=true",
        "ProtectSystem=full",
        f"ReadWritePaths={_word(str(jobs.folder))}",
    ]


def _units(jobs: Jobs) -> Iterator[tuple[str, list[str]]]:
    is_privileged = jobs.server.port < _FIRST_OPEN_PORT
    yield (
        f"{jobs.name}.service",
        [
            *("[Unit]", "Description=Qilue OPAC", "After=network.target remote-fs.target", ""),
            *_service(jobs, jobs.serving),
            f"EnvironmentFile=-/etc/{jobs.name}.env",
            *(["AmbientCapabilities=CAP_NET_BIND_SERVICE"] if is_privileged else []),
            *("Restart=on-failure", "RestartSec=5", ""),
            *("[Install]", "WantedBy=multi-user.target"),
        ],
    )
    if not jobs.nightly.files:
        return
    yield (
        f"{jobs.name}-import.service",
        [
            *("[Unit]", "Description=Qilue import", "After=network.target remote-fs.target", ""),
            *_service(jobs, jobs.importing),
            *("Type=oneshot", f"SuccessExitStatus={SOME_REJECTED}", "Nice=10"),
        ],
    )
    yield (
        f"{jobs.name}-import.timer",
        [
            *("[Unit]", "Description=Qilue nightly import", ""),
            *("[Timer]", f"OnCalendar=*-*-* {jobs.nightly.at:%H:%M}:00", "Persistent=true", ""),
            *("[Install]", "WantedBy=timers.target"),
        ],
    )


def files(jobs: Jobs) -> dict[str, bytes]:
    return {name: "".join(f"{line}\n" for line in lines).encode() for name, lines in _units(jobs)}


def steps(jobs: Jobs, written: Sequence[Path]) -> Iterator[Message]:
    started = [f"{jobs.name}.service", *([f"{jobs.name}-import.timer"] * bool(jobs.nightly.files))]
    yield Message("To enable them, stop any qilue serve that you started by hand, and run:")
    yield verbatim(f"  sudo cp {shlex.join(map(str, written))} /etc/systemd/system/")
    yield verbatim("  sudo systemctl daemon-reload")
    yield verbatim(f"  sudo systemctl enable {' '.join(started)}")
    yield verbatim(f"  sudo systemctl restart {' '.join(started)}")
    yield Message("To read their logs, run:")
    yield verbatim(f"  sudo journalctl -u {jobs.name} -u {jobs.name}-import")
    if jobs.user == "root":
        yield Message("They would run as root. It is safer to name another user with --user.")


def secret_step(jobs: Jobs, variable: str) -> Message:
    return Message(
        "Put the line {variable}=… with the password in /etc/{name}.env, readable only by root.",
        variable=variable,
        name=jobs.name,
    )
