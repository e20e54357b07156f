package dev.armature.calibration;

import dev.armature.base.RefusedException;
import dev.armature.kinematics.Range;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;

/** Records the values that a servo takes while its joint is moved from end to end. */
public final class ObservedRange {
  private final ServoFit servo;
  private final DoubleSummaryStatistics readings = new DoubleSummaryStatistics();
  private double last = Double.NaN;
  private boolean wrapped;

  public ObservedRange(ServoFit servo) {
    this.servo = servo;
  }

  /** Takes readings so close together that no hand turns the joint by half a turn between two. */
  public void add(double value) {
    wrapped |= servo.unit().equals(DisplayUnit.ANGLE) && Math.abs(value - last) > Math.PI;
    last = value;
    readings.accept(value);
  }

  /** Nothing until the joint has clearly been moved. */
  public Optional<Range> range() throws RefusedException {
    if (wrapped) {
      throw new RefusedException(
          "The servo of "
              + servo.joint().name()
              + " has passed the end of its count, where it cannot be driven. Remount its horn"
              + " nearer the middle, or record a smaller range.");
    }
    // With the motors off, the other joints move a little too. That must not become their range.
    double minSpan = servo.unit().toSi(5 * ServoFit.MIN_MOTION);
    return readings.getMax() - readings.getMin() < minSpan
        ? Optional.empty()
        : Optional.of(new Range(readings.getMin(), readings.getMax()));
  }
}
