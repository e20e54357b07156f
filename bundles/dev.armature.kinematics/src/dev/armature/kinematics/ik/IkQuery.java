package dev.armature.kinematics.ik;

import dev.armature.kinematics.JointVector;
import java.util.HashMap;
import java.util.Map;

/**
 * A question for {@link InverseKinematics}. Start with {@link #of}.
 *
 * @param near where the arm is now; solutions are ranked by their distance from it
 * @param locks the values of joints that must not move, by index from 0
 * @param seed makes a solver's random choices repeatable
 */
public record IkQuery(
    Target target,
    JointVector near,
    Wanted wanted,
    Map<Integer, Double> locks,
    Configuration configuration,
    long seed) {
  /** Which solutions are wanted. */
  public enum Wanted {
    /** One, as soon as it is found. */
    ANY,
    /** The nearest. */
    NEAREST,
    /** Every branch, once. */
    ALL
  }

  public IkQuery {
    locks = Map.copyOf(locks);
  }

  /** Asks for the solution nearest some joint values. */
  public static IkQuery of(Target target, JointVector near) {
    return new IkQuery(target, near, Wanted.NEAREST, Map.of(), Configuration.ANY, 0);
  }

  /** Asks for every branch. */
  public IkQuery all() {
    return new IkQuery(target, near, Wanted.ALL, locks, configuration, seed);
  }

  /** Asks only whether and how the target can be reached, so that a search may stop early. */
  public IkQuery any() {
    return new IkQuery(target, near, Wanted.ANY, locks, configuration, seed);
  }

  /** Holds a joint, counted from 0, at a value. */
  public IkQuery locking(int joint, double value) {
    Map<Integer, Double> more = new HashMap<>(locks);
    more.put(joint, value);
    return new IkQuery(target, near, wanted, more, configuration, seed);
  }

  /** Admits only solutions with these labels. */
  public IkQuery in(Configuration labels) {
    return new IkQuery(target, near, wanted, locks, labels, seed);
  }

  public IkQuery seeded(long newSeed) {
    return new IkQuery(target, near, wanted, locks, configuration, newSeed);
  }
}
