package dev.armature.motion;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A motion that takes part in blending, while its end is still open.
 *
 * @param head the blend that leads into it, or null if it starts from rest
 */
record BlendSegment(MotionPath motionPath, MotionOptions options, @Nullable BlendCurve head) {
  private static final int CORE_CELLS = 24;
  private static final int BLEND_CELLS = 6;

  /**
   * A leg with both ends settled: half of each blend, and its own path between.
   *
   * @param smooth whether it needs continuous acceleration
   */
  record ClosedSegment(Spline path, List<PathInterval> intervals, boolean smooth) {}

  BlendSegment after(BlendCurve blend) {
    return new BlendSegment(motionPath, options, blend);
  }

  /** How much of its path the head has left. */
  double uncut() {
    return motionPath.path().length() - (head == null ? 0 : head.cut());
  }

  /** Ends it with a blend, or at rest. */
  ClosedSegment close(@Nullable BlendCurve tail) {
    boolean smooth = options.profile().isSmooth();
    var limits = new EffectiveLimits(motionPath.motion(), options.speed(), false, smooth);
    var tool = new ToolSpeedMeasure(motionPath.motion(), options.speed());
    double cruise = cruise(limits, (head == null ? 1 : 0) + (tail == null ? 1 : 0));
    Spline own = motionPath.path();
    double from = own.length() - uncut();
    Spline core = own.part(from, own.length() - (tail == null ? 0 : tail.cut()));
    List<Spline> parts = new ArrayList<>();
    if (head != null) {
      parts.add(head.curve().part(head.cut(), 2 * head.cut()));
    }
    parts.add(core);
    if (tail != null) {
      parts.add(tail.curve().part(0, tail.cut()));
    }
    var whole = new SplineBuilder(own.size());
    List<PathInterval> intervals = new ArrayList<>();
    for (Spline part : parts) {
      int count = part == core ? (int) (CORE_CELLS * core.length() / own.length()) : BLEND_CELLS;
      whole.copy(part, 0, part.length());
      intervals.addAll(PathDiscretizer.of(part, limits, tool, count, cruise, cruise));
    }
    return new ClosedSegment(whole.build(), intervals, limits.hasJerk());
  }

  /** The cap on ṡ at which it takes about its time, allowing for a ramp at each end that rests. */
  private double cruise(EffectiveLimits limits, int rests) {
    Spline path = motionPath.path();
    if (motionPath.motion() instanceof MotionRequest.TwistMove glide) {
      return path.length() / glide.duration();
    }
    Double time = options.time();
    if (time == null) {
      return Double.POSITIVE_INFINITY;
    }
    double acceleration = SpeedRamp.STEEPEST;
    double jerk = Double.POSITIVE_INFINITY;
    for (int j = 0; j < path.size(); j++) {
      double slope = path.steepest(j);
      acceleration = Math.min(acceleration, limits.acceleration(j) / slope);
      jerk = Math.min(jerk, limits.jerk(j) / slope);
    }
    double cruise = path.length() / time;
    for (int i = 0; i < 20; i++) {
      double lost = rests * new SpeedRamp(0, cruise, acceleration, jerk).time() / 2;
      cruise = path.length() / Math.max(time - lost, time / 2);
    }
    return cruise;
  }
}
