package dev.armature.solver.analytic;

import static dev.armature.solver.analytic.ReferenceArms.degrees;
import static dev.armature.solver.analytic.ReferenceArms.pose;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Range;
import dev.armature.kinematics.Vector3;
import dev.armature.kinematics.ik.IkQuery;
import dev.armature.kinematics.ik.IkResult;
import dev.armature.kinematics.ik.InverseKinematics;
import dev.armature.kinematics.ik.Solution;
import dev.armature.kinematics.ik.Target;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The inverse-kinematics and velocity figures of the five reference systems. */
class ReferenceFiguresTest {
  private static final double SIX_DECIMALS = 1e-6;

  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @ValueSource(strings = {"analytic", "numeric"})
  @interface BothSolvers {}

  private static IkResult all(String solver, Chain chain, Target target) {
    return InverseKinematics.of(chain, solver).solve(IkQuery.of(target, chain.home()).all());
  }

  private static void assertHas(Chain chain, IkResult result, double within, JointVector... all) {
    for (JointVector q : all) {
      assertTrue(SolutionChecks.has(chain, result, q, within), () -> q + " is not in " + result);
    }
  }

  private static void assertBranches(int count, IkResult result) {
    assertEquals(count, result.solutions().size(), result::toString);
    assertEquals(
        count, result.solutions().stream().map(Solution::configuration).distinct().count());
  }

  private static Chain unbounded(Chain chain) {
    List<Joint> joints =
        chain.joints().stream()
            .map(j -> new Joint(j.name(), j.kind(), Range.UNBOUNDED, j.limits()))
            .toList();
    return new Chain(joints, chain.segments(), chain.tip());
  }

  @BothSolvers
  void annoHasEightSolutionsOfWhichFourAreInRange(String solver) {
    Chain anno = ReferenceArms.anno();
    var first = Target.pose(Pose.of(0.2, 0.2, 0.2007, 1.57, -1.57, 0));
    var second = Target.pose(Pose.of(0.15, 0.2, 0.2007, 0, 0, 0));
    for (Target target : List.of(first, second)) {
      assertBranches(8, all(solver, unbounded(anno), target));
      assertBranches(4, all(solver, anno, target));
      SolutionChecks.assertSound(anno, target, anno.home(), all(solver, anno, target), 1e-9);
    }
    assertHas(
        anno,
        all(solver, anno, first),
        SIX_DECIMALS,
        JointVector.of(0.943592, -0.924595, -0.347169, 0.965984, 2.967246, -0.244775),
        JointVector.of(0.943592, -0.924595, -0.347169, -2.175608, 0.174347, 2.896817));
    assertHas(
        anno,
        all(solver, anno, second),
        SIX_DECIMALS,
        JointVector.of(1.039072, -1.008938, -0.083163, 2.556322, 3.549866, -1.828084),
        JointVector.of(1.039072, -1.008938, -0.083163, -0.585271, -0.408274, 1.313508));
  }

  @Test
  void annoJointSpeedsForAToolVelocity() {
    var q = JointVector.of(0.927, -0.687, -0.396, 0, 1.083, 0.927);
    var velocity = new DMatrixRMaj(new double[] {0.02, 0, -0.02, 0, 0, 0});
    var speeds = new DMatrixRMaj(6, 1);
    CommonOps_DDRM.solve(ReferenceArms.anno().jacobian(q), velocity, speeds);
    assertArrayEquals(
        new double[] {-0.063991, -0.112212, 0.075043, 0, 0.037168, -0.063991}, speeds.data, 5e-7);
  }

  @BothSolvers
  void annoRacePointsTakeTheReportedJoints(String solver) {
    double[][] points = {{0.26, 0.15, 0.08}, {0.38, 0, 0.17}, {0.28, -0.24, 0.08}};
    double[][] joints = {
      {0.523405, -1.28345, 0.0903509, -0.00186839, 1.1927, 0.525141},
      {0.000115258, -1.15935, 0.450616, -0.00104892, 0.708735, 0.000797974},
      {-0.708536, -1.44723, 0.565107, -0.000952057, 0.882642, -0.707801}
    };
    var ik = InverseKinematics.of(ReferenceArms.anno(), solver);
    JointVector q = JointVector.zero(6);
    for (int i = 0; i < 3; i++) {
      var target = Target.pose(Pose.of(points[i][0], points[i][1], points[i][2], 1.57, 0, 0));
      Solution solution = ik.solve(IkQuery.of(target, q)).solutions().get(0);
      q = solution.joints();
      assertArrayEquals(joints[i], q.toArray(), 5e-6);
      assertEquals("shoulder front, elbow up, wrist noflip", solution.configuration().toString());
      assertFalse(solution.singular());
    }
  }

  @BothSolvers
  void screwArmHasEightSolutionsInRange(String solver) {
    Chain chain = ReferenceArms.screws();
    Pose pose = pose(170.484634, 83.842902, 1359.084123, 13.534715, -10.874597, 8.468243);
    IkResult result = all(solver, chain, Target.pose(pose));
    assertBranches(8, result);
    assertHas(
        chain,
        result,
        1e-7,
        degrees(30, 40, -50, 60, -10, 99),
        degrees(30, 40, -50, -120, 10, -81),
        degrees(30, -10, 50, 10.514978, -55.492709, 152.616162),
        degrees(30, -10, 50, -169.485022, 55.492709, -27.383838),
        degrees(-150, -40, 50, -120, -10, 99),
        degrees(-150, -40, 50, 60, 10, -81),
        degrees(-150, 10, -50, -169.485022, -55.492709, 152.616162),
        degrees(-150, 10, -50, 10.514978, 55.492709, -27.383838));
  }

  private static IkResult walk(String solver, Pose pose, JointVector near) {
    return InverseKinematics.of(ReferenceArms.walker(), solver)
        .solve(IkQuery.of(Target.pose(pose), near).locking(6, 0).all());
  }

  @BothSolvers
  void walkerHasEightSolutionsWithJointSevenLocked(String solver) {
    Pose pose = pose(-723.423291, -161.300492, 658.278916, -134.358119, -7.161259, 48.264351);
    IkResult result = walk(solver, pose, JointVector.zero(7));
    assertBranches(8, result);
    assertHas(
        ReferenceArms.walker(),
        result,
        1e-7,
        degrees(20, 30, -40, 70, 25, -35, 0),
        degrees(120.93837, -42.094484, -83.722621, 51.836281, 104.830897, 82.201278, 0));
  }

  @BothSolvers
  void walkerReachesTheFloorAndWallSockets(String solver) {
    Chain chain = ReferenceArms.walker();
    JointVector zero = JointVector.zero(7);
    assertHas(
        chain,
        walk(solver, pose(800, 0, 0, 180, 0, 0), zero),
        1e-7,
        degrees(0, 112.024313, 137.869585, 84.26083, 137.869585, -112.024313, 0));
    IkResult wall = walk(solver, pose(900, 0, 400, 0, 90, 0), zero);
    assertHas(
        chain,
        wall,
        1e-7,
        degrees(180, 48.88791, -36.869898, 73.739795, -36.869898, -138.88791, 0));
    assertTrue(
        wall.solutions().stream()
            .anyMatch(s -> s.singular() && Math.abs(s.joints().get(1) + Math.PI / 2) < 1e-6),
        wall::toString);
  }

  @BothSolvers
  void walkerIsSolvedFromItsOtherEnd(String solver) {
    Chain back = ReferenceArms.walker().reversed();
    Pose base = ReferenceArms.walker().forward(degrees(20, 30, -40, 70, 25, -35, 0)).inverse();
    var query = IkQuery.of(Target.pose(base), back.home()).locking(0, 0).all();
    IkResult result = InverseKinematics.of(back, solver).solve(query);
    assertBranches(8, result);
    assertHas(back, result, 1e-9, degrees(0, -35, 25, 70, -40, 30, 20));
  }

  @BothSolvers
  void liftArmSolvesThreeJointsAndLeavesTheLast(String solver) {
    Chain chain = ReferenceArms.lift();
    var target = Target.position(new Vector3(0.164722458, 0.024708353, 0.379456416));
    var query = IkQuery.of(target, JointVector.of(0, 0, 0, 0, 0.2)).locking(0, 0).all();
    IkResult result = InverseKinematics.of(chain, solver).solve(query);
    assertBranches(4, result);
    assertHas(chain, result, SIX_DECIMALS, JointVector.of(0, 0.3, 0.5, 0.7, 0.2));
  }

  @BothSolvers
  void liftArmSolvesAWholePoseWithItsLift(String solver) {
    Chain chain = ReferenceArms.lift();
    var q = JointVector.of(0.25, 0.3, 0.5, 0.7, 0.2);
    IkResult result = all(solver, chain, Target.pose(chain.forward(q)));
    assertBranches(2, result);
    assertHas(chain, result, 1e-9, q);
  }

  @BothSolvers
  void threeServosFollowTheLine(String solver) {
    Chain chain = ReferenceArms.threeServos();
    double[][] rows = {
      {10, 127.45, -82.53}, {15, 125.37, -82.17}, {20, 123.24, -81.66}, {25, 121.04, -81.01}
    };
    for (double[] row : rows) {
      IkResult result = all(solver, chain, Target.position(new Vector3(row[0] / 1000, 0, 0.2)));
      assertBranches(4, result);
      assertHas(chain, result, Math.toRadians(0.005), degrees(0, row[1], row[2]));
    }
    var point = Target.position(new Vector3(0.05566704, 0.020261146, 0.212759536));
    assertHas(chain, all(solver, chain, point), 1e-7, degrees(20, 40, 60));
  }

  @BothSolvers
  void fiveServosHaveFourSolutionsOfWhichTwoAreInRange(String solver) {
    Chain free = ReferenceArms.fiveServos(false);
    JointVector[] inRange = {degrees(35, -75, 45, -60, 40), degrees(35, -30, -45, -15, 40)};
    Pose inMillimetres = pose(100.998409, 70.719847, 106.242222, 0, 40, -55);
    Pose inMetres = Pose.of(0.100998, 0.07072, 0.106242, 0, 0.698132, -0.959931);
    for (Pose pose : List.of(inMillimetres, inMetres)) {
      double within = pose == inMetres ? 1e-4 : 1e-7;
      IkResult result = all(solver, free, Target.pose(pose));
      assertBranches(4, result);
      assertHas(free, result, within, inRange);
      assertHas(
          free, result, within, degrees(-145, 30, 45, 15, -140), degrees(-145, 75, -45, 60, -140));
      IkResult calibrated = all(solver, ReferenceArms.fiveServos(true), Target.pose(pose));
      assertBranches(2, calibrated);
      assertHas(free, calibrated, within, inRange);
    }
  }
}
