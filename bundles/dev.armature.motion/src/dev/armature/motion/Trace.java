package dev.armature.motion;

import dev.armature.kinematics.Chain;
import org.jspecify.annotations.Nullable;

/**
 * The joint path that was found for a tool path.
 *
 * @param path as far as it got; null if that is nowhere
 * @param at the place, from 0 to 1, of the trouble if there is any, or else of the highest gain
 * @param gain the highest {@link Resolver#gain}
 * @param joint the joint that leaves its range, or -1
 */
record Trace(Outcome outcome, @Nullable Spline path, double at, double gain, int joint) {
  /** No path has more segments than this. */
  static final int MOST_SEGMENTS = 5_000;

  /** How it ended. */
  enum Outcome {
    DONE,
    OUT_OF_RANGE,
    OUT_OF_REACH,
    /** The position can be reached, but not with the orientation. */
    ORIENTATION,
    SINGULAR,
    FLIPS,
    TOO_LONG
  }

  /** This, unless the path leaves a range before it ends. */
  Trace withinRanges(Chain chain, double span) {
    Ranges.Excursion excursion = path == null ? null : Ranges.first(chain, path);
    return excursion == null
        ? this
        : new Trace(Outcome.OUT_OF_RANGE, path, excursion.at() / span, gain, excursion.index());
  }
}
