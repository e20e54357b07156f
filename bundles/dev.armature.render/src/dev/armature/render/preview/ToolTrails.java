package dev.armature.render.preview;

import dev.armature.kinematics.Vector3;
import dev.armature.planner.ArmSegment;
import dev.armature.planner.TimeSlice;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Samples the paths of the tool centre points, for drawing. */
public final class ToolTrails {
  private static final double POINTS_PER_SECOND = 40;
  private static final int MIN_POINTS = 24;

  /** Beyond this many points in all, each path gets fewer, so that drawing stays quick. */
  private static final int MAX_POINTS = 30_000;

  /** Paths that agree to this many metres at a few points are taken to be one. */
  private static final double TOLERANCE = 1e-4;

  private static final int POINTS_COMPARED = 5;

  private ToolTrails() {}

  /** One path for each motion, but only once however often a loop repeats it. */
  public static List<List<Vector3>> of(List<TimeSlice> slices) {
    Map<List<Long>, ArmSegment> distinct = new LinkedHashMap<>();
    for (TimeSlice slice : slices) {
      slice.segments().stream()
          .filter(ArmSegment::isMotion)
          .forEach(segment -> distinct.putIfAbsent(fingerprint(segment), segment));
    }
    int maxPoints = Math.max(POINTS_COMPARED, MAX_POINTS / Math.max(1, distinct.size()));
    List<List<Vector3>> paths = new ArrayList<>();
    for (ArmSegment segment : distinct.values()) {
      double wanted = MIN_POINTS + POINTS_PER_SECOND * segment.trajectory().duration();
      paths.add(points(segment, (int) Math.min(maxPoints, wanted)));
    }
    return List.copyOf(paths);
  }

  /** At least two points, evenly spaced in time. */
  private static List<Vector3> points(ArmSegment segment, int count) {
    List<Vector3> points = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      double time = segment.trajectory().duration() * i / (count - 1);
      points.add(segment.toolPose(segment.jointsAt(time)).position());
    }
    return List.copyOf(points);
  }

  private static List<Long> fingerprint(ArmSegment segment) {
    List<Long> fingerprint = new ArrayList<>();
    for (Vector3 point : points(segment, POINTS_COMPARED)) {
      fingerprint.add(Math.round(point.x() / TOLERANCE));
      fingerprint.add(Math.round(point.y() / TOLERANCE));
      fingerprint.add(Math.round(point.z() / TOLERANCE));
    }
    return fingerprint;
  }
}
