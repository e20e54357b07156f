package dev.armature.render.scenery;

import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.model.robot.Part;
import dev.armature.scene.Names;
import dev.armature.scene.PartState;
import dev.armature.scene.World;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes scenes of worlds. It keeps the meshes of the latest, so that a new posture costs next to
 * nothing. For one thread at a time.
 */
public final class Scenery {
  /** What the collision check takes a part for if none of its shapes can be used. */
  private static final double SPARE_RADIUS = 0.005;

  private record Made(World world, Figure figure, Surroundings surroundings) {}

  private final Map<Part, List<Piece>> parts = new IdentityHashMap<>();
  private @Nullable Made made;

  /** Starts a scene of a world with its arm at these joints. */
  public SceneBuilder of(World world, JointVector joints) {
    Made kept = made;
    if (kept == null
        || kept.world.arm() != world.arm()
        || kept.world.tool() != world.tool()
        || kept.world.cell() != world.cell()) {
      var figure = new Figure(world.arm(), world.tool());
      kept =
          new Made(world, figure, new Surroundings(world.cell(), figure.joint(0), figure.reach()));
      made = kept;
      parts.clear();
    }
    List<Piece> lying = new ArrayList<>();
    for (PartState part : world.parts(joints)) {
      for (Piece piece : parts.computeIfAbsent(part.model(), Scenery::pieces)) {
        Pose pose = part.pose().compose(piece.pose());
        lying.add(new Piece(Names.part(part.name()), 0, piece.mesh(), pose, piece.colour()));
      }
    }
    return new SceneBuilder(world, joints, kept.figure, kept.surroundings, lying);
  }

  private static List<Piece> pieces(Part part) {
    List<Piece> own = Shapes.of(part, "", 0, Paint.PART);
    return own.isEmpty()
        ? List.of(new Piece("", 0, Shapes.ball(SPARE_RADIUS), Pose.IDENTITY, Paint.PART))
        : own;
  }
}
