package dev.armature.driver.ros;

import static dev.armature.driver.ros.Rig.START;
import static dev.armature.driver.ros.Rig.assertSays;
import static dev.armature.driver.ros.Rig.moved;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.armature.driver.ros.Rig.Way;
import dev.armature.kinematics.JointVector;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.driver.Driver;
import dev.armature.runtime.driver.Setpoint;
import org.junit.jupiter.api.Test;

/** The node among ROS's own master, tools and Python client. */
class Ros1Test {
  @Test
  void talksBothWaysWithRostopicBesideAController() throws Exception {
    try (var rig = new Rig(Way.NODE, "position")) {
      Driver driver = rig.enable();
      rig.plant.order("silence");
      // Both come after the node has registered, so the publisher is known by publisherUpdate.
      try (var echo = Peer.tool("rostopic", "echo", rig.topic("arm"));
          var pub =
              Peer.tool(
                  "rostopic",
                  "pub",
                  rig.space + "/joint_states",
                  "sensor_msgs/JointState",
                  "{name: [joint_6, joint_1], position: [0.25, -0.5]}")) {
        pub.await("publishing and latching");
        JointVector read = Rig.readUntil(driver, joints -> joints.get(5) == 0.25);
        assertEquals(JointVector.of(START).with(0, -0.5).with(5, 0.25), read);

        String busInfo = "call " + rig.space + "_armature getBusInfo";
        Rig.readUntil(driver, any -> rig.plant.ask(busInfo, "answer").contains("'/rostopic_"));
        double[] goal = {1, -0.5, 0.25, 0, 2, 1e-3};
        driver.write(new Setpoint(0, JointVector.of(goal), read));
        assertEquals("data: [1.0, -0.5, 0.25, 0.0, 2.0, 0.001]", echo.await("data:"));
        assertArrayEquals(goal, rig.plant.awaitCommand(0, command -> command[0] == 1));
      }
    }
  }

  @Test
  void answersTheToolsAndLeavesNothingBehind() throws Exception {
    try (var rig = new Rig(Way.NODE, "velocity")) {
      Driver driver = rig.enable();
      String node = rig.space + "_armature";
      String call = "call " + node + " ";

      try (var info = Peer.tool("rosnode", "info", node)) {
        assertEquals("Pid: " + ProcessHandle.current().pid(), info.await("Pid"));
        assertEquals("* to: " + rig.space + "_plant", info.await("* to: /"));
        info.await("* direction: inbound");
      }
      assertSays(rig.plant.ask(call + "getMasterUri", "answer"), Peer.master());
      assertEquals(
          "[1, '', [['" + rig.topic("arm") + "', 'std_msgs/Float64MultiArray']]]",
          rig.plant.ask(call + "getPublications", "answer"));
      assertSays(rig.plant.ask(call + "getSubscriptions", "answer"), "sensor_msgs/JointState");
      assertSays(rig.plant.ask(call + "requestTopic /other", "answer"), "[-1, ");
      assertSays(rig.plant.ask(call + "dance", "answer"), "[-1, ");
      assertSays(rig.plant.ask("graph", "graph"), node);

      driver.write(moved(0.002));
      rig.plant.ask(call + "shutdown <tired&>", "answer");
      assertSays(Rig.fault(driver), "to shut down (<tired&>)");
      driver.hold();
      driver.close();
      assertFalse(rig.plant.ask("graph", "graph").contains(node));
    }
  }

  @Test
  void heedsTheControllersParameters() throws Exception {
    try (var rig = new Rig(Way.NODE, "position")) {
      rig.plant.order("type velocity_controllers/JointGroupVelocityController");
      assertSays(
          assertThrows(DeviceFault.class, rig::connect).getMessage(),
          "JointGroupVelocityController, but the device's 'controller' is \"position\"");

      rig.plant.order("type effort_controllers/JointGroupPositionController");
      rig.plant.order("joints joint_1 joint_2");
      assertSays(
          assertThrows(DeviceFault.class, rig::connect).getMessage(),
          "has the joints joint_1 and joint_2, but");

      rig.plant.order("joints joint_2 joint_3 joint_1 joint_4 joint_5 joint_6");
      rig.enable();
      assertArrayEquals(
          new double[] {-0.687, -0.396, 0.927, 0, 1.083, 0.927},
          rig.plant.awaitCommand(0, any -> true));
    }
  }

  @Test
  void explainsTopicsOfOtherTypesAndNames() throws Exception {
    try (var rig = new Rig(Way.NODE, "position")) {
      String text = rig.topic("text");
      RosTransport transport = rig.text("topic", text).openTransport();
      Rig.await("the subscriber's call", () -> !transport.whyUnheard(text).contains("no call"));
      assertSays(rig.expireConnectTimeout(), "subscribes to it for std_msgs/String");

      // The master knew the plant's topics before the plant was ready, so there is nothing to
      // await.
      rig.text("topic", rig.topic("typo"))
          .text("node", rig.space + "_second")
          .set("connect_timeout", "0.1 s");
      assertSays(
          assertThrows(DeviceFault.class, rig::connect).getMessage(),
          "not ready after 0.1 s",
          "There are subscribers to /rig");
    }
  }

  @Test
  void warnsOfAnotherPublisherOfCommands() throws Exception {
    try (var rig = new Rig(Way.NODE, "position");
        var pub =
            Peer.tool("rostopic", "pub", rig.topic("arm"), "std_msgs/Float64MultiArray", "{}")) {
      pub.await("publishing and latching");
      rig.connect();

      assertSays(rig.warnings.remove(), "is also published by /rostopic_");
    }
  }
}
