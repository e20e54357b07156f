package dev.armature.ui.tests.device;

import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Range;
import dev.armature.runtime.driver.Channel;
import dev.armature.runtime.driver.Connection;
import dev.armature.runtime.driver.Description;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.driver.Driver;
import dev.armature.runtime.driver.FoundServo;
import dev.armature.runtime.driver.Setpoint;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Servos that are at once where they are told to be, and that a test can move by hand. */
public final class MemoryDriver implements Driver {
  /** In degrees, by id. */
  static final Map<Integer, Double> ANGLES = new ConcurrentHashMap<>();

  /** Every call but reading and writing. */
  static final List<String> CALLS = new CopyOnWriteArrayList<>();

  static volatile boolean torque;
  static volatile @Nullable String fault;

  private Connection connection;

  static void reset() {
    ANGLES.clear();
    IntStream.rangeClosed(1, 7).forEach(id -> ANGLES.put(id, 180.0));
    CALLS.clear();
    torque = false;
    fault = null;
  }

  static void moveByHand(int id, double degrees) {
    assertFalse(torque, "the motors are on");
    ANGLES.put(id, degrees);
  }

  @Override
  public void describe(Connection device, Description description) {
    device.channels().forEach(channel -> description.travel(channel, new Range(0, 2 * Math.PI)));
    if (device.settings().flag("blind")) {
      description.noFeedback();
    }
  }

  @Override
  public void connect(Connection device) {
    connection = device;
    CALLS.add("connect " + device.port().orElse(""));
  }

  @Override
  public Optional<JointVector> read() throws DeviceFault {
    String message = fault;
    if (message != null) {
      throw new DeviceFault(message);
    }
    double[] angles =
        connection.channels().stream()
            .map(Channel::id)
            .map(ANGLES::get)
            .mapToDouble(Math::toRadians)
            .toArray();
    return Optional.of(JointVector.of(angles)).filter(read -> !connection.settings().flag("blind"));
  }

  @Override
  public void enable(JointVector position) {
    CALLS.add("enable");
    torque = true;
    put(position);
  }

  @Override
  public void write(Setpoint setpoint) {
    put(setpoint.position());
  }

  private void put(JointVector position) {
    for (int j = 0; j < position.size(); j++) {
      ANGLES.put(connection.channels().get(j).id(), Math.toDegrees(position.get(j)));
    }
  }

  @Override
  public void setGripper(boolean closed) {
    CALLS.add(closed ? "grip" : "ungrip");
  }

  @Override
  public void hold() {
    CALLS.add("hold");
  }

  @Override
  public void rest() {
    CALLS.add("rest");
  }

  @Override
  public void release() {
    CALLS.add("release");
    torque = false;
  }

  @Override
  public List<FoundServo> scan(Connection device) {
    return ANGLES.keySet().stream().sorted().map(id -> new FoundServo(id, "a servo")).toList();
  }

  @Override
  public void close() {
    CALLS.add("close");
  }
}
