package dev.armature.scene;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.collision.Clearance;
import dev.armature.collision.Collision;
import dev.armature.collision.CollisionModel;
import dev.armature.collision.JointMotion;
import dev.armature.collision.Shape;
import dev.armature.collision.Solid;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointKind;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.model.CompiledArm;
import dev.armature.model.robot.Cell;
import dev.armature.model.robot.Tool;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** Placed, reversed and paired arms, against solids that are put in place one by one. */
class CrewTest {
  private static final int SAMPLES = 150;

  private final Random random = new Random(7);
  private final List<CompiledArm> arms =
      List.of(Models.anno(), Models.walker(), Models.lift(), Models.gantry());

  private JointVector joints(CompiledArm arm) {
    return JointVector.of(
        arm.chain().joints().stream()
            .mapToDouble(
                j ->
                    j.range()
                        .clamp(
                            j.kind() == JointKind.PRISMATIC
                                ? 0.3 * random.nextDouble()
                                : random.nextGaussian()))
            .toArray());
  }

  private Pose place() {
    return Pose.of(
        0.5 * random.nextDouble(),
        0.5 * random.nextDouble(),
        0,
        random.nextDouble(),
        random.nextDouble(),
        6 * random.nextDouble());
  }

  /** The solids of the arm at the origin, carried to where its base is. */
  private static List<Solid> solids(World world, List<Thing> atOrigin, JointVector q) {
    Chain own = world.arm().chain();
    Pose base = world.stance().place();
    if (world.stance().reversed()) {
      base = base.compose(Pose.of(0, 0, 0, Math.PI, 0, 0)).compose(own.forward(q).inverse());
    }
    Pose frame = base;
    return atOrigin.stream().map(thing -> thing.collider().at(own, q).placed(frame)).toList();
  }

  @Test
  void aSweepOfTwoArmsAgreesWithDenseSampling() {
    int hits = 0;
    for (int round = 0; round < 64; round++) {
      List<World> worlds = new ArrayList<>();
      List<List<Thing>> things = new ArrayList<>();
      List<JointMotion> motions = new ArrayList<>();
      for (int index : new int[] {round % 4, round / 4 % 4}) {
        CompiledArm arm = arms.get(index);
        worlds.add(World.of(arm, null, null, new Stance(place(), random.nextBoolean()), true));
        things.add(World.of(arm, null, null).bodies());
        JointVector from = joints(arm);
        motions.add(JointMotion.straight(from, random.nextInt(4) == 0 ? from : joints(arm)));
      }
      DoubleUnaryOperator gap =
          time -> {
            List<Solid> others = solids(worlds.get(1), things.get(1), motions.get(1).at(time));
            return solids(worlds.get(0), things.get(0), motions.get(0).at(time)).stream()
                .flatMapToDouble(a -> others.stream().mapToDouble(b -> shrunk(a).distanceTo(b)))
                .min()
                .orElseThrow();
          };
      Optional<Collision> found =
          new Crew(worlds).between(0, 1).sweep(motions.get(0), motions.get(1));
      double free = found.map(Collision::time).orElse(1.001);
      for (int i = 0; i < free * SAMPLES; i++) {
        assertTrue(gap.applyAsDouble((double) i / SAMPLES) > 0, "missed in round " + round);
      }
      if (found.isPresent()) {
        hits++;
        assertTrue(
            gap.applyAsDouble(free) <= CollisionModel.GRAZE, "false alarm in round " + round);
        double off =
            solids(worlds.get(0), things.get(0), motions.get(0).at(free)).stream()
                .mapToDouble(s -> s.distanceTo(found.get().point()))
                .min()
                .orElseThrow();
        assertEquals(0, off, free == 0 ? 0.05 : 1e-3, "the point is in the cell's frame");
      }
    }
    assertTrue(hits > 10 && hits < 54, hits + " hits");
  }

  /** Thinner by the overlap that a sweep always finds. */
  private static Solid shrunk(Solid solid) {
    double length = solid.shape() instanceof Shape.Capsule capsule ? capsule.length() : 0;
    return new Solid(
        new Shape.Capsule(solid.shape().rounding() - CollisionModel.GRAZE, length), solid.pose());
  }

  @Test
  void anArmOnItsTipHasTheSameSolidsAndClearance() {
    for (CompiledArm arm : arms) {
      World world = World.of(arm, null, null, new Stance(place(), true), false);
      World upright = World.of(arm, null, null);
      for (int round = 0; round < 20; round++) {
        JointVector q = joints(arm);
        List<Solid> expected = solids(world, upright.bodies(), q);
        for (int i = 0; i < expected.size(); i++) {
          Solid actual = world.bodies().get(i).collider().at(world.chain(), q);
          assertEquals(
              0, actual.pose().position().distanceTo(expected.get(i).pose().position()), 1e-12);
        }
        assertEquals(
            upright.collisions().clearance(q).map(Clearance::distance).orElse(-1.0),
            world.collisions().clearance(q).map(Clearance::distance).orElse(-1.0),
            1e-6);
      }
    }
  }

  @Test
  void aHeldPartHitsTheOtherArm() {
    Cell cell = Models.cell();

    Tool claw = Models.tool("claw", new Vector3(0, 0, -0.1), true);
    var zero = JointVector.zero(3);
    Vector3 jaws = Models.gantry().chain(claw).forward(zero).position();
    cell.getParts().add(Models.block("cube", jaws));
    World holder = World.of(Models.gantry(), claw, cell, Stance.ORIGIN, true);
    World post =
        World.of(
            Models.hobby(),
            null,
            cell,
            new Stance(Pose.of(jaws.plus(new Vector3(0.3, 0, -0.04))), false),
            true);
    var crew = new Crew(List.of(holder, post));
    crew = crew.holding(0, (Grip.Holding) crew.grip(0, List.of(zero, zero), null));
    assertEquals(List.of(), crew.worlds().get(1).parts(zero));
    Collision hit =
        crew.between(0, 1)
            .sweep(
                JointMotion.straight(zero, JointVector.of(0.3, 0, 0)),
                JointMotion.straight(zero, zero))
            .orElseThrow();
    assertEquals("part 'cube'", hit.second());
    assertEquals(0.3 - 0.02 - StandIns.of(post.arm(), null).radius(), 0.3 * hit.time(), 5e-4);
  }
}
