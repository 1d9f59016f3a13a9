"""What a system is asked to run, with this installation's real paths."""

import os
import shutil
import sys
import sysconfig
from dataclasses import dataclass
from pathlib import Path

from qilue.settings.running import Nightly, Server


def program() -> tuple[str, ...]:
    """This installation's command. A service has no PATH to find it by."""
    scripts = sysconfig.get_path("scripts")
    script = shutil.which(str(Path(scripts, "qilue.exe" if os.name == "nt" else "qilue")))
    return (script,) if script else (sys.executable, "-m", "qilue")


@dataclass(frozen=True)
class Jobs:
    """Every path is absolute. `name` begins the names of the units or tasks."""

    name: str
    program: tuple[str, ...]
    folder: Path
    settings_file: Path | None
    user: str
    language: str
    server: Server
    behind_proxy: bool
    nightly: Nightly

    def _command(self, word: str) -> list[str]:
        settings = ["--settings", str(self.settings_file)] if self.settings_file else []
        return [*self.program, word, "--catalog", str(self.folder), *settings]

    @property
    def serving(self) -> list[str]:
        """The address is left to the settings, which the server reads at each start."""
        return [*self._command("serve"), *(["--behind-proxy"] if self.behind_proxy else [])]

    @property
    def importing(self) -> list[str]:
        nightly = self.nightly
        return [
            *self._command("index"),
            *(["--replace"] if nightly.replace else []),
            *(["--source", nightly.source] if nightly.source else []),
            *(["--encoding", nightly.encoding] if nightly.encoding else []),
            *map(str, nightly.files),
        ]
