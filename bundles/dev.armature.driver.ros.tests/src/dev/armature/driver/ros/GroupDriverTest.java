package dev.armature.driver.ros;

import static dev.armature.driver.ros.Rig.START;
import static dev.armature.driver.ros.Rig.assertSays;
import static dev.armature.driver.ros.Rig.moved;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.armature.driver.ros.Rig.Way;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.driver.Driver;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What both drivers do alike: with rospy, and with the bridge in both dialects. */
class GroupDriverTest {
  @ParameterizedTest
  @EnumSource(Way.class)
  void movesAPositionControllerAndAGripper(Way way) throws Exception {
    try (var rig = new Rig(way, "position")) {
      rig.text("gripper_topic", rig.topic("gripper"));
      rig.text("gripper_open", "0.02, -0.02").text("gripper_closed", "0, 0");
      assertArrayEquals(START, rig.connect().read().orElseThrow().toArray());

      Driver driver = rig.enable();
      assertArrayEquals(START, rig.plant.awaitCommand(0, any -> true));
      driver.write(moved(0.01));
      Rig.readUntil(driver, moved(0.01).position()::equals);
      driver.setGripper(false);
      assertEquals("gripper 0.02 -0.02", rig.plant.await("gripper"));
      driver.setGripper(true);
      rig.plant.await("gripper 0.0 0.0");

      assertEquals(2, rig.plant.commands().size(), "one for each call, and none for looking");
      assertEquals(List.of(), List.copyOf(rig.warnings));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NODE", "BRIDGE_2"})
  void aVelocityEndsWhenSetpointsStopAndOnClosing(Way way) throws Exception {
    try (var rig = new Rig(way, "velocity")) {
      Driver driver = rig.set("correction", "0 %").set("deadman", "50").enable();
      assertArrayEquals(new double[6], rig.plant.awaitCommand(0, any -> true));

      driver.write(moved(0.002));
      assertEquals(0.1, rig.plant.awaitCommand(0, c -> !Rig.isZero(c))[3], 1e-12);
      rig.plant.awaitLastCommand(Rig::isZero);
      assertSays(rig.warnings.poll(1, TimeUnit.MINUTES), "No setpoint came for 1 s");

      int mark = rig.plant.mark();
      driver.write(moved(0.004));
      assertEquals(0.1, rig.plant.awaitCommand(mark, any -> true)[3], 1e-12, "no catching up");
      driver.close();
      rig.plant.awaitLastCommand(Rig::isZero);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NODE", "BRIDGE_2"})
  void saysWhatIsMissing(Way way) throws Exception {
    try (var rig = new Rig(way, "position")) {
      rig.text("topic", rig.topic("other")).servos.put("j2", "name: \"shoulder\"");
      rig.plant.order("garble 4");
      rig.openTransport();
      rig.awaitJointState();
      assertSays(
          rig.expireConnectTimeout(),
          "No controller subscribes to " + rig.topic("other"),
          "does not name j2 ('shoulder' in ROS). It names 'wheel', 'joint_6',",
          "no finite position for j5 ('joint_5' in ROS)");

      rig.text("states", rig.space + "/none").openTransport();
      assertSays(rig.expireConnectTimeout(), "No joint states have come on /rig");
      assertEquals(0, rig.plant.commands().size());
    }
  }

  @ParameterizedTest
  @EnumSource(Way.class)
  void aJointThatIsNoLongerFiniteIsNamed(Way way) throws Exception {
    try (var rig = new Rig(way, "position")) {
      Driver driver = rig.set("timeout", "0.3 s").connect();
      rig.plant.order("garble 2");

      assertSays(Rig.fault(driver), "j3 ('joint_3' in ROS)", "/joint_states for 0.3 s");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NODE", "BRIDGE_2"})
  void aStopThatCannotBeDeliveredIsReported(Way way) throws Exception {
    try (var rig = new Rig(way, "velocity")) {
      Driver driver = rig.enable();
      rig.plant.order("leave");

      assertSays(
          Rig.fault(driver),
          way == Way.NODE ? "_plant has left " + rig.topic("arm") : "is lost",
          "j1, j2, j3, j4, j5 and j6 cannot be commanded");
      assertSays(assertThrows(DeviceFault.class, driver::hold).getMessage(), "emergency stop");
    }
  }

  @Test
  void idsGiveTheOrderOfTheCommand() throws Exception {
    try (var rig = new Rig(Way.BRIDGE_2, "position")) {
      rig.servos.put("j2", "name: \"joint_2\", id: 4");
      rig.servos.put("j3", "name: \"joint_3\", id: 2");
      rig.servos.put("j4", "name: \"joint_4\", id: 3");
      rig.enable();

      double[] sent = rig.plant.awaitCommand(0, any -> true);
      assertArrayEquals(new double[] {0.927, -0.396, 0, -0.687, 1.083, 0.927}, sent);
    }
  }
}
