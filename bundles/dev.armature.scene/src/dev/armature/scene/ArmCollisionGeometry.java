package dev.armature.scene;

import dev.armature.collision.Collider;
import dev.armature.collision.CollisionModel;
import dev.armature.collision.ConvexHull;
import dev.armature.collision.PlacedShape;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Vector3;
import dev.armature.model.CompiledArm;
import dev.armature.model.CompiledArm.LinkMount;
import dev.armature.model.ModelCheck.ModelProblem;
import dev.armature.model.robot.Body;
import dev.armature.model.robot.Gripper;
import dev.armature.model.robot.Tool;
import dev.armature.scene.SceneObject.ObjectRole;
import dev.armature.scene.ShapeConverter.BodySolids;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The solids of an arm and its tool, and which of them touch by construction. Immutable. */
final class ArmCollisionGeometry {
  /** Fallback capsules are estimates: within this many radii at home, two count as touching. */
  private static final double FALLBACK_MARGIN = 0.4;

  /** How many radii long a link must be to get fallback capsules if other links have shapes. */
  private static final double MIN_FALLBACK_LENGTH = 2;

  private final Chain chain;
  private final FallbackCapsules fallbacks;
  private final @Nullable Gripper gripper;

  /** The tool's centre at home. */
  private final Vector3 centre;

  private final List<SceneObject> objects = new ArrayList<>();
  private final List<List<Body>> bodies = new ArrayList<>();
  private final List<PlacedShape> atHome = new ArrayList<>();
  private final List<ModelProblem> warnings;
  private final boolean[][] adjacent;

  ArmCollisionGeometry(CompiledArm arm, @Nullable Tool tool, boolean walks) {
    chain = arm.flangeChain();
    fallbacks = new FallbackCapsules(arm, tool, walks);
    gripper = tool == null ? null : tool.getGripper();
    centre = arm.chain(tool).forward(chain.home()).position();
    var converter = new ShapeConverter();
    addLinks(arm, converter);
    if (tool != null) {
      addTool(arm, tool, converter);
    }
    warnings = converter.warnings("capsules stand in for them");
    JointVector home = chain.home();
    objects.forEach(object -> atHome.add(object.collider().at(chain, home)));
    adjacent = new boolean[objects.size()][objects.size()];
    for (int outer = 0; outer < objects.size(); outer++) {
      for (int inner = 0; inner < outer; inner++) {
        markIfAdjacent(inner, outer);
      }
    }
  }

  /** From the base outwards, the tool last. */
  List<SceneObject> objects() {
    return objects;
  }

  /**
   * The bodies that an object belongs to. A fallback capsule is for all the links that are fixed
   * together.
   */
  List<Body> bodies(int index) {
    return bodies.get(index);
  }

  List<ModelProblem> warnings() {
    return warnings;
  }

  /** Whether two objects are neighbours, or overlap at home. */
  boolean areAdjacent(int inner, int outer) {
    return adjacent[inner][outer];
  }

  /** Whether an object is sunk into an obstacle only because the arm stands on that. */
  boolean standsOn(int index, PlacedShape obstacle) {
    PlacedShape solid = atHome.get(index);
    Vector3 foot = fallbacks.foot();
    boolean turntable = objects.get(index).link() == 1 && fallbacks.isUpright();
    return objects.get(index).role() == ObjectRole.LINK
        && (turntable || solid.distanceTo(foot) == 0)
        && obstacle.distanceTo(solid) == 0
        && supportsBase(obstacle);
  }

  /**
   * Whether an object is the gripper, or a link that serves as one: an imported arm's jaws are
   * often its last link, and the tool then only says where they close.
   */
  boolean isGripper(int index) {
    if (gripper == null || objects.get(index).role() == ObjectRole.TOOL) {
      return gripper != null;
    }
    return IntStream.range(0, objects.size())
        .filter(i -> isOneBody(objects.get(i), objects.get(index)))
        .anyMatch(i -> atHome.get(i).distanceTo(centre) <= gripper.getReach());
  }

  private boolean supportsBase(PlacedShape obstacle) {
    return obstacle.distanceTo(fallbacks.foot()) <= fallbacks.radius()
        || IntStream.range(0, objects.size())
            .filter(i -> objects.get(i).link() == 0)
            .anyMatch(i -> obstacle.distanceTo(atHome.get(i)) < CollisionModel.CONTACT_TOLERANCE);
  }

  private void addLinks(CompiledArm arm, ShapeConverter converter) {
    List<LinkMount> mounts = arm.mounts();
    List<BodySolids> converted =
        mounts.stream().map(mount -> converter.convert(mount.link())).toList();
    boolean shaped = converted.stream().anyMatch(solids -> !solids.solids().isEmpty());
    for (int link = 0; link <= chain.segments().size(); link++) {
      int before = objects.size();
      boolean complete = true;
      List<Body> fixedTogether = new ArrayList<>();
      Set<String> aliases = DisplayNames.aliases(arm, link);
      for (int i = 0; i < mounts.size(); i++) {
        LinkMount mount = mounts.get(i);
        if (mount.index() == link) {
          Set<String> own = DisplayNames.aliases(arm, mount);
          for (PlacedShape solid : converted.get(i).solids()) {
            var collider =
                new Collider(DisplayNames.link(arm, mount), link, solid.placed(mount.offset()));
            add(new SceneObject(collider, ObjectRole.LINK, own, false), List.of(mount.link()));
          }
          aliases.addAll(own);
          fixedTogether.add(mount.link());
          complete &= converted.get(i).complete();
        }
      }
      List<Collider> capsules = fallbacks.link(link);
      if (!complete || objects.size() == before && !(shaped && isShort(capsules))) {
        capsules.forEach(
            collider ->
                add(new SceneObject(collider, ObjectRole.LINK, aliases, true), fixedTogether));
      }
    }
  }

  /** A short link without shapes is most likely housed in the shapes of its neighbours. */
  private boolean isShort(List<Collider> capsules) {
    double length = 0;
    for (Collider capsule : capsules) {
      length +=
          capsule.telescopic()
              ? Double.POSITIVE_INFINITY
              : 2 * capsule.solid().shape().support(Vector3.Z).z();
    }
    return length < MIN_FALLBACK_LENGTH * fallbacks.radius();
  }

  private void addTool(CompiledArm arm, Tool tool, ShapeConverter converter) {
    Set<String> aliases = DisplayNames.nonNull(tool.getName(), "tool", arm.arm().getName());
    BodySolids converted = converter.convert(tool);
    for (PlacedShape solid : converted.solids()) {
      var collider =
          new Collider(DisplayNames.tool(tool), chain.segments().size(), solid.placed(chain.tip()));
      add(new SceneObject(collider, ObjectRole.TOOL, aliases, false), List.of(tool));
    }
    if (converted.solids().isEmpty() || !converted.complete()) {
      fallbacks
          .tool()
          .forEach(
              capsule ->
                  add(new SceneObject(capsule, ObjectRole.TOOL, aliases, true), List.of(tool)));
    }
  }

  private void add(SceneObject object, List<Body> owners) {
    objects.add(object);
    bodies.add(owners);
  }

  private void markIfAdjacent(int inner, int outer) {
    SceneObject a = objects.get(inner);
    SceneObject b = objects.get(outer);
    if (adjacent[inner][outer] || a.link() == b.link() || areNeighbours(a, b)) {
      adjacent[inner][outer] = true;
      return;
    }
    double margin =
        a.fallback() || b.fallback()
            ? FALLBACK_MARGIN * fallbacks.radius()
            : CollisionModel.CONTACT_TOLERANCE;
    double near = mayNest(a, b) ? fallbacks.radius() : margin;
    if (atHome.get(inner).distanceTo(atHome.get(outer)) < near) {
      for (int i = 0; i < objects.size(); i++) {
        for (int j = 0; j < objects.size(); j++) {
          adjacent[i][j] |= isOneBody(objects.get(i), a) && isOneBody(objects.get(j), b);
        }
      }
    }
  }

  /** A hull fills in the fork or the hollow in which the next link but one is made to swing. */
  private static boolean mayNest(SceneObject inner, SceneObject outer) {
    return outer.role() == ObjectRole.LINK
        && outer.link() == inner.link() + 2
        && (inner.collider().solid().shape() instanceof ConvexHull
            || outer.collider().solid().shape() instanceof ConvexHull);
  }

  /** Links with no solids, as within a wrist, do not keep two others apart. */
  private boolean areNeighbours(SceneObject inner, SceneObject outer) {
    int end = outer.role() == ObjectRole.TOOL ? outer.link() + 1 : outer.link();
    return objects.stream()
        .noneMatch(t -> t.role() == ObjectRole.LINK && t.link() > inner.link() && t.link() < end);
  }

  /**
   * A link is often several shapes in a row, of which now one and now another meets its neighbour.
   * A fallback capsule spans a whole section of a link, so each counts as a body of its own.
   */
  private static boolean isOneBody(SceneObject first, SceneObject second) {
    return first.fallback() || second.fallback()
        ? first == second
        : first.link() == second.link() && first.role() == second.role();
  }
}
