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

space = sys.argv[1]
plant = Plant(sys.argv[2], sys.argv[3])
rospy.init_node(space[1:] + "_plant", disable_signals=True, disable_rosout=True)
master = rosgraph.Master("/test")


def subscribe(topic, callback, kind=Float64MultiArray):
    return rospy.Subscriber(space + topic, kind, callback, tcp_nodelay=True)


controller = subscribe("/arm/command", lambda message: plant.command(message.data))
subscribe("/gripper/command", lambda message: say("gripper", *message.data))
subscribe("/text/command", say, String)
states = rospy.Publisher(space + "/joint_states", JointState, queue_size=1)


def publish():
    while True:
        if not plant.silent:
            names, position = plant.state()
            states.publish(JointState(name=names, position=position))
        time.sleep(0.01)


def other(order, rest):
    if order == "leave":
        controller.unregister()
    elif order == "type":
        rospy.set_param(space + "/arm/type", rest)
    elif order == "joints":
        rospy.set_param(space + "/arm/joints", rest.split())
        plant.order = [NAMES.index(name) for name in rest.split()]
    elif order == "graph":
        say("graph", master.getSystemState())
    elif order == "call":
        node, method, *arguments = rest.split()
        slave = xmlrpc.client.ServerProxy(master.lookupNode(node))
        say("answer", getattr(slave, method)("/test", *arguments))


threading.Thread(target=publish, daemon=True).start()
say("ready", master.getUri())
plant.obey(other)
