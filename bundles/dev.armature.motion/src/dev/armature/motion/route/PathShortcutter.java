package dev.armature.motion.route;

import dev.armature.kinematics.JointVector;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Pulls a way of straight moves tight, without adding corners to it. */
final class PathShortcutter {
  private static final int ROUNDS = 12;

  private PathShortcutter() {}

  static List<JointVector> shorten(
      List<JointVector> way, ConfigurationSpace space, ValidityChecker validity, Random random) {
    List<JointVector> corners = skipCorners(way, validity);
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 1; i + 1 < corners.size(); i++) {
        JointVector before = corners.get(i - 1);
        JointVector after = corners.get(i + 1);
        JointVector corner = corners.get(i);
        double in = space.distance(before, corner);
        JointVector onChord =
            ConfigurationSpace.between(before, after, in / (in + space.distance(corner, after)));
        JointVector moved = pull(corner, onChord, random);
        if (validity.isOpen(moved)
            && validity.isFree(before, moved)
            && validity.isFree(moved, after)) {
          corners.set(i, moved);
        }
      }
    }
    return skipCorners(corners, validity);
  }

  /** Moves a random half of the joints: usually only a few of them make the detour. */
  static JointVector pull(JointVector point, JointVector towards, Random random) {
    return ConfigurationSpace.partly(
        point, towards, Math.min(1, random.nextDouble(0.1, 1.3)), random);
  }

  /** Goes from each corner straight to the farthest one that it can. */
  private static List<JointVector> skipCorners(List<JointVector> way, ValidityChecker validity) {
    List<JointVector> kept = new ArrayList<>(List.of(way.get(0)));
    for (int from = 0; from + 1 < way.size(); ) {
      int to = way.size() - 1;
      while (to > from + 1 && !validity.isFree(way.get(from), way.get(to))) {
        to--;
      }
      kept.add(way.get(to));
      from = to;
    }
    return kept;
  }
}
