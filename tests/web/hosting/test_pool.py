from queue import SimpleQueue
from threading import Barrier, Event, get_ident

from qilue.web.hosting.pool import Pool
from tests.web.hosting.stub import PATIENCE


def test_jobs_that_end_within_their_head_start_run_in_order_on_one_thread():
    pool, queued, done = Pool("test", 8, head_start=10 * PATIENCE), Event(), SimpleQueue()
    pool.submit(queued.wait)
    for number in range(20):
        pool.submit(lambda number=number: done.put((number, get_ident())))
    queued.set()
    numbers, threads = zip(*(done.get(timeout=PATIENCE) for _ in range(20)), strict=True)
    assert (numbers, len(set(threads))) == (tuple(range(20)), 1)


def test_slow_jobs_are_joined_by_others_up_to_the_number_of_threads():
    pool, together, done = Pool("test", 3, head_start=0.01), Barrier(3), SimpleQueue()

    def job():
        together.wait(PATIENCE)
        done.put(get_ident())

    for _ in range(9):
        pool.submit(job)
    assert len({done.get(timeout=PATIENCE) for _ in range(9)}) == 3


def test_a_job_that_fails_costs_no_thread(caplog):
    pool, done = Pool("test", 1), Event()
    pool.submit(lambda: 1 / 0)
    pool.submit(done.set)
    assert done.wait(PATIENCE)
    assert "ZeroDivisionError" in caplog.text
