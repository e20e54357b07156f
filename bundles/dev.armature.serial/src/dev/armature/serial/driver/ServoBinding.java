package dev.armature.serial.driver;

import dev.armature.runtime.driver.Connection;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.driver.Settings;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Binds a joint, or the gripper, to the id and the settings of its servo.
 *
 * @param label how a message names it: "j2 (servo 2)"
 */
public record ServoBinding(String label, int id, Settings settings) {
  static final String GRIPPER_ID = "gripper_id";
  static final String GRIPPER_OPEN = "gripper_open";
  static final String GRIPPER_CLOSED = "gripper_closed";

  /** In the joints' order. */
  public static List<ServoBinding> joints(Connection connection) {
    return connection.channels().stream()
        .map(channel -> new ServoBinding(channel.label(), channel.id(), channel.settings()))
        .toList();
  }

  /** The gripper, if the device gives its id and both its angles. */
  public static Optional<ServoBinding> gripper(Connection connection) {
    Settings settings = connection.settings();
    if (!Stream.of(GRIPPER_ID, GRIPPER_OPEN, GRIPPER_CLOSED).allMatch(settings::has)) {
      return Optional.empty();
    }
    int id = settings.whole(GRIPPER_ID);
    return Optional.of(new ServoBinding("the gripper (servo " + id + ")", id, settings));
  }

  /** The joints, then the gripper. */
  public static List<ServoBinding> all(Connection connection) {
    return Stream.concat(joints(connection).stream(), gripper(connection).stream()).toList();
  }

  /** The angle to which the gripper goes. */
  public double gripperAngle(boolean closed) {
    return settings.number(closed ? GRIPPER_CLOSED : GRIPPER_OPEN);
  }

  /** The label for the start of a sentence. A joint's name keeps its case. */
  public String capitalizedLabel() {
    return label.startsWith("the ") ? "T" + label.substring(1) : label;
  }

  /** A fault whose message is this servo's label, followed by the rest of the sentence. */
  public DeviceFault fault(String predicate) {
    return new DeviceFault(capitalizedLabel() + " " + predicate);
  }
}
