package dev.armature.solver.analytic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointKind;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Range;
import dev.armature.kinematics.ik.IkResult;
import dev.armature.kinematics.ik.Solution;
import dev.armature.kinematics.ik.Target;
import java.util.Random;

/** What every answer must satisfy, judged without the code that solvers use. */
final class SolutionChecks {
  private SolutionChecks() {}

  /** Forward kinematics as a plain product of the segments' poses. */
  static Pose forward(Chain chain, JointVector q) {
    return chain.segments().stream()
        .map(segment -> segment.poseAt(q.get(segment.joint())))
        .reduce(Pose.IDENTITY, Pose::compose)
        .compose(chain.tip());
  }

  static JointVector randomJoints(Chain chain, Random random) {
    return JointVector.of(
        chain.joints().stream()
            .map(joint -> joint.range().isBounded() ? joint.range() : new Range(-4, 4))
            .mapToDouble(range -> random.nextDouble(range.lower(), range.upper()))
            .toArray());
  }

  /** Random joints of which most are at right angles, where singularities lie. */
  static JointVector squareJoints(Chain chain, Random random) {
    JointVector q = randomJoints(chain, random);
    for (int i = 0; i < q.size(); i++) {
      double square = Math.rint(q.get(i) / (Math.PI / 2)) * Math.PI / 2;
      if (random.nextInt(4) > 0 && chain.joints().get(i).range().contains(square)) {
        q = q.with(i, chain.joints().get(i).range().clamp(square));
      }
    }
    return q;
  }

  /** Each solution reaches the target, is in range, and is no nearer than the one before. */
  static void assertSound(
      Chain chain, Target target, JointVector near, IkResult result, double tolerance) {
    double previous = 0;
    for (Solution solution : result.solutions()) {
      JointVector q = solution.joints();
      Pose tip = forward(chain, q);
      assertEquals(0, target.distanceTo(tip), tolerance, solution::toString);
      assertEquals(0, target.angleTo(tip), tolerance, solution::toString);
      for (int i = 0; i < q.size(); i++) {
        assertEquals(chain.joints().get(i).range().clamp(q.get(i)), q.get(i), "range");
      }
      assertTrue(q.distanceTo(near) >= previous - 1e-12, "nearest first");
      previous = q.distanceTo(near);
    }
  }

  /** Whether a result has these joints, whole turns aside. */
  static boolean has(Chain chain, IkResult result, JointVector q, double tolerance) {
    return result.solutions().stream().anyMatch(s -> gap(chain, s.joints(), q) < tolerance);
  }

  private static double gap(Chain chain, JointVector a, JointVector b) {
    double largest = 0;
    for (int i = 0; i < a.size(); i++) {
      double difference = a.get(i) - b.get(i);
      boolean turns = chain.joints().get(i).kind() == JointKind.REVOLUTE;
      largest =
          Math.max(
              largest, Math.abs(turns ? Math.IEEEremainder(difference, 2 * Math.PI) : difference));
    }
    return largest;
  }
}
