"""What a server process does with the catalogue, whether it is alone or one of several workers."""

import gc
import socket
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from qilue.cli.finder import check_privacy, open_finder
from qilue.cli.language import translate_logs
from qilue.cli.terminal import tell
from qilue.indexer.errors import UnavailableError
from qilue.indexer.message import Message
from qilue.search.availability.current import Current
from qilue.search.finder import Finder
from qilue.search.request import SearchRequest
from qilue.settings.file import Settings, load_settings
from qilue.web import create_app
from qilue.web.hosting.limits import Limits
from qilue.web.hosting.server import answering


@dataclass(frozen=True)
class ServerProcess:
    """It is sent to workers, so it names the settings, which may hold a library's own function."""

    folder: Path
    settings_file: Path | None = None
    proxied: bool = False
    budget: float = Limits.budget

    def prepare(self) -> int:
        """Upgrades an outdated catalogue, so that workers need not, and counts its records."""
        settings = self._settings()
        with open_finder(self.folder, settings.vocabulary) as finder, finder.open() as reader:
            check_privacy(reader, settings)
            return reader.stored_count()

    @contextmanager
    def __call__(self, listener: socket.socket) -> Iterator[None]:
        translate_logs()
        settings = self._settings()
        live = Current.of(settings.loans) if settings.loans else None
        # Requests that wait for a live system get threads beyond those that search.
        waiting = settings.loans.max_calls if settings.loans else 0
        with open_finder(self.folder, settings.vocabulary) as finder:
            _warm_up(finder, settings)
            with finder.open() as reader:
                is_remote = bool(live) or reader.engine_name() == "solr"
            limits = Limits(
                threads=Limits.threads + waiting,
                head_start=0 if is_remote else Limits.head_start,  # waits on a network may overlap
                budget=self.budget,
            )
            app = create_app(finder, settings.site, live)
            with answering(listener, app, limits, settings.site, proxied=self.proxied):
                yield

    def _settings(self) -> Settings:
        return load_settings(self.folder, self.settings_file)


def _warm_up(finder: Finder, settings: Settings) -> None:
    with finder.open() as reader:
        check_privacy(reader, settings)  # a replacement worker may read newer settings
        try:
            # Loads the dictionaries before a patron waits.
            reader.search(SearchRequest("目录 mulu"))
        except UnavailableError as error:
            tell(Message("{cause} Meanwhile, searches get status 503.", cause=error))
    gc.freeze()  # the dictionaries stay, and need not be searched for cycles at each collection
    sys.setswitchinterval(0.001)  # a thread that counts facets must not wait 5 ms for each turn
