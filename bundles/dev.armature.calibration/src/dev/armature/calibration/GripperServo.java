package dev.armature.calibration;

import dev.armature.runtime.driver.Settings;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A gripper that is a servo of the device.
 *
 * @param open the servo's own angle
 * @param closed likewise
 */
public record GripperServo(int id, double open, double closed) {
  static final String ID = "gripper_id";
  static final String OPEN = "gripper_open";
  static final String CLOSED = "gripper_closed";

  /** The settings by which a driver says that it has such a gripper. */
  static final List<String> SETTINGS = List.of(ID, OPEN, CLOSED);

  static Optional<GripperServo> of(Settings settings) {
    return SETTINGS.stream().allMatch(settings::has)
        ? Optional.of(
            new GripperServo(settings.whole(ID), settings.number(OPEN), settings.number(CLOSED)))
        : Optional.empty();
  }

  /** Whether open and closed have been told apart. */
  public boolean isTaught() {
    return Math.abs(open - closed) >= DisplayUnit.ANGLE.toSi(ServoFit.MIN_MOTION);
  }

  Map<String, String> arguments() {
    return Map.of(
        ID,
        Integer.toString(id),
        OPEN,
        DisplayUnit.ANGLE.withSymbol(open),
        CLOSED,
        DisplayUnit.ANGLE.withSymbol(closed));
  }
}
