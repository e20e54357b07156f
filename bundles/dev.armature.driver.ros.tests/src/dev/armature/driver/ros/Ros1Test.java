package dev.armature.driver.ros;

import static dev.armature.driver.ros.RosTestFixture.START;
import static dev.armature.driver.ros.RosTestFixture.assertMentions;
import static dev.armature.driver.ros.RosTestFixture.moved;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.armature.driver.ros.RosTestFixture.TransportKind;
import dev.armature.kinematics.JointVector;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.driver.Driver;
import dev.armature.runtime.driver.Setpoint;
import org.junit.jupiter.api.Test;

/** The node among ROS's own master, tools and Python client. */
class Ros1Test {
  @Test
  void talksBothWaysWithRostopicBesideAController() throws Exception {
    try (var fixture = new RosTestFixture(TransportKind.NODE, "position")) {
      Driver driver = fixture.enable();
      fixture.plant.control("silence");
      // Both come after the node has registered, so the publisher is known by publisherUpdate.
      try (var echo = PythonPeer.tool("rostopic", "echo", fixture.topic("arm"));
          var pub =
              PythonPeer.tool(
                  "rostopic",
                  "pub",
                  fixture.namespace + "/joint_states",
                  "sensor_msgs/JointState",
                  "{name: [joint_6, joint_1], position: [0.25, -0.5]}")) {
        pub.await("publishing and latching");
        JointVector read = RosTestFixture.readUntil(driver, joints -> joints.get(5) == 0.25);
        assertEquals(JointVector.of(START).with(0, -0.5).with(5, 0.25), read);

        String busInfo = "call " + fixture.namespace + "_armature getBusInfo";
        RosTestFixture.readUntil(
            driver, any -> fixture.plant.ask(busInfo, "answer").contains("'/rostopic_"));
        double[] goal = {1, -0.5, 0.25, 0, 2, 1e-3};
        driver.write(new Setpoint(0, JointVector.of(goal), read));
        assertEquals("data: [1.0, -0.5, 0.25, 0.0, 2.0, 0.001]", echo.await("data:"));
        assertArrayEquals(goal, fixture.plant.awaitCommand(0, command -> command[0] == 1));
      }
    }
  }

  @Test
  void answersTheToolsAndLeavesNothingBehind() throws Exception {
    try (var fixture = new RosTestFixture(TransportKind.NODE, "velocity")) {
      Driver driver = fixture.enable();
      String node = fixture.namespace + "_armature";
      String call = "call " + node + " ";

      try (var info = PythonPeer.tool("rosnode", "info", node)) {
        assertEquals("Pid: " + ProcessHandle.current().pid(), info.await("Pid"));
        assertEquals("* to: " + fixture.namespace + "_plant", info.await("* to: /"));
        info.await("* direction: inbound");
      }
      assertMentions(fixture.plant.ask(call + "getMasterUri", "answer"), PythonPeer.master());
      assertEquals(
          "[1, '', [['" + fixture.topic("arm") + "', 'std_msgs/Float64MultiArray']]]",
          fixture.plant.ask(call + "getPublications", "answer"));
      assertMentions(
          fixture.plant.ask(call + "getSubscriptions", "answer"), "sensor_msgs/JointState");
      assertMentions(fixture.plant.ask(call + "requestTopic /other", "answer"), "[-1, ");
      assertMentions(fixture.plant.ask(call + "dance", "answer"), "[-1, ");
      assertMentions(fixture.plant.ask("graph", "graph"), node);

      driver.write(moved(0.002));
      fixture.plant.ask(call + "shutdown <tired&>", "answer");
      assertMentions(RosTestFixture.awaitFault(driver), "to shut down (<tired&>)");
      driver.hold();
      driver.close();
      assertFalse(fixture.plant.ask("graph", "graph").contains(node));
    }
  }

  @Test
  void usesTheControllersParameters() throws Exception {
    try (var fixture = new RosTestFixture(TransportKind.NODE, "position")) {
      fixture.plant.control("type velocity_controllers/JointGroupVelocityController");
      assertMentions(
          assertThrows(DeviceFault.class, fixture::connect).getMessage(),
          "JointGroupVelocityController, but the device's 'controller' is \"position\"");

      fixture.plant.control("type effort_controllers/JointGroupPositionController");
      fixture.plant.control("joints joint_1 joint_2");
      assertMentions(
          assertThrows(DeviceFault.class, fixture::connect).getMessage(),
          "has the joints joint_1 and joint_2, but");

      fixture.plant.control("joints joint_2 joint_3 joint_1 joint_4 joint_5 joint_6");
      fixture.enable();
      assertArrayEquals(
          new double[] {-0.687, -0.396, 0.927, 0, 1.083, 0.927},
          fixture.plant.awaitCommand(0, any -> true));
    }
  }

  @Test
  void explainsTopicsOfOtherTypesAndNames() throws Exception {
    try (var fixture = new RosTestFixture(TransportKind.NODE, "position")) {
      String text = fixture.topic("text");
      RosTransport transport = fixture.text("topic", text).openTransport();
      RosTestFixture.await(
          "the subscriber's call", () -> !transport.explainNoSubscriber(text).contains("no call"));
      assertMentions(fixture.expireConnectTimeout(), "subscribes to it for std_msgs/String");

      // The master knew the plant's topics before the plant was ready, so there is nothing to
      // await.
      fixture
          .text("topic", fixture.topic("typo"))
          .text("node", fixture.namespace + "_second")
          .set("connect_timeout", "0.1 s");
      assertMentions(
          assertThrows(DeviceFault.class, fixture::connect).getMessage(),
          "not ready after 0.1 s",
          "There are subscribers to /test");
    }
  }

  @Test
  void warnsOfAnotherPublisherOfCommands() throws Exception {
    try (var fixture = new RosTestFixture(TransportKind.NODE, "position");
        var pub =
            PythonPeer.tool(
                "rostopic", "pub", fixture.topic("arm"), "std_msgs/Float64MultiArray", "{}")) {
      pub.await("publishing and latching");
      fixture.connect();

      assertMentions(fixture.warnings.remove(), "is also published by /rostopic_");
    }
  }
}
