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
import dev.armature.scene.ShapeConverter.SolidSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The solids of an arm and its tool, and which of them touch by construction. Immutable. */
final class ArmCollisionGeometry {
  /** Stand-ins are a guess: this many radii apart at home, they may well be one casting. */
  private static final double DOUBT = 0.4;

  /** How many radii long a link must be for its stand-in to be trusted among given shapes. */
  private static final double STUB = 2;

  private final Chain chain;
  private final FallbackCapsules standIns;
  private final @Nullable Gripper gripper;

  /** The tool's centre at home. */
  private final Vector3 centre;

  private final List<SceneObject> objects = new ArrayList<>();
  private final List<List<Body>> bodies = new ArrayList<>();
  private final List<PlacedShape> atHome = new ArrayList<>();
  private final List<ModelProblem> warnings;
  private final boolean[][] joined;

  ArmCollisionGeometry(CompiledArm arm, @Nullable Tool tool, boolean walks) {
    chain = arm.flangeChain();
    standIns = new FallbackCapsules(arm, tool, walks);
    gripper = tool == null ? null : tool.getGripper();
    centre = arm.chain(tool).forward(chain.home()).position();
    var reader = new ShapeConverter();
    addLinks(arm, reader);
    if (tool != null) {
      addTool(arm, tool, reader);
    }
    warnings = reader.warnings("capsules stand in for them");
    JointVector home = chain.home();
    objects.forEach(object -> atHome.add(object.collider().at(chain, home)));
    joined = new boolean[objects.size()][objects.size()];
    for (int outer = 0; outer < objects.size(); outer++) {
      for (int inner = 0; inner < outer; inner++) {
        join(inner, outer);
      }
    }
  }

  /** From the base outwards, the tool last. */
  List<SceneObject> objects() {
    return objects;
  }

  /**
   * What a thing of the list belongs to. A stand-in is for all the links that are fixed together.
   */
  List<Body> bodies(int index) {
    return bodies.get(index);
  }

  List<ModelProblem> warnings() {
    return warnings;
  }

  /** Whether two things of the list are neighbours, or overlap at home. */
  boolean areJoined(int inner, int outer) {
    return joined[inner][outer];
  }

  /** Whether a thing of the list is sunk into an obstacle only because the arm stands on that. */
  boolean standsOn(int index, PlacedShape obstacle) {
    PlacedShape solid = atHome.get(index);
    Vector3 foot = standIns.foot();
    boolean turntable = objects.get(index).link() == 1 && standIns.isUpright();
    return objects.get(index).role() == ObjectRole.LINK
        && (turntable || solid.distanceTo(foot) == 0)
        && obstacle.distanceTo(solid) == 0
        && carriesBase(obstacle);
  }

  /**
   * Whether a thing of the list is the gripper, or a link that serves as one: an imported arm's
   * jaws are often its last link, and the tool then only says where they close.
   */
  boolean grips(int index) {
    if (gripper == null || objects.get(index).role() == ObjectRole.TOOL) {
      return gripper != null;
    }
    return IntStream.range(0, objects.size())
        .filter(i -> isOneBody(objects.get(i), objects.get(index)))
        .anyMatch(i -> atHome.get(i).distanceTo(centre) <= gripper.getReach());
  }

  private boolean carriesBase(PlacedShape obstacle) {
    return obstacle.distanceTo(standIns.foot()) <= standIns.radius()
        || IntStream.range(0, objects.size())
            .filter(i -> objects.get(i).link() == 0)
            .anyMatch(i -> obstacle.distanceTo(atHome.get(i)) < CollisionModel.TOUCH);
  }

  private void addLinks(CompiledArm arm, ShapeConverter reader) {
    List<LinkMount> mounts = arm.mounts();
    List<SolidSource> read = mounts.stream().map(mount -> reader.read(mount.link())).toList();
    boolean shaped = read.stream().anyMatch(solids -> !solids.solids().isEmpty());
    for (int link = 0; link <= chain.segments().size(); link++) {
      int before = objects.size();
      boolean complete = true;
      List<Body> fixedTogether = new ArrayList<>();
      Set<String> aliases = DisplayNames.aliases(arm, link);
      for (int i = 0; i < mounts.size(); i++) {
        LinkMount mount = mounts.get(i);
        if (mount.index() == link) {
          Set<String> own = DisplayNames.aliases(arm, mount);
          for (PlacedShape solid : read.get(i).solids()) {
            var collider =
                new Collider(DisplayNames.link(arm, mount), link, solid.placed(mount.offset()));
            add(new SceneObject(collider, ObjectRole.LINK, own, false), List.of(mount.link()));
          }
          aliases.addAll(own);
          fixedTogether.add(mount.link());
          complete &= read.get(i).complete();
        }
      }
      List<Collider> guesses = standIns.link(link);
      if (!complete || objects.size() == before && !(shaped && isStub(guesses))) {
        guesses.forEach(
            collider ->
                add(new SceneObject(collider, ObjectRole.LINK, aliases, true), fixedTogether));
      }
    }
  }

  /** A short link without shapes is most likely housed in the shapes of its neighbours. */
  private boolean isStub(List<Collider> capsules) {
    double length = 0;
    for (Collider capsule : capsules) {
      length +=
          capsule.telescopic()
              ? Double.POSITIVE_INFINITY
              : 2 * capsule.solid().shape().support(Vector3.Z).z();
    }
    return length < STUB * standIns.radius();
  }

  private void addTool(CompiledArm arm, Tool tool, ShapeConverter reader) {
    Set<String> aliases = DisplayNames.present(tool.getName(), "tool", arm.arm().getName());
    SolidSource read = reader.read(tool);
    for (PlacedShape solid : read.solids()) {
      var collider =
          new Collider(DisplayNames.tool(tool), chain.segments().size(), solid.placed(chain.tip()));
      add(new SceneObject(collider, ObjectRole.TOOL, aliases, false), List.of(tool));
    }
    if (read.solids().isEmpty() || !read.complete()) {
      standIns
          .tool()
          .forEach(
              guess -> add(new SceneObject(guess, ObjectRole.TOOL, aliases, true), List.of(tool)));
    }
  }

  private void add(SceneObject object, List<Body> owners) {
    objects.add(object);
    bodies.add(owners);
  }

  private void join(int inner, int outer) {
    SceneObject a = objects.get(inner);
    SceneObject b = objects.get(outer);
    if (joined[inner][outer] || a.link() == b.link() || areNeighbours(a, b)) {
      joined[inner][outer] = true;
      return;
    }
    double doubt = a.guessed() || b.guessed() ? DOUBT * standIns.radius() : CollisionModel.TOUCH;
    double near = mayNest(a, b) ? standIns.radius() : doubt;
    if (atHome.get(inner).distanceTo(atHome.get(outer)) < near) {
      for (int i = 0; i < objects.size(); i++) {
        for (int j = 0; j < objects.size(); j++) {
          joined[i][j] |= isOneBody(objects.get(i), a) && isOneBody(objects.get(j), b);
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
   * Stand-ins are whole bones, so each answers for itself.
   */
  private static boolean isOneBody(SceneObject first, SceneObject second) {
    return first.guessed() || second.guessed()
        ? first == second
        : first.link() == second.link() && first.role() == second.role();
  }
}
