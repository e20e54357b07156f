package dev.armature.render.scenery;

import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.model.CompiledArm;
import dev.armature.model.robot.Cell;
import dev.armature.model.robot.Part;
import dev.armature.model.robot.Tool;
import dev.armature.scene.Names;
import dev.armature.scene.PartState;
import dev.armature.scene.Posed;
import dev.armature.scene.World;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes scenes of worlds. It keeps the meshes of the latest, so that a new posture costs next to
 * nothing. For one thread at a time.
 */
public final class Scenery {

  private record Make(CompiledArm arm, @Nullable Tool tool) {}

  private record Site(@Nullable Cell cell, Vector3 foot, double reach, double radius) {}

  private final Map<Part, List<Piece>> parts = new IdentityHashMap<>();
  private final Map<Make, Figure> figures = new HashMap<>();
  private final Map<Site, Surroundings> sites = new HashMap<>();

  /** Starts a scene of a world with its arm at these joints. */
  public SceneBuilder of(World world, JointVector joints) {
    return of(List.of(new Posed(world, joints)));
  }

  /** Starts a scene of the arms of one cell. Highlights and ghosts are about the first. */
  public SceneBuilder of(List<Posed> arms) {
    List<Make> makes =
        arms.stream().map(arm -> new Make(arm.world().arm(), arm.world().tool())).toList();
    figures.keySet().retainAll(makes);
    List<Actor> actors = new ArrayList<>();
    Map<String, PartState> states = new LinkedHashMap<>();
    for (Posed arm : arms) {
      actors.add(
          new Actor(
              arm,
              figures.computeIfAbsent(
                  makes.get(actors.size()), make -> new Figure(make.arm, make.tool))));
      arm.world().parts(arm.joints()).forEach(part -> states.putIfAbsent(part.name(), part));
    }
    Site site = siteOf(actors);
    if (!sites.containsKey(site)) {
      sites.clear();
      parts.clear();
      sites.put(site, new Surroundings(site.cell, site.foot, site.reach, site.radius));
    }
    List<Piece> lying = new ArrayList<>();
    for (PartState part : states.values()) {
      for (Piece piece : parts.computeIfAbsent(part.model(), Scenery::pieces)) {
        Pose pose = part.pose().compose(piece.pose());
        lying.add(new Piece(Names.part(part.name()), 0, piece.mesh(), pose, piece.colour()));
      }
    }
    return new SceneBuilder(actors, sites.get(site), lying, arms.get(0).sighted());
  }

  /** Its foot is below the middle of all footholds, and its reach takes in every arm from each. */
  private static Site siteOf(List<Actor> actors) {
    List<Vector3> holds = actors.stream().flatMap(actor -> actor.footholds().stream()).toList();
    var x = holds.stream().mapToDouble(Vector3::x).summaryStatistics();
    var y = holds.stream().mapToDouble(Vector3::y).summaryStatistics();
    var foot =
        new Vector3(
            (x.getMin() + x.getMax()) / 2,
            (y.getMin() + y.getMax()) / 2,
            holds.stream().mapToDouble(Vector3::z).min().orElseThrow());
    double spread = Math.hypot(x.getMax() - x.getMin(), y.getMax() - y.getMin()) / 2;
    return new Site(
        actors.get(0).world().cell(),
        foot,
        spread + actors.stream().mapToDouble(actor -> actor.figure().reach()).max().orElseThrow(),
        actors.stream().mapToDouble(actor -> actor.figure().radius()).max().orElseThrow());
  }

  private static List<Piece> pieces(Part part) {
    List<Piece> own = Shapes.of(part, "", 0, Paint.PART);
    return own.isEmpty()
        ? List.of(new Piece("", 0, Shapes.ball(World.SPARE_RADIUS), Pose.IDENTITY, Paint.PART))
        : own;
  }
}
