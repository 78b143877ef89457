"""What the peers share: their arguments, and a count that ends the process at the last message."""

import json
import os
import sys
import time

SERVERS, TOPIC, PARTITIONS, MESSAGES, FOLDER = sys.argv[1:6]


class Stopwatch:
    """Runs from the first message to the last, so starting up and committing are free."""

    def __init__(self):
        self.left = int(MESSAGES)
        self.began = None

    def count(self, messages=1):
        self.began = self.began or time.perf_counter()
        self.left -= messages
        if self.left <= 0:
            seconds = time.perf_counter() - self.began
            os.write(1, f"\n{json.dumps({'seconds': seconds})}\n".encode())
            os._exit(0)
