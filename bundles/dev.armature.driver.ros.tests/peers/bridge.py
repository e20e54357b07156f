"""The plant behind an emulated rosbridge server, written from the protocol's specification.

Arguments: namespace, position or velocity, start, ROS version. Like the real server it works
through a queue, drops that queue when the client leaves, and does not reply to a bad publish.
"""
import asyncio
import json
import math
import sys
import threading

import websockets

from plant import Plant, say

namespace = sys.argv[1]
plant = Plant(sys.argv[2], sys.argv[3])
is_ros2 = sys.argv[4] == "2"
ending = "/commands" if is_ros2 else "/command"
controllers = {
    namespace + "/arm" + ending: plant.command,
    namespace + "/gripper" + ending: lambda data: say("gripper", *data),
}
options = {"rosapi": "yes", "delay": "0"}
clients = []


def is_type(given, package, name):
    return given == package + "/" + name or is_ros2 and given == package + "/msg/" + name


async def publish(client, topic):
    while client.open:
        if not plant.silent:
            names, position = plant.state()
            if is_ros2:
                position = [value if math.isfinite(value) else None for value in position]
            stamp = {"sec": 1, "nanosec": 2} if is_ros2 else {"secs": 1, "nsecs": 2}
            state = {"header": {"stamp": stamp, "frame_id": ""}, "name": names,
                     "position": position, "velocity": [], "effort": []}
            text = json.dumps({"op": "publish", "topic": topic, "msg": state})
            text = text if is_ros2 else text.replace("/", "\\/")
            await client.send([text[:40], text[40:]])  # in two frames
        await asyncio.sleep(0.01)


async def respond(client, call):
    response = {"op": "service_response", "id": call["id"], "service": call["service"]}
    if call["service"] == "/rosapi/subscribers" and options["rosapi"] == "yes":
        nodes = ["/plant"] if call["args"]["topic"] in controllers else []
        response.update(result=True, values={"subscribers": nodes})
    else:
        response.update(result=False, values="Service does not exist")
    await client.send(json.dumps(response))


async def work(client, queue, tasks):
    advertised = set()
    while True:
        operation = json.loads(await queue.get())
        await asyncio.sleep(float(options["delay"]))
        op, topic = operation["op"], operation.get("topic")
        if op == "publish":
            if topic in advertised and topic in controllers:
                controllers[topic](operation["msg"]["data"])
        elif op == "call_service":
            await respond(client, operation)
        else:
            say(op, topic, operation.get("type", ""))
        if op == "advertise" and is_type(operation["type"], "std_msgs", "Float64MultiArray"):
            advertised.add(topic)
        if op == "subscribe" and is_type(operation["type"], "sensor_msgs", "JointState"):
            if topic == namespace + "/joint_states":
                tasks.append(asyncio.create_task(publish(client, topic)))


async def serve(client):
    clients.append(client)
    queue = asyncio.Queue()
    tasks = []
    tasks.append(asyncio.create_task(work(client, queue, tasks)))
    try:
        async for text in client:
            queue.put_nowait(text)
    except websockets.ConnectionClosed:
        pass
    for task in tasks:
        task.cancel()
    say("closed")


async def apply_control(action, rest):
    if action == "leave":
        clients[-1].transport.abort()
    elif action == "deaf":
        clients[-1].transport.pause_reading()
    elif action == "send":
        await clients[-1].send(rest)
    elif action == "flood":
        await clients[-1].send("[" * int(rest))
    else:
        options[action] = rest


async def main():
    loop = asyncio.get_running_loop()

    def other(action, rest):
        asyncio.run_coroutine_threadsafe(apply_control(action, rest), loop).result()

    async with websockets.serve(serve, "127.0.0.1", 0) as server:
        threading.Thread(target=plant.serve_controls, args=[other], daemon=True).start()
        say("ready", "ws://127.0.0.1:%d" % server.sockets[0].getsockname()[1])
        await asyncio.Future()


asyncio.run(main())
