package dev.armature.motion.timing;

import dev.armature.motion.path.Spline;
import dev.armature.motion.path.SplineBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The look-ahead over blended legs. It always holds a law that brings the arm to rest within the
 * legs that it knows, so whatever has been released is safe, whatever comes next.
 */
public final class LookAheadWindow {
  /** Legs are timed in batches of at least this many, to share the cost. */
  private static final int BATCH = 8;

  /** With this many legs, half are released even if the arm must then go slower than it could. */
  private static final int MOST = 512;

  /** Legs are held for this many braking times before the end of the plan. */
  private static final double MARGIN = 3;

  private static final double UNCAPPED = Double.POSITIVE_INFINITY;

  private final List<DiscretizedPath> legs = new ArrayList<>();

  /** The law from the first leg on, once the arm is under way; it may not cover the newest legs. */
  private @Nullable Spline plan;

  private boolean smooth;
  private int due = BATCH;

  /** A leg's path with its final law. */
  public record TimedSegment(Spline path, Spline law) {}

  /** Adds a leg that ends in a blend, and returns those whose timing no later leg can improve. */
  public List<TimedSegment> add(DiscretizedPath leg) {
    legs.add(leg);
    smooth |= leg.smooth;
    if (legs.size() < due) {
      return List.of();
    }
    Spline law = replan(legs, smooth);
    double settled = law.at(settledTime(law))[0];
    int count = 0;
    for (double s = 0; count < legs.size() - 1; count++) {
      s += legs.get(count).path.length();
      if (s > settled) {
        break;
      }
    }
    List<TimedSegment> released =
        release(law, legs.size() >= MOST ? Math.max(count, MOST / 2) : count);
    due = Math.min(MOST, legs.size() + Math.max(BATCH, legs.size() / 2));
    return released;
  }

  /** Adds the leg that stops, and returns all. */
  public List<TimedSegment> finish(DiscretizedPath leg) {
    legs.add(leg);
    List<TimedSegment> released = release(replan(legs, smooth || leg.smooth), legs.size());
    plan = null;
    smooth = false;
    due = BATCH;
    return released;
  }

  /** How long all would take that {@link #finish} would return. */
  public double timeToFinish(DiscretizedPath leg) {
    List<DiscretizedPath> all = new ArrayList<>(legs);
    all.add(leg);
    return replan(all, smooth || leg.smooth).length();
  }

  private Spline replan(List<DiscretizedPath> all, boolean limitJerk) {
    List<PathInterval> intervals = new ArrayList<>();
    all.forEach(leg -> intervals.addAll(leg.intervals));
    var grid = new PathGrid(intervals);
    Spline old = plan;
    if (!limitJerk) {
      return ToppRaParameterizer.law(grid, old == null ? 0 : old.value(0, 0, 1, 0), UNCAPPED);
    }
    if (old == null) {
      return Objects.requireNonNull(JerkLimitedParameterizer.law(grid, 0, 0, UNCAPPED));
    }
    // A new law can take over only where the old has no acceleration; at worst, where it stops.
    // One that would lose time against that stop has braked badly, and a later start is tried.
    double end = old.at(old.length())[0];
    for (int phase = 0, next = 0; phase < old.segments(); phase++) {
      if (phase >= next && old.value(phase, 0, 2, 0) == 0) {
        next = phase + Math.max(1, Math.min(phase, (old.segments() - phase) / 3));
        double s = old.value(phase, 0, 0, 0);
        Spline rest = JerkLimitedParameterizer.law(grid, s, old.value(phase, 0, 1, 0), UNCAPPED);
        if (rest != null && old.knot(phase) + rest.reaching(end) <= old.length()) {
          return joined(old, old.knot(phase), rest);
        }
      }
    }
    Spline rest = JerkLimitedParameterizer.law(grid, end, 0, UNCAPPED);
    return joined(old, old.length(), Objects.requireNonNull(rest));
  }

  private static Spline joined(Spline first, double until, Spline second) {
    return new SplineBuilder(1).copy(first, 0, until).copy(second, 0, second.length()).build();
  }

  /** The time up to which the law is well clear of its final braking. */
  private double settledTime(Spline law) {
    int phase = law.segments() - 1;
    while (phase > 0
        && law.value(phase - 1, 0, 2, law.width(phase - 1) / 2) < -braking(law, phase)) {
      phase--;
    }
    double time = law.length() - MARGIN * (law.length() - law.knot(phase));
    int at = law.segmentAt(time);
    if (!smooth || law.value(at, 0, 2, 0) == 0 && law.value(at, 0, 3, 0) == 0) {
      return time;
    }
    while (at > 0 && law.value(at, 0, 2, 0) != 0) {
      at--;
    }
    return law.knot(at);
  }

  /** Slowing by less than this, just before a phase, is not part of the final braking. */
  private static double braking(Spline law, int phase) {
    return 0.05 * law.value(phase, 0, 1, 0) / (law.length() - law.knot(phase));
  }

  private List<TimedSegment> release(Spline law, int count) {
    List<TimedSegment> released = new ArrayList<>(count);
    double s = 0;
    double time = 0;
    for (int i = 0; i < count; i++) {
      DiscretizedPath leg = legs.get(i);
      double end = s;
      for (PathInterval interval : leg.intervals) {
        end += interval.width;
      }
      double until = i == legs.size() - 1 ? law.length() : law.reaching(end);
      released.add(new TimedSegment(leg.path, law.part(time, until).lowered(s)));
      s = end;
      time = until;
    }
    legs.subList(0, count).clear();
    if (count > 0 || plan != null) {
      plan = law.part(time, law.length()).lowered(s);
    }
    return released;
  }
}
