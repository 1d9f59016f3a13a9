"""A librarian who follows the guide: its commands, answers, settings and sheets, in their order."""

import os
import re
import shlex
import shutil
import struct
import subprocess
import sys
import textwrap
import zlib
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).parents[2]
GUIDES = {"zh": ROOT / "docs/guide/README.zh.md", "en": ROOT / "docs/guide/README.md"}
QILUE = [sys.executable, "-m", "qilue"]
# What only another system or a browser can run. The wheel's check installs with pipx.
NOT_RUN = ("powershell", "crontab", "html")


def blocks(language):
    found = re.findall(r"(?ms)^ *```(\w*)\n(.*?)^ *```", GUIDES[language].read_text("utf-8"))
    return [(kind, textwrap.dedent(text)) for kind, text in found]


def logo():
    """A PNG of three books' spines."""

    def chunk(kind, data):
        return struct.pack(f">I4s{len(data)}sI", len(data), kind, data, zlib.crc32(kind + data))

    def pixel(x, y):
        is_spine = 6 <= x % 24 < 24 and x < 72 and (8, 20, 14)[x // 24] <= y < 72
        return b"\x1b\x4d\x78\xff" if is_spine else bytes(4)

    rows = b"".join(b"\0" + b"".join(pixel(x, y) for x in range(80)) for y in range(80))
    parts = (
        (b"IHDR", struct.pack(">IIBBBBB", 80, 80, 8, 6, 0, 0, 0)),
        (b"IDAT", zlib.compress(rows)),
        (b"IEND", b""),
    )
    return b"\x89PNG\r\n\x1a\n" + b"".join(chunk(*part) for part in parts)


class Reader:
    def __init__(self, folder, language):
        self.folder, self.language = folder, language
        self.printed = {}
        self._environment = {k: v for k, v in os.environ.items() if not k.startswith("QILUE_")}
        self._environment |= {"QILUE_LANG": language, "PYTHONUTF8": "1"}

    def follow(self):
        steps = {"sh": self._type, "console": self._answer, "toml": self._edit, "csv": self._save}
        for kind, text in blocks(self.language):
            if kind not in NOT_RUN:
                steps[kind](text)

    def _start(self, *arguments, **streams):
        return subprocess.Popen(
            [*QILUE, *arguments],
            cwd=self.folder,
            env=self._environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            **streams,
        )

    def run(self, line, typed=""):
        with self._start(*shlex.split(line)[1:], stdin=subprocess.PIPE) as command:
            self.printed[line] = command.communicate(typed)[0]
        assert command.returncode == 0, f"{line}\n{self.printed[line]}"
        return self.printed[line]

    @contextmanager
    def serving(self, word="serve"):
        """On a free port, since the guide's own may be taken."""
        with self._start(word, "--port", "0", stdin=subprocess.DEVNULL) as server:
            try:
                for line in server.stdout:
                    self.printed[f"qilue {word}"] = line
                    if address := re.search(r"http://[\d.:]+", line):
                        yield address[0]
                        return
                raise AssertionError(self.printed.get(f"qilue {word}"))
            finally:
                server.terminate()

    def _type(self, text):
        for line in text.splitlines():
            match line.split():
                case ["mkdir", name]:
                    (self.folder / name).mkdir()
                case ["cd", name]:
                    self.folder /= name
                    shutil.copy(ROOT / "sample_data/books.gbk.mrc", self.folder / "export.iso")
                case ["qilue", "serve" | "demo" as word]:
                    with self.serving(word):
                        pass
                case words:
                    assert words[0] == "qilue", line
                    self.run(line)

    def _answer(self, text):
        command, *lines = text.splitlines()
        questions, answers = zip(*(line.rsplit(": ", 1) for line in lines), strict=True)
        printed = self.run(command.removeprefix("$ "), "\n".join(answers) + "\n")
        assert [each for each in questions if f"{each}: " not in printed] == []

    def _edit(self, text):
        """Each line takes the place of the same key's switched-off one, as the guide says."""
        path = self.folder / "catalog/qilue.toml"
        settings = path.read_text("utf-8")
        for line in text.splitlines()[1:]:
            settings, count = re.subn(rf"(?m)^# {line.split()[0]} = .*", line, settings)
            assert count == 1, line
        path.write_text(settings, "utf-8")
        path.with_name("logo.png").write_bytes(logo())

    def _save(self, text):
        (self.folder / "loans.csv").write_text(text, "utf-8")
