package dev.armature.render.preview;

import dev.armature.kinematics.Vector3;
import dev.armature.planner.ArmSegment;
import dev.armature.planner.TimeSlice;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The lines that the tools' centres follow. */
public final class ToolTrails {
  private static final double POINTS_PER_SECOND = 40;
  private static final int FEWEST_POINTS = 24;

  /** Beyond this many points in all, each path gets fewer, so that drawing stays quick. */
  private static final int MOST_POINTS = 30_000;

  /** Paths that agree to this many metres at a few points are taken to be one. */
  private static final double SAME = 1e-4;

  private static final int POINTS_COMPARED = 5;

  private ToolTrails() {}

  /** One for each motion, but only once however often a loop repeats it. */
  public static List<List<Vector3>> of(List<TimeSlice> stretches) {
    Map<List<Long>, ArmSegment> distinct = new LinkedHashMap<>();
    for (TimeSlice slice : stretches) {
      slice.segments().stream()
          .filter(ArmSegment::isMotion)
          .forEach(armIndex -> distinct.putIfAbsent(outline(armIndex), armIndex));
    }
    int most = Math.max(POINTS_COMPARED, MOST_POINTS / Math.max(1, distinct.size()));
    List<List<Vector3>> paths = new ArrayList<>();
    for (ArmSegment armIndex : distinct.values()) {
      double wanted = FEWEST_POINTS + POINTS_PER_SECOND * armIndex.trajectory().duration();
      paths.add(points(armIndex, (int) Math.min(most, wanted)));
    }
    return List.copyOf(paths);
  }

  /** At least two points, evenly spaced in time. */
  private static List<Vector3> points(ArmSegment armIndex, int count) {
    List<Vector3> points = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      double time = armIndex.trajectory().duration() * i / (count - 1);
      points.add(armIndex.toolPose(armIndex.jointsAt(time)).position());
    }
    return List.copyOf(points);
  }

  private static List<Long> outline(ArmSegment armIndex) {
    List<Long> outline = new ArrayList<>();
    for (Vector3 point : points(armIndex, POINTS_COMPARED)) {
      outline.add(Math.round(point.x() / SAME));
      outline.add(Math.round(point.y() / SAME));
      outline.add(Math.round(point.z() / SAME));
    }
    return outline;
  }
}
