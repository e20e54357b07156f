"""ROS's own master on a free port, until standard input ends."""
import os
import sys

import rosmaster.master

master = rosmaster.master.Master(0)
master.start()
print("ready", master.uri, flush=True)
sys.stdin.read()
os._exit(0)
