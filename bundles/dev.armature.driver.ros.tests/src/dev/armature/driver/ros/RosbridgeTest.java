package dev.armature.driver.ros;

import static dev.armature.driver.ros.Rig.assertSays;
import static dev.armature.driver.ros.Rig.moved;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.armature.driver.ros.Rig.Way;
import dev.armature.runtime.driver.Driver;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RosbridgeTest {
  @ParameterizedTest
  @CsvSource({"BRIDGE_1, /", "BRIDGE_2, /msg/"})
  void namesTypesInItsDialect(Way way, String middle) throws Exception {
    try (var rig = new Rig(way, "position")) {
      rig.connect().close();

      assertSays(rig.plant.await("advertise"), "std_msgs" + middle + "Float64MultiArray");
      assertSays(rig.plant.await("subscribe"), "sensor_msgs" + middle + "JointState");
      rig.plant.await("closed");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"yes", "no"})
  void zerosGetThroughASlowQueueBeforeTheLinkCloses(String rosapi) throws Exception {
    try (var rig = new Rig(Way.BRIDGE_2, "velocity")) {
      rig.plant.order("rosapi " + rosapi);
      Driver driver = rig.set("deadman", "50").enable();
      assertEquals(rosapi.equals("no"), rig.warnings.toString().contains("cannot say whether"));
      rig.plant.order("delay 0.05");
      driver.write(moved(0.002));
      rig.plant.awaitCommand(0, command -> !Rig.isZero(command));

      driver.close();
      rig.plant.await("closed");
      List<double[]> commands = rig.plant.commands();
      assertArrayEquals(new double[6], commands.get(commands.size() - 1));
    }
  }

  @Test
  void survivesNonsense() throws Exception {
    try (var rig = new Rig(Way.BRIDGE_2, "position")) {
      Driver driver = rig.connect();
      rig.plant.order("silence");
      String publish = "send {'op':'publish','topic':'" + rig.space + "/joint_states','msg':";
      for (String order :
          List.of(
              "send hello }",
              "send [1]",
              "send {'op':{},'id':null}",
              "send {'op':'service_response'}",
              "flood 100000",
              "flood 3000000",
              publish + "null}",
              publish + "{'name':['joint_1'],'position':[]}}",
              publish + "{'name':['joint_1','joint_2'],'position':[5]}}",
              publish + "{'name':['joint_1','joint_2',null],'position':[1e999,'5',5]}}",
              publish + "{'name':['joint_4','joint_5'],'position':[2,-Infinity]}}")) {
        rig.plant.order(order.replace('\'', '"'));
      }

      assertEquals(
          moved(0).position().with(3, 2), Rig.readUntil(driver, joints -> joints.get(3) == 2));
    }
  }

  @Test
  void aBridgeThatStopsReadingIsNoticed() throws Exception {
    try (var rig = new Rig(Way.BRIDGE_2, "position")) {
      RosTransport transport = rig.set("timeout", "0.5 s").openTransport();
      rig.awaitJointState();
      rig.plant.order("deaf");
      Rig.await(
          "a failure",
          () -> {
            transport.send(rig.topic("arm"), Rig.START);
            return transport.failure().isPresent();
          });
      assertSays(transport.failure().orElseThrow(), "has stopped reading");
    }
  }
}
