package dev.armature.solver.analytic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.ik.IkQuery;
import dev.armature.kinematics.ik.IkResult;
import dev.armature.kinematics.ik.InverseKinematics;
import dev.armature.kinematics.ik.Target;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real arms, as their vendors' files describe them. */
class VendorArmsTest {
  private static final int POSES = 1000;

  @ParameterizedTest
  @CsvSource({
    "abb_irb120, analytic",
    "abb_irb2400, analytic",
    "fanuc_crx10ial, numeric",
    "fanuc_m430ia2f, analytic",
    "franka_panda, numeric",
    "kinova_gen3, numeric",
    "kuka_iiwa14, numeric",
    "mycobot_280, analytic",
    "open_manipulator_x, analytic",
    "probot_anno, analytic",
    "puma560, analytic",
    "so101, analytic",
    "ur5, analytic"
  })
  void solvesEveryOneOfAThousandReachablePoses(String arm, String expectedSolver) {
    Chain chain = VendorArms.read(arm);
    var byDefault = InverseKinematics.of(chain);
    var numeric = InverseKinematics.of(chain, "numeric");
    var random = new Random(1);

    for (int i = 0; i < POSES; i++) {
      var target =
          Target.pose(SolutionChecks.forward(chain, SolutionChecks.randomJoints(chain, random)));
      var query = IkQuery.of(target, chain.home());
      IkResult result = byDefault.solve(query);
      IkResult searched = numeric.solve(query.any());
      assertEquals(expectedSolver, result.solver());
      SolutionChecks.assertSound(chain, target, chain.home(), result, 1e-9);
      SolutionChecks.assertSound(chain, target, chain.home(), searched, 1e-9);
      assertEquals(1, result.solutions().size(), result::toString);
      assertEquals(1, searched.solutions().size(), searched::toString);
    }
  }

  @ParameterizedTest
  @CsvSource({"abb_irb120", "mycobot_280", "probot_anno", "puma560", "so101", "ur5"})
  void solvesPosesAtRightAngles(String arm) {
    Chain chain = VendorArms.read(arm);
    var ik = InverseKinematics.of(chain, "analytic");
    var random = new Random(2);
    for (int i = 0; i < 200; i++) {
      JointVector q = SolutionChecks.squareJoints(chain, random);
      var target = Target.pose(SolutionChecks.forward(chain, q));
      IkResult result = ik.solve(IkQuery.of(target, chain.home()));
      assertEquals(1, result.solutions().size(), () -> q + ": " + result);
      SolutionChecks.assertSound(chain, target, chain.home(), result, 1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "franka_panda, 6",
    "franka_panda, 4",
    "kinova_gen3, 2",
    "kuka_iiwa14, 2",
    "kuka_iiwa14, 6"
  })
  void sevenAxesHaveAClosedFormWithAJointLocked(String arm, int joint) {
    Chain chain = VendorArms.read(arm);
    var ik = InverseKinematics.of(chain);
    var random = new Random(3);
    for (int i = 0; i < 100; i++) {
      JointVector q = SolutionChecks.randomJoints(chain, random).with(joint, i % 5 * 0.4);
      var target = Target.pose(SolutionChecks.forward(chain, q));
      JointVector near = chain.home().with(joint, q.get(joint));
      IkResult result = ik.solve(IkQuery.of(target, near).locking(joint, q.get(joint)).all());
      assertEquals("analytic", result.solver());
      assertTrue(SolutionChecks.has(chain, result, q, 1e-6), () -> q + " is not in " + result);
      SolutionChecks.assertSound(chain, target, near, result, 1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "abb_irb120, 0 0 0 0 0.5 0",
    "ur5, 0 -1.2 1.5 -1.9 1.57 0",
    "franka_panda, 0 -0.785 0 -2.356 0 1.571 0.785",
    "kuka_iiwa14, 0 0.5 0 -1.2 0 1 0"
  })
  void theUsualWorkingPostureIsFrontAndUp(String arm, String joints) {
    double[] q = Arrays.stream(joints.split(" ")).mapToDouble(Double::valueOf).toArray();
    assertEquals(
        "shoulder front, elbow up, wrist noflip",
        InverseKinematics.of(VendorArms.read(arm)).configuration(JointVector.of(q)).toString());
  }
}
