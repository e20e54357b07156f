package dev.armature.solver.analytic;

import static dev.armature.solver.analytic.ReferenceArms.degrees;
import static dev.armature.solver.analytic.ReferenceArms.pose;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointKind;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Segment;
import dev.armature.kinematics.Vector3;
import dev.armature.kinematics.ik.Configuration;
import dev.armature.kinematics.ik.Configuration.Elbow;
import dev.armature.kinematics.ik.Configuration.Shoulder;
import dev.armature.kinematics.ik.Configuration.Wrist;
import dev.armature.kinematics.ik.Failure;
import dev.armature.kinematics.ik.IkQuery;
import dev.armature.kinematics.ik.InverseKinematics;
import dev.armature.kinematics.ik.Solution;
import dev.armature.kinematics.ik.Target;
import dev.armature.solver.analytic.ReferenceFiguresTest.BothSolvers;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a user sees at singularities, at the ends of ranges, and when there is no solution. */
class SolverBehaviourTest {
  private final Chain screws = ReferenceArms.screws();

  private Solution nearest(String solver, JointVector goal, JointVector near) {
    var query = IkQuery.of(Target.pose(screws.forward(goal)), near);
    return InverseKinematics.of(screws, solver).solve(query).solutions().get(0);
  }

  private static Failure failure(String solver, Chain chain, Target target) {
    return InverseKinematics.of(chain, solver).solve(IkQuery.of(target, chain.home())).failure();
  }

  @BothSolvers
  void aStraightWristSharesTheTurnBetweenItsEnds(String solver) {
    Solution s = nearest(solver, degrees(10, 20, 30, 0, 0, 70), degrees(10, 20, 30, 40, 0, 10));
    assertArrayEquals(degrees(10, 20, 30, 50, 0, 20).toArray(), s.joints().toArray(), 1e-6);
    assertTrue(s.singular());
  }

  @BothSolvers
  void anUprightArmSharesTheTurnAmongThreeAxes(String solver) {
    Solution s = nearest(solver, degrees(90, 0, 0, 0, 0, 0), JointVector.zero(6));
    assertArrayEquals(degrees(30, 0, 0, 30, 0, 30).toArray(), s.joints().toArray(), 1e-4);
    assertTrue(s.singular());
  }

  @BothSolvers
  void theNearestWholeTurnInRangeIsTaken(String solver) {
    JointVector goal = degrees(10, 20, 30, 0, 40, -20);
    assertEquals(Math.toRadians(340), nearest(solver, goal, goal.with(5, 6)).joints().get(5), 1e-9);
  }

  @BothSolvers
  void aSolutionOnTheEndsOfItsRangesIsKept(String solver) {
    JointVector goal = degrees(170, -120, 140, 170, 120, 360);
    assertEquals(0, nearest(solver, goal, goal.with(0, 2.9)).joints().distanceTo(goal), 1e-8);
  }

  @Test
  void eitherWristLabelFitsAStraightWrist() {
    JointVector q = degrees(10, 20, 30, 0, 0, 70);
    for (Wrist wrist : List.of(Wrist.NOFLIP, Wrist.FLIP)) {
      var labels = new Configuration(Shoulder.FRONT, Elbow.UP, wrist);
      var query = IkQuery.of(Target.pose(screws.forward(q)), q).in(labels);
      Solution solution = InverseKinematics.of(screws).solve(query).solutions().get(0);
      assertEquals(0, solution.joints().distanceTo(q), 1e-9);
      assertEquals(labels, solution.configuration());
    }
  }

  @Test
  void labelsAgreeWithWhereTheElbowAndWristAre() {
    var target = Target.pose(pose(750, 300, 700, 0, 80, 70));
    var result = InverseKinematics.of(screws).solve(IkQuery.of(target, screws.home()).all());
    assertEquals(8, result.solutions().size());
    for (Solution solution : result.solutions()) {
      JointVector q = solution.joints();
      Configuration labels = solution.configuration();
      double elbowHeight = screws.linkPoses(q).get(3).position().z();
      assertEquals(Math.cos(q.get(0)) > 0, labels.shoulder() == Shoulder.FRONT);
      assertEquals(elbowHeight > 0.59, labels.elbow() == Elbow.UP);
      assertEquals(q.get(4) > 0, labels.wrist() == Wrist.NOFLIP);
    }
  }

  @BothSolvers
  void aDistantTargetSaysByHowMuch(String solver) {
    assertEquals(
        new Failure("out-of-reach", "38 mm out of reach"),
        failure(solver, screws, Target.pose(pose(0, 0, 1513, 0, 0, 0))));
    assertEquals(
        new Failure("out-of-reach", "38 mm out of reach"),
        failure(solver, ReferenceArms.threeServos(), Target.position(new Vector3(0, 0.238, 0.05))));
    assertEquals(
        new Failure("out-of-reach", "93 mm out of reach with that orientation"),
        failure(solver, screws, Target.pose(pose(0, 0, 1400, 180, 0, 0))));
  }

  @BothSolvers
  void absurdTargetsAreOutOfReach(String solver) {
    for (double x : new double[] {1e3, 1e30, 1e200, Double.MAX_VALUE}) {
      for (Chain chain : List.of(screws, ReferenceArms.fiveServos(true))) {
        var target = Target.pose(Pose.of(x, 0, 0, 0, 0, 0));
        assertEquals("out-of-reach", failure(solver, chain, target).code());
      }
    }
  }

  @BothSolvers
  void aTargetBeyondARangeNamesTheJoint(String solver) {
    assertEquals(
        new Failure("out-of-range", "needs j2 at 131 deg; its range ends at 120 deg"),
        failure(solver, screws, Target.pose(screws.forward(degrees(0, 131, 5, 0, 30, 0)))));
    Chain lift = ReferenceArms.lift();
    Pose high = lift.forward(JointVector.of(0.45, 0.3, 0.5, 0.7, 0));
    assertEquals(
        new Failure("out-of-range", "needs lift at 450 mm; its range ends at 400 mm"),
        failure(solver, lift, Target.pose(high)));
  }

  @BothSolvers
  void fiveAxesSayThatOnlyTheOrientationIsBeyondThem(String solver) {
    Chain five = ReferenceArms.fiveServos(true);
    Pose reachable = five.forward(degrees(0, -60, 30, -60, 0));
    var turned =
        new Pose(reachable.position(), pose(0, 0, 0, 0, 0, 10).compose(reachable).rotation());
    assertEquals(
        new Failure(
            "unreachable-orientation",
            "with 5 joints the arm can reach the position but not that orientation;"
                + " the nearest is 10 deg off"),
        failure(solver, five, Target.pose(turned)));
  }

  @Test
  void analyticDeclinesAnUnlockedSevenAxisArm() {
    Chain walker = ReferenceArms.walker();
    var target = Target.pose(pose(800, 0, 0, 180, 0, 0));
    assertEquals("unsupported-arm", failure("analytic", walker, target).code());
    assertEquals(
        "numeric", InverseKinematics.of(walker).solve(IkQuery.of(target, walker.home())).solver());
  }

  @Test
  void analyticDeclinesMimicJoints() {
    Chain three = ReferenceArms.threeServos();
    List<Segment> segments = new ArrayList<>(three.segments());
    segments.add(new Segment(three.tip(), JointKind.REVOLUTE, Vector3.Z, 1, -1, 0));
    var linked = new Chain(three.joints(), segments, Pose.of(new Vector3(0.03, 0, 0)));
    var target = Target.position(linked.forward(degrees(20, 40, 60)).position());
    assertEquals("unsupported-arm", failure("analytic", linked, target).code());
    var result = InverseKinematics.of(linked).solve(IkQuery.of(target, linked.home()).all());
    assertTrue(SolutionChecks.has(linked, result, degrees(20, 40, 60), 1e-9), result::toString);
  }

  @Test
  void aPositionLeavesTheWristOfASixAxisArmAlmostAlone() {
    Chain anno = ReferenceArms.anno();
    var query = IkQuery.of(Target.position(new Vector3(0.25, 0.1, 0.4)), anno.home());
    JointVector q = InverseKinematics.of(anno).solve(query).solutions().get(0).joints();
    assertTrue(q.distanceTo(anno.home()) < 0.5, q::toString);
    assertEquals(0, q.get(5), 1e-6);
  }
}
