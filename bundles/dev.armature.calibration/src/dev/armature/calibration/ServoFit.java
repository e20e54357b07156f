package dev.armature.calibration;

import dev.armature.base.DisplayFormat;
import dev.armature.base.RefusedException;
import dev.armature.kinematics.Joint;
import dev.armature.kinematics.Range;
import dev.armature.runtime.device.ServoCalibration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The calibration of one joint's servo, as far as it has been measured. It is anchored at the
 * joint's home, which is zero unless the range excludes that, since the arm can really be put
 * there: finding the direction or the scale then leaves that reading true.
 *
 * @param unit of the servo, which turns even where it drives a slider
 * @param atHome the servo's value when the joint is at home
 * @param scale the servo's travel for a unit of the joint's, in SI; above zero
 * @param range in the servo's values
 */
public record ServoFit(
    Joint joint,
    DisplayUnit unit,
    int id,
    double atHome,
    boolean reversed,
    double scale,
    Optional<Range> range) {
  /** In degrees or millimetres. Less than this may be backlash. */
  static final double MIN_MOTION = 3;

  /** A second position that is judged by eye may be off by this factor. */
  private static final double MAX_ESTIMATE_FACTOR = 3;

  private static final double SECOND_POSITION_OFFSET = 45;

  public DisplayUnit jointUnit() {
    return new DisplayUnit(joint.kind());
  }

  public double home() {
    return joint.range().clamp(0);
  }

  /** The servo's value when the joint is at zero. */
  public double zero() {
    return atHome - gain() * home();
  }

  public double toJoint(double value) {
    return home() + (value - atHome) / gain();
  }

  /** A second position within the joint's range, far enough from home to tell the direction. */
  public double secondPosition() {
    double up = joint.range().clamp(home() + jointUnit().toSi(SECOND_POSITION_OFFSET));
    double down = joint.range().clamp(home() - jointUnit().toSi(SECOND_POSITION_OFFSET));
    return up - home() + Range.TOLERANCE >= home() - down ? up : down;
  }

  /** The scale in degrees or millimetres for each of the joint's. */
  public String scaleNumber() {
    return DisplayFormat.significant(scale / scaleUnit(), 5);
  }

  /** Empty if the joint and the servo are of one kind. */
  public String scaleSymbol() {
    return unit.equals(jointUnit()) ? "" : unit.unit().symbol() + "/" + jointUnit().unit().symbol();
  }

  public ServoFit withId(int other) {
    return new ServoFit(joint, unit, other, atHome, reversed, scale, range);
  }

  public ServoFit withHome(double value) {
    return new ServoFit(joint, unit, id, value, reversed, scale, range);
  }

  /** With a direction, and a scale that is typed as {@link #scaleNumber} shows it. */
  public ServoFit withGain(boolean isReversed, String typed) throws RefusedException {
    String number = typed.strip().replace(',', '.');
    double given = number.matches("\\d{1,9}(\\.\\d*)?|\\.\\d+") ? Double.parseDouble(number) : 0;
    if (given == 0) {
      throw new RefusedException(
          "'" + typed + "' is not a scale. Type a number above 0, such as 1.");
    }
    double exact = number.equals(scaleNumber()) ? scale : given * scaleUnit();
    return new ServoFit(joint, unit, id, atHome, isReversed, exact, range);
  }

  /** With the ends of the servo's range as they are typed; both empty for none. */
  public ServoFit withRange(String lowest, String highest) throws RefusedException {
    Optional<Range> ends = Optional.empty();
    if (!lowest.isBlank() || !highest.isBlank()) {
      double lower = unit.parse(lowest);
      double upper = unit.parse(highest);
      if (lower >= upper) {
        throw new RefusedException("The lowest value must be below the highest. Swap them.");
      }
      ends = Optional.of(new Range(lower, upper));
    }
    return new ServoFit(joint, unit, id, atHome, reversed, scale, ends);
  }

  /**
   * With the direction that a second position shows.
   *
   * @param position where the joint has been put
   * @param value what the servo reads there
   * @param exact whether the position was measured, so that it gives the scale too
   */
  public ServoFit withReading(double position, double value, boolean exact)
      throws RefusedException {
    double moved = position - home();
    double turned = value - atHome;
    double expected = Math.abs(moved) * scale;
    String found =
        "Servo "
            + id
            + " is "
            + unit.withSymbol(Math.abs(turned))
            + " from its value in the zero pose";
    if (Math.abs(moved) < jointUnit().toSi(MIN_MOTION)) {
      throw new RefusedException(
          "That is too near the zero pose. Choose a position further from it.");
    }
    if (Math.abs(turned) < unit.toSi(MIN_MOTION)) {
      throw new RefusedException(found + ". Move the joint first; if you have, it has another id.");
    }
    if (unit.equals(DisplayUnit.ANGLE) && Math.abs(turned) > Math.PI && expected < Math.PI) {
      throw new RefusedException(
          found
              + ", so it has probably passed the end of its count. Remount its horn nearer the"
              + " middle, or take a smaller step.");
    }
    if (!exact
        && (Math.abs(turned) > MAX_ESTIMATE_FACTOR * expected
            || Math.abs(turned) < expected / MAX_ESTIMATE_FACTOR)) {
      throw new RefusedException(
          found
              + ", not about "
              + unit.withSymbol(expected)
              + ". Follow the picture or, if it is geared, measure the scale.");
    }
    return new ServoFit(
        joint,
        unit,
        id,
        atHome,
        turned * moved < 0,
        exact ? Math.abs(turned / moved) : scale,
        range);
  }

  /**
   * The servo's arguments as a program writes them, in order; null for those that it leaves out.
   */
  Map<String, @Nullable String> arguments() {
    Map<String, @Nullable String> given = new LinkedHashMap<>();
    given.put("id", Integer.toString(id));
    given.put("zero", unit.withSymbol(zero()));
    given.put("direction", reversed ? "-1" : null);
    String factor = (scaleNumber() + " " + scaleSymbol()).strip();
    given.put("scale", factor.equals("1") ? null : factor);
    given.put(
        "range",
        range
            .map(r -> unit.withSymbol(r.lower()) + " .. " + unit.withSymbol(r.upper()))
            .orElse(null));
    return given;
  }

  ServoCalibration.ServoMapping mapping(Optional<Range> values) {
    return new ServoCalibration.ServoMapping(zero(), gain(), values);
  }

  private double gain() {
    return reversed ? -scale : scale;
  }

  private double scaleUnit() {
    return unit.toSi(1) / jointUnit().toSi(1);
  }
}
