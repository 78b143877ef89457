"""A worker that gets SIGTERM at an awkward moment: `python -m tests.deploy.stopped_worker HOW`."""

import os
import signal
import sys
import time

import faust
from mode.threads import WorkerThread

from tailrace.agents import worker
from tailrace.logs import start_logging
from tailrace.settings import Settings


def terminate():
    os.kill(os.getpid(), signal.SIGTERM)


def as_fausts_thread_starts():
    run = WorkerThread.run

    def late(thread):
        terminate()
        time.sleep(0.5)
        run(thread)

    WorkerThread.run = late


def with_faust_stuck():
    async def start(app):
        terminate()

    async def stop(app):
        time.sleep(600)

    faust.App.start, faust.App.stop = start, stop
    worker.LONGEST_STOP_S = 1


if __name__ == "__main__":
    globals()[sys.argv[1]]()
    settings = Settings.load()
    start_logging(settings)
    worker.run_worker(settings)
