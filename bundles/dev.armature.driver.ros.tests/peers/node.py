"""The plant as a rospy node. Arguments: namespace, position or velocity, start."""
import sys
import threading
import time
import xmlrpc.client

import rosgraph
import rospy
from sensor_msgs.msg import JointState
from std_msgs.msg import Float64MultiArray, String

from plant import NAMES, Plant, say

namespace = sys.argv[1]
plant = Plant(sys.argv[2], sys.argv[3])
rospy.init_node(namespace[1:] + "_plant", disable_signals=True, disable_rosout=True)
master = rosgraph.Master("/test")


def subscribe(topic, callback, kind=Float64MultiArray):
    return rospy.Subscriber(namespace + topic, kind, callback, tcp_nodelay=True)


controller = subscribe("/arm/command", lambda message: plant.command(message.data))
subscribe("/gripper/command", lambda message: say("gripper", *message.data))
subscribe("/text/command", say, String)
states = rospy.Publisher(namespace + "/joint_states", JointState, queue_size=1)


def publish():
    while True:
        if not plant.silent:
            names, position = plant.state()
            states.publish(JointState(name=names, position=position))
        time.sleep(0.01)


def other(action, rest):
    if action == "leave":
        controller.unregister()
    elif action == "type":
        rospy.set_param(namespace + "/arm/type", rest)
    elif action == "joints":
        rospy.set_param(namespace + "/arm/joints", rest.split())
        plant.joint_order = [NAMES.index(name) for name in rest.split()]
    elif action == "graph":
        say("graph", master.getSystemState())
    elif action == "call":
        node, method, *arguments = rest.split()
        slave = xmlrpc.client.ServerProxy(master.lookupNode(node))
        say("answer", getattr(slave, method)("/test", *arguments))


threading.Thread(target=publish, daemon=True).start()
say("ready", master.getUri())
plant.serve_controls(other)
