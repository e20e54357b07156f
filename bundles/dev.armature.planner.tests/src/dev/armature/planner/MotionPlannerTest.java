package dev.armature.planner;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.kinematics.ik.Configuration;
import dev.armature.model.ArmBuilder;
import dev.armature.model.CompiledArm;
import dev.armature.model.ModelGeometry;
import dev.armature.model.robot.Box;
import dev.armature.model.robot.Cell;
import dev.armature.model.robot.Joint;
import dev.armature.model.robot.JointType;
import dev.armature.model.robot.RobotFactory;
import dev.armature.model.robot.Sphere;
import dev.armature.motion.MotionOptions;
import dev.armature.planner.MotionCommand.LineTo;
import dev.armature.planner.MotionCommand.MoveTo;
import dev.armature.scene.ArmWorld;
import dev.armature.scene.MultiArmWorld;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Plans for a gantry, whose joints are the tool's x, y and z, so that every result is known in
 * closed form. No program text is involved.
 */
class MotionPlannerTest {
  private static final RobotFactory MAKE = RobotFactory.eINSTANCE;
  private static final double SPEED = 0.5;
  private static final double ACCELERATION = 1;
  private static final double RATE = 100;
  private static final double TOOL_RADIUS = 0.01;
  private static final JointVector START = JointVector.of(0.1, 0.5, 0.5);

  /** Only the last link has a shape, a ball. A wall stands across x = 0.5 m, and is 0.1 m thick. */
  private static ArmWorld gantry(boolean withWall, boolean withLimits) {
    var builder = new ArmBuilder("Gantry");
    for (Vector3 axis : List.of(Vector3.X, Vector3.Y, Vector3.Z)) {
      Joint joint = MAKE.createJoint();
      joint.setName(axis == Vector3.X ? "x" : axis == Vector3.Y ? "y" : "z");
      joint.setType(JointType.PRISMATIC);
      joint.setAxis(ModelGeometry.vector(axis));
      joint.setRange(ModelGeometry.interval(0, 1));
      if (withLimits) {
        joint.setLimits(MAKE.createLimits());
        joint.getLimits().setSpeed(SPEED);
        joint.getLimits().setAcceleration(ACCELERATION);
      }
      if (axis == Vector3.Z) {
        Sphere ball = MAKE.createSphere();
        ball.setRadius(TOOL_RADIUS);
        joint.setLink(MAKE.createLink());
        joint.getLink().getShapes().add(ball);
      }
      builder.origin(joint, Pose.IDENTITY);
    }
    Cell cell = MAKE.createCell();
    if (withWall) {
      Box wall = MAKE.createBox();
      wall.setName("wall");
      wall.setPlacement(ModelGeometry.placement(Pose.of(new Vector3(0.5, 0.5, 0.5))));
      wall.setSize(ModelGeometry.vector(new Vector3(0.1, 0.2, 0.2)));
      cell.getObstacles().add(wall);
    }
    return ArmWorld.of(CompiledArm.of(builder.build(Pose.IDENTITY)), null, cell);
  }

  private static MotionPlan plan(ArmWorld world, JointVector start, MotionCommand... commands) {
    return new MotionPlanner(new MultiArmWorld(List.of(world)), RATE)
        .plan(List.of(start), 0, List.of(commands), () -> false);
  }

  private static Goal at(double x, double y, double z) {
    return Goal.of(Pose.of(new Vector3(x, y, z)));
  }

  private static List<String> codes(MotionPlan plan) {
    return plan.diagnostics().stream().map(d -> d.code() + "@" + d.command()).toList();
  }

  private static JointVector jointsAt(MotionPlan plan, double time) {
    return plan.slices().stream()
        .filter(slice -> slice.start() <= time)
        .reduce((a, b) -> b)
        .orElseThrow()
        .jointsAt(time);
  }

  /** The shortest time from rest to rest: a trapezoid, or a triangle if the distance is short. */
  private static double shortest(double distance, double speed, double acceleration) {
    return distance > speed * speed / acceleration
        ? distance / speed + speed / acceleration
        : 2 * Math.sqrt(distance / acceleration);
  }

  @Test
  void randomMovesArriveInTheShortestTime() {
    var random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      double[] goal = random.doubles(3).toArray();
      MotionPlan plan = plan(gantry(false, true), START, new MoveTo(at(goal[0], goal[1], goal[2])));

      double distance =
          IntStream.range(0, 3)
              .mapToDouble(j -> Math.abs(goal[j] - START.get(j)))
              .max()
              .orElseThrow();
      assertEquals(List.of(), codes(plan));
      assertEquals(
          Math.ceil(shortest(distance, SPEED, ACCELERATION) * RATE) / RATE, plan.duration(), 1e-9);
      assertEquals(0, jointsAt(plan, plan.duration()).distanceTo(JointVector.of(goal)), 1e-6);
    }
  }

  @Test
  void aCollisionIsFoundWhereTheToolMeetsTheWall() {
    MotionPlan plan =
        plan(
            gantry(true, true),
            START,
            new MoveTo(at(0.2, 0.5, 0.5)),
            new LineTo(at(0.9, 0.5, 0.5), MotionOptions.DEFAULT, IkOptions.DEFAULT),
            new MoveTo(at(5, 0, 0)));

    assertEquals(List.of("collision@1"), codes(plan), "planning ends at the first error");
    TimeSlice last = plan.slices().get(2);
    assertEquals(
        0.45 - TOOL_RADIUS, last.jointsAt(last.start() + last.collision().time()).get(0), 1e-3);
  }

  @Test
  void aRouteKeepsTheToolOutOfTheWall() {
    MotionPlan plan =
        plan(
            gantry(true, true),
            START,
            new MoveTo(
                at(0.9, 0.5, 0.5), List.of(), true, MotionOptions.DEFAULT, IkOptions.DEFAULT));

    assertFalse(plan.hasErrors(), plan.diagnostics().toString());
    for (double time = 0; time < plan.duration(); time += 1e-3) {
      JointVector q = jointsAt(plan, time);
      var outside =
          new Vector3(
              Math.max(0, Math.abs(q.get(0) - 0.5) - 0.05),
              Math.max(0, Math.abs(q.get(1) - 0.5) - 0.1),
              Math.max(0, Math.abs(q.get(2) - 0.5) - 0.1));
      assertTrue(outside.norm() > TOOL_RADIUS - 1e-4, "at " + time + " s");
    }
    assertEquals(0.9, jointsAt(plan, plan.duration()).get(0), 1e-6);
  }

  @Test
  void aJointGoalMayLeaveJointsWhereTheyAre() {
    MotionPlan plan =
        plan(
            gantry(false, true),
            START,
            new MoveTo(Goal.of(JointVector.of(Double.NaN, 0.7, Double.NaN))));

    assertEquals(
        0, jointsAt(plan, plan.duration()).distanceTo(JointVector.of(0.1, 0.7, 0.5)), 1e-12);
  }

  @Test
  void eachRefusalHasItsReasonAndItsCommand() {
    ArmWorld world = gantry(true, true);
    var move = new MoveTo(at(0.2, 0.5, 0.5));
    var lockedElsewhere =
        new IkOptions(null, Configuration.ANY, Map.of(1, OptionalDouble.of(0.1)), 0);

    assertEquals(
        List.of("out-of-range@1"), codes(plan(world, START, move, new MoveTo(at(1.5, 0.5, 0.5)))));
    assertEquals(
        List.of("bad-lock@0"),
        codes(plan(world, START, new LineTo(move.goal(), MotionOptions.DEFAULT, lockedElsewhere))));
    assertEquals(List.of("out-of-range@-1"), codes(plan(world, JointVector.of(2, 0, 0), move)));
    assertEquals(List.of("collision@-1"), codes(plan(world, JointVector.of(0.5, 0.5, 0.5), move)));
  }

  @Test
  void slidersWithoutLimitsMoveAt100MillimetresASecond() {
    MotionPlan plan =
        plan(
            gantry(false, false),
            START,
            new MoveTo(at(0.6, 0.5, 0.5)),
            new MoveTo(at(0.1, 0.5, 0.5)));

    assertEquals(List.of("assumed-limits@0"), codes(plan));
    assertEquals(2 * shortest(0.5, 0.1, 0.2), plan.duration(), 1e-9);
  }

  @Test
  void planningCanBeCancelled() {
    var planner = new MotionPlanner(new MultiArmWorld(List.of(gantry(true, true))), RATE);

    assertThrows(
        CancellationException.class,
        () -> planner.plan(List.of(START), 0, List.of(new MoveTo(at(0.2, 0.5, 0.5))), () -> true));
  }
}
