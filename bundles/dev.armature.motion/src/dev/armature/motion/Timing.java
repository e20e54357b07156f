package dev.armature.motion;

import dev.armature.base.Show;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** Times one course from rest to rest, as its options ask. */
final class Timing {
  private static final double UNCAPPED = Double.POSITIVE_INFINITY;
  private static final int CELLS = 48;

  /** The part of its time that a ramp takes where no limit shapes it. */
  private static final double RAMP = 0.25;

  private static final double GLIDE_RAMP = 0.05;

  private final Course course;
  private final Spline path;
  private final MotionOptions options;
  private final Profile profile;
  private final Clock clock;
  private final Limits limits;
  private final ToolRate tool;
  private final List<Finding> warnings;
  private final @Nullable Refusal missing;

  Timing(Course course, MotionOptions options, Clock clock) {
    this.course = course;
    this.options = options;
    this.clock = clock;
    path = course.path();
    profile = options.profile();
    limits =
        new Limits(course.motion(), options.speed(), profile.steps(), profile == Profile.SCURVE);
    tool = new ToolRate(course.motion(), options.speed());
    warnings = new ArrayList<>(course.warnings());
    missing = limits.missing(path, tool.isCapped() || course.motion() instanceof Motion.Glide);
  }

  /** The course's warnings, and those that {@link #plan} raised. */
  List<Finding> warnings() {
    return warnings;
  }

  /** Whether the limits say how fast it may go. If not, only its time does. */
  boolean hasLimits() {
    return missing == null;
  }

  TimedPath plan() {
    if (course.motion() instanceof Motion.Glide glide) {
      return glide(clock.roundUp(glide.duration()));
    }
    if (course.isStill()) {
      return TimedPath.still(course.chain(), course.end(), clock.duration(0, options));
    }
    if (missing != null && options.time() == null) {
      throw missing;
    }
    if (missing != null || profile.isPolynomial()) {
      Spline shape = shape(RAMP);
      double shortest = Math.max(Clock.INSTANT, Peaks.shortest(path, shape, limits, tool));
      return lasting(shape, clock.duration(shortest, options));
    }
    Spline law =
        path.isStraight() && !tool.isCapped() ? straight() : laws(UNCAPPED).apply(UNCAPPED);
    double duration = clock.duration(law.length(), options);
    // Stretching to a whole period would spoil a speed that was asked for, so the arm waits.
    boolean waits = options.time() == null && options.speed().kind() != Speed.Kind.FRACTION;
    return waits ? timed(law, duration) : lasting(law, duration);
  }

  private TimedPath lasting(Spline law, double duration) {
    return timed(law.stretched(duration / law.length()), duration);
  }

  private TimedPath timed(Spline law, double duration) {
    return new TimedPath(course.chain(), path, law, duration, !profile.steps());
  }

  private Spline straight() {
    double speed = UNCAPPED;
    double acceleration = UNCAPPED;
    double jerk = UNCAPPED;
    for (int j = 0; j < path.size(); j++) {
      double share = 1 / Math.abs(path.value(0, j, 1, 0));
      speed = Math.min(speed, limits.speed(j) * share);
      acceleration = Math.min(acceleration, limits.acceleration(j) * share);
      jerk = Math.min(jerk, limits.jerk(j) * share);
    }
    double length = path.length();
    Clock.requireFinite(length / speed);
    Clock.requireFinite(Math.sqrt(length / acceleration));
    Clock.requireFinite(Math.cbrt(length / jerk));
    return Ramp.restToRest(length, speed, Math.min(acceleration, Ramp.STEEPEST), jerk);
  }

  /** The fastest law of the profile for any cap on ṡ, which should be near {@code expected}. */
  private DoubleFunction<Spline> laws(double expected) {
    var grid = new Grid(Cells.of(path, limits, tool, CELLS, UNCAPPED, expected));
    Clock.requireFinite(grid.roughTime());
    boolean single = profile == Profile.TRAPEZOID || profile == Profile.SCURVE;
    return cruise -> {
      Spline law =
          single
              ? SmoothTiming.single(grid, cruise)
              : limits.hasJerk()
                  ? SmoothTiming.law(grid, 0, 0, cruise)
                  : FastestTiming.law(grid, 0, cruise);
      if (law == null) {
        throw Clock.tooLong();
      }
      return law;
    };
  }

  /** A law of one second whose shape does not depend on the limits. */
  private Spline shape(double ramp) {
    double length = path.length();
    boolean glides = course.motion() instanceof Motion.Glide;
    if (profile == Profile.CUBIC) {
      return new SplineBuilder(1).cubic(1, 0, 0, 6 * length, -12 * length).build();
    }
    if (profile == Profile.TRAPEZOID
        || profile == Profile.SCURVE
        || glides && !profile.isPolynomial()) {
      double speed = length / (1 - ramp);
      return profile == Profile.TRAPEZOID
          ? Ramp.restToRest(length, speed, speed / ramp, UNCAPPED)
          : Ramp.restToRest(length, speed, 1.5 * speed / ramp, 4.5 * speed / (ramp * ramp));
    }
    Node end = Node.resting(new double[] {length});
    return new SplineBuilder(1).hermite(1, Node.zero(1), end).build();
  }

  /** A glide ramps as steeply as it may, and cruises just fast enough to make up for the ramps. */
  private TimedPath glide(double duration) {
    if (course.isStill()) {
      return TimedPath.still(course.chain(), course.end(), duration);
    }
    Spline law;
    double shortest;
    if (missing != null || profile.isPolynomial()) {
      law = shape(GLIDE_RAMP);
      shortest = Peaks.shortest(path, law, limits, tool);
    } else {
      DoubleFunction<Spline> laws = laws(path.length() / duration);
      law = laws.apply(UNCAPPED);
      shortest = law.length();
      law = shortest < duration ? slowed(laws, law, duration) : law;
    }
    if (shortest <= duration * (1 + Clock.SLACK)) {
      return lasting(law, duration);
    }
    double longer = clock.duration(shortest, options);
    warnings.add(
        new Finding(
            "glide-slowed",
            "The limits stretch this glide from "
                + Show.time(duration)
                + " to "
                + Show.time(longer)
                + "; it still covers its whole distance. Lower its velocity and lengthen it."));
    return lasting(law, longer);
  }

  /**
   * The law that comes nearest a duration from below: regula falsi on 1/ṡ, in its Illinois form.
   */
  private Spline slowed(DoubleFunction<Spline> laws, Spline fastest, double duration) {
    double aim = duration * (1 - 1e-6);
    Spline best = fastest;
    double quick = 1 / fastest.peak(0, 1);
    double early = fastest.length() - aim;
    double slow = duration / path.length();
    double late = laws.apply(1 / slow).length() - aim;
    for (int i = 0; i < 16 && best.length() < duration * (1 - 1e-5) && late > early; i++) {
      double pace = (quick * late - slow * early) / (late - early);
      Spline law = laws.apply(1 / pace);
      if (law.length() <= duration) {
        best = law;
        quick = pace;
        early = law.length() - aim;
      } else {
        slow = pace;
        late = law.length() - aim;
        early /= 2;
      }
    }
    return best;
  }
}
