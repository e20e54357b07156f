package dev.armature.solver.analytic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.ik.IkQuery;
import dev.armature.kinematics.ik.IkResult;
import dev.armature.kinematics.ik.InverseKinematics;
import dev.armature.kinematics.ik.Solution;
import dev.armature.kinematics.ik.Target;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Properties that hold for random arms of each family, forward and reversed. */
class ArmFamiliesTest {
  /** How far 1.5708 is from π/2. */
  private static final double ROUNDING = 4e-6;

  private record Trial(InverseKinematics ik, Chain chain, JointVector q, IkQuery query) {
    IkResult all(double tolerance) {
      IkResult result = ik.solve(query.all());
      assertFalse(result.solutions().isEmpty(), () -> q + ": " + result.failure());
      SolutionChecks.assertSound(chain, query.target(), query.near(), result, tolerance);
      return result;
    }

    void assertNoFartherThanTheOrigin(IkResult result) {
      double found = result.solutions().get(0).joints().distanceTo(query.near());
      assertTrue(found < q.distanceTo(query.near()) + 1e-4, () -> q + " beats " + result);
    }
  }

  private static void trials(
      ArmFamily family, boolean square, double rounding, int poses, Consumer<Trial> check) {
    var random = new Random(family.name().hashCode());
    for (int arm = 0; arm < 4; arm++) {
      Chain chain = family.arm(random, square, rounding);
      if (arm % 2 == 1 && family.kind == Target.Kind.POSE) {
        chain = chain.reversed();
      }
      var ik = InverseKinematics.of(chain, "analytic");
      for (int i = 0; i < poses; i++) {
        JointVector q =
            square
                ? SolutionChecks.squareJoints(chain, random)
                : SolutionChecks.randomJoints(chain, random);
        JointVector near = square ? beside(q, random) : SolutionChecks.randomJoints(chain, random);
        var target = new Target(SolutionChecks.forward(chain, q), family.kind);
        check.accept(new Trial(ik, chain, q, IkQuery.of(target, near)));
      }
    }
  }

  private static JointVector beside(JointVector q, Random random) {
    double[] values = q.toArray();
    for (int i = 0; i < values.length; i++) {
      values[i] += 0.02 * random.nextGaussian();
    }
    return JointVector.of(values);
  }

  @ParameterizedTest
  @EnumSource
  void theNearestSolutionIsExactAndFirst(ArmFamily family) {
    trials(
        family,
        false,
        0,
        25,
        trial -> {
          IkResult result = trial.all(1e-9);
          trial.assertNoFartherThanTheOrigin(result);
          JointVector nearest = trial.ik.solve(trial.query).solutions().get(0).joints();
          assertEquals(0, nearest.distanceTo(result.solutions().get(0).joints()), 1e-5);
        });
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = ".*_POSITION")
  void noBranchThatASearchFindsIsMissing(ArmFamily family) {
    trials(
        family,
        false,
        0,
        3,
        trial -> {
          IkResult result = trial.all(1e-9);
          var search = InverseKinematics.of(trial.chain, "numeric").solve(trial.query.all());
          for (Solution found : search.solutions()) {
            assertTrue(
                SolutionChecks.has(trial.chain, result, found.joints(), 1e-5), found::toString);
          }
        });
  }

  @ParameterizedTest
  @EnumSource
  void roundedGeometryIsRefined(ArmFamily family) {
    trials(
        family, false, ROUNDING, 25, trial -> trial.assertNoFartherThanTheOrigin(trial.all(1e-9)));
  }

  @ParameterizedTest
  @EnumSource(names = {"SPHERICAL_WRIST", "THREE_PARALLEL", "THREE_AXES"})
  void aRightAngleWrittenWithTwoDecimalsIsStillRecognised(ArmFamily family) {
    trials(family, false, Math.PI / 2 - 1.57, 25, trial -> trial.all(1e-9));
  }

  @ParameterizedTest
  @EnumSource(names = {"SPHERICAL_WRIST", "THREE_PARALLEL", "FIVE_AXES_WITH_ROLL"})
  void singularPosesOfARoundedGeometryAreSolved(ArmFamily family) {
    trials(family, true, ROUNDING, 25, trial -> trial.all(1e-9));
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "GANTRY")
  void singularPosesAreSolvedNearTheArm(ArmFamily family) {
    trials(family, true, 0, 25, trial -> trial.assertNoFartherThanTheOrigin(trial.all(1e-9)));
  }

  @ParameterizedTest
  @EnumSource(names = {"SPHERICAL_WRIST", "THREE_PARALLEL", "MEETING_SHOULDER", "FIVE_AXES"})
  void anArmThatIsAtASingularTargetStaysThere(ArmFamily family) {
    trials(
        family,
        true,
        ROUNDING,
        15,
        trial -> {
          IkResult result = trial.ik.solve(IkQuery.of(trial.query.target(), trial.q));
          assertEquals(0, result.solutions().get(0).joints().distanceTo(trial.q), 1e-9);
        });
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "SPHERICAL_WRIST",
        "MEETING_SHOULDER",
        "MEETING_ELBOW",
        "PARALLEL_SHOULDER",
        "THREE_PARALLEL",
        "STANFORD",
        "FOUR_AXES",
        "FIVE_AXES",
        "THREE_AXES",
        "FIVE_AXES_APPROACH"
      })
  void aConfigurationSelectsExactlyOneBranch(ArmFamily family) {
    trials(
        family,
        false,
        0,
        10,
        trial -> {
          for (Solution solution : trial.all(1e-9).solutions()) {
            IkResult chosen = trial.ik.solve(trial.query.all().in(solution.configuration()));
            assertEquals(1, chosen.solutions().size(), chosen::toString);
            assertEquals(solution.joints(), chosen.solutions().get(0).joints());
          }
        });
  }
}
