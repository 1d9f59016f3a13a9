"""A real SolrCloud on loopback, in one JVM, for tests and benchmarks.

python -m tests.indexer.engines.solr.cluster [--nodes N] [--heap 2g] [--data DIR] -- COMMAND...
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
BUILD = HERE.parents[3] / "build" / "solr"
_PATIENCE = 180
_JAVA_OPTIONS = (
    "-XX:+UseG1GC",  # as bin/solr chooses
    "-XX:+ParallelRefProcEnabled",
    "-XX:+PerfDisableSharedMem",
    "-XX:MaxGCPauseMillis=250",
    "-Dsolr.directoryFactory=solr.MMapDirectoryFactory",
    "-Dzookeeper.forceSync=no",
    "-Dzookeeper.4lw.commands.whitelist=mntr,conf,ruok",
)


class ClusterError(Exception):
    """The cluster could not be built or started."""


def missing() -> str:
    """Why no cluster can run here; nothing if one can."""
    absent = [tool for tool in ("java", "javac", "mvn") if not shutil.which(tool)]
    return f"A Solr cluster needs a JDK and Maven: {', '.join(absent)} not found" if absent else ""


def _run(*command: str | Path) -> None:
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode:
        raise ClusterError(f"{command[0]} failed:\n{(done.stdout + done.stderr)[-2000:]}")


def _is_stale(made: Path, source: Path) -> bool:
    return not made.exists() or made.stat().st_mtime < source.stat().st_mtime


def build() -> str:
    """Fetch the jars and compile the launcher where need be. Gives the class path."""
    if reason := missing():
        raise ClusterError(reason)
    BUILD.mkdir(parents=True, exist_ok=True)
    listing, pom, source = BUILD / "classpath", HERE / "pom.xml", HERE / "Cluster.java"
    if _is_stale(listing, pom) or not all(
        Path(jar).exists() for jar in listing.read_text().split(os.pathsep)
    ):
        listing.unlink(missing_ok=True)
        goal = ("dependency:build-classpath", f"-Dmdep.outputFile={listing}")
        _run("mvn", "-q", "-B", "-f", pom, *goal)
    jars = listing.read_text()
    if _is_stale(BUILD / "Cluster.class", source):
        _run("javac", "-proc:none", "-cp", jars, "-d", BUILD, source)
    return f"{BUILD}{os.pathsep}{jars}"


def _reply(process: subprocess.Popen[str], log: Path) -> str:
    assert process.stdout
    watchdog = threading.Timer(_PATIENCE, process.kill)
    watchdog.start()
    try:
        for line in process.stdout:
            if line.startswith("ready "):
                return line.removeprefix("ready ").strip()
    finally:
        watchdog.cancel()
    raise ClusterError(f"Solr stopped:\n{log.read_text(errors='replace')[-3000:]}")


@dataclass(frozen=True)
class Cluster:
    """`urls` are the nodes' addresses, each ending in /solr."""

    urls: tuple[str, ...]
    log: Path
    process: subprocess.Popen[str]

    @property
    def url(self) -> str:
        """As QILUE_SOLR_URL takes it."""
        return ",".join(self.urls)

    @property
    def pid(self) -> int:
        return self.process.pid

    def stop_node(self, number: int) -> None:
        self._tell(f"stop {number}")

    def start_node(self, number: int) -> None:
        """On its old port. Its replicas recover after this returns."""
        self._tell(f"start {number}")

    def _tell(self, order: str) -> None:
        print(order, file=self.process.stdin, flush=True)
        _reply(self.process, self.log)


_LOGGING = """\
appender.err.type = Console
appender.err.name = err
appender.err.target = SYSTEM_ERR
appender.err.layout.type = PatternLayout
appender.err.layout.pattern = %d %p %c{1} %m%n
rootLogger.level = warn
rootLogger.appenderRef.err.ref = err
"""


@contextmanager
def cluster(
    nodes: int = 2,
    heap: str = "2g",
    data: Path | None = None,
    options: tuple[str, ...] = (),
    zookeeper: str = "",
) -> Iterator[Cluster]:
    """`data` keeps the collections from one run to the next. `options` are for the JVM.

    With no nodes, the one URL is ZooKeeper's address, which other JVMs take as `zookeeper`.
    """
    classpath = build()
    with tempfile.TemporaryDirectory(prefix="solr-") as scratch:
        folder = (data or Path(scratch)).resolve()
        folder.mkdir(parents=True, exist_ok=True)
        log, logging = folder / "solr.log", folder / "log4j2.properties"
        logging.write_text(_LOGGING)
        command = ["java", f"-Xmx{heap}", *_JAVA_OPTIONS, f"-Dlog4j2.configurationFile={logging}"]
        command += [f"-Dsolr.install.dir={folder}", *options, "-cp", classpath, "Cluster"]
        with log.open("a") as errors:
            # The JVM ends with its input, so it does not outlive even a killed caller.
            process = subprocess.Popen(
                [*command, str(folder), str(nodes), *filter(None, [zookeeper])],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=errors,
                text=True,
            )
        with process:
            try:
                yield Cluster(tuple(_reply(process, log).split(",")), log, process)
            finally:
                with suppress(subprocess.TimeoutExpired):
                    process.communicate(timeout=10)
                process.kill()


def main() -> int:
    parser = argparse.ArgumentParser(description="Run COMMAND with QILUE_SOLR_URL set.")
    parser.add_argument("--nodes", type=int, default=2, choices=range(1, 10), metavar="N")
    parser.add_argument("--heap", default="2g")
    parser.add_argument("--data", type=Path, metavar="DIR", help="keep the collections here")
    parser.add_argument("command", nargs="+", metavar="COMMAND")
    given = parser.parse_args()
    try:
        with cluster(given.nodes, given.heap, given.data) as running:
            told = {"QILUE_SOLR_URL": running.url, "QILUE_SOLR_PID": str(running.pid)}
            return subprocess.run(given.command, env=os.environ | told).returncode
    except (ClusterError, OSError) as error:
        print(error, file=sys.stderr)
        return 1


if __name__ == "__main__":
    sys.exit(main())
