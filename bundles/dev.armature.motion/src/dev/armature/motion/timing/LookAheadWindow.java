package dev.armature.motion.timing;

import dev.armature.motion.path.Spline;
import dev.armature.motion.path.SplineBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Times blend segments by looking ahead. It always holds a time law that brings the arm to rest
 * within the segments that it knows, so whatever has been released is safe, whatever comes next.
 */
public final class LookAheadWindow {
  /** Segments are timed in batches of at least this many, to share the cost. */
  private static final int MIN_BATCH = 8;

  /**
   * With this many segments, half are released even if the arm must then go slower than it could.
   */
  private static final int MAX_SEGMENTS = 512;

  /** Segments are held for this many braking times before the end of the plan. */
  private static final double MARGIN = 3;

  private static final double UNCAPPED = Double.POSITIVE_INFINITY;

  private final List<DiscretizedPath> segments = new ArrayList<>();

  /**
   * The law from the first segment on, once the arm is under way; it may not cover the newest
   * segments.
   */
  private @Nullable Spline plan;

  private boolean smooth;
  private int replanAt = MIN_BATCH;

  /** A segment's path with its final law. */
  public record TimedSegment(Spline path, Spline law) {}

  /**
   * Adds a segment that ends in a blend, and returns those whose timing no later segment can
   * improve.
   */
  public List<TimedSegment> add(DiscretizedPath segment) {
    segments.add(segment);
    smooth |= segment.smooth;
    if (segments.size() < replanAt) {
      return List.of();
    }
    Spline law = replan(segments, smooth);
    double settled = law.at(settledTime(law))[0];
    int count = 0;
    for (double s = 0; count < segments.size() - 1; count++) {
      s += segments.get(count).path.length();
      if (s > settled) {
        break;
      }
    }
    List<TimedSegment> released =
        release(law, segments.size() >= MAX_SEGMENTS ? Math.max(count, MAX_SEGMENTS / 2) : count);
    replanAt = Math.min(MAX_SEGMENTS, segments.size() + Math.max(MIN_BATCH, segments.size() / 2));
    return released;
  }

  /** Adds the segment that stops, and returns all. */
  public List<TimedSegment> finish(DiscretizedPath segment) {
    segments.add(segment);
    List<TimedSegment> released =
        release(replan(segments, smooth || segment.smooth), segments.size());
    plan = null;
    smooth = false;
    replanAt = MIN_BATCH;
    return released;
  }

  /** How long all would take that {@link #finish} would return. */
  public double timeToFinish(DiscretizedPath segment) {
    List<DiscretizedPath> all = new ArrayList<>(segments);
    all.add(segment);
    return replan(all, smooth || segment.smooth).length();
  }

  private Spline replan(List<DiscretizedPath> all, boolean limitJerk) {
    List<PathInterval> intervals = new ArrayList<>();
    all.forEach(segment -> intervals.addAll(segment.intervals));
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
        if (rest != null && old.knot(phase) + rest.timeOf(end) <= old.length()) {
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
        && law.value(phase - 1, 0, 2, law.width(phase - 1) / 2) < -minBraking(law, phase)) {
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
  private static double minBraking(Spline law, int phase) {
    return 0.05 * law.value(phase, 0, 1, 0) / (law.length() - law.knot(phase));
  }

  private List<TimedSegment> release(Spline law, int count) {
    List<TimedSegment> released = new ArrayList<>(count);
    double s = 0;
    double time = 0;
    for (int i = 0; i < count; i++) {
      DiscretizedPath segment = segments.get(i);
      double end = s;
      for (PathInterval interval : segment.intervals) {
        end += interval.width;
      }
      double until = i == segments.size() - 1 ? law.length() : law.timeOf(end);
      released.add(new TimedSegment(segment.path, law.part(time, until).minus(s)));
      s = end;
      time = until;
    }
    segments.subList(0, count).clear();
    if (count > 0 || plan != null) {
      plan = law.part(time, law.length()).minus(s);
    }
    return released;
  }
}
