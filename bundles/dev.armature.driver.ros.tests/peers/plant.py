"""An ideal arm behind a group controller, for both emulators.

It runs in lockstep with its commands: each velocity acts for one control period, however late the
next one comes, so a pause of the driver's process does not move it. It prints a line for each
command. Each control line on standard input is answered with "did" and the positions.
"""
import os
import sys
import threading

NAMES = ["joint_%d" % (i + 1) for i in range(6)]
PERIOD = 0.02  # seconds, at the drivers' default rate
_output = threading.Lock()


def say(*words):
    with _output:
        print(*words, flush=True)


class Plant:
    def __init__(self, kind, start):
        self.kind = kind
        self.position = [float(value) for value in start.split(",")]
        self.lock = threading.Lock()
        self.blocked = None
        self.garbled = None
        self.silent = False
        self.joint_order = list(range(len(NAMES)))

    def where(self):
        with self.lock:
            return list(self.position)

    def command(self, data):
        if len(data) != len(NAMES):
            say("dropped", *data)
            return
        with self.lock:
            for i, value in zip(self.joint_order, data):
                if i == self.blocked:
                    continue
                if self.kind == "velocity":
                    self.position[i] += value * PERIOD
                else:
                    self.position[i] = value
        say("command", *data)

    def state(self):
        """Names and positions, in another order than the commands and with an unrelated joint."""
        position = self.where()
        if self.garbled is not None:
            position[self.garbled] = float("nan")
        return ["wheel"] + NAMES[::-1], [9.0] + position[::-1]

    def serve_controls(self, other):
        """Reads control lines until standard input ends, and then ends the process."""
        for line in sys.stdin:
            action, _, rest = line.strip().partition(" ")
            if action == "block":
                self.blocked = int(rest)
            elif action == "garble":
                self.garbled = int(rest)
            elif action == "silence":
                self.silent = True
            elif action != "where":
                other(action, rest)
            say("did", *self.where())
        os._exit(0)
