package dev.armature.scene;

import dev.armature.collision.Collider;
import dev.armature.collision.CollisionModel;
import dev.armature.collision.Hull;
import dev.armature.collision.Solid;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Vector3;
import dev.armature.model.CompiledArm;
import dev.armature.model.CompiledArm.Mount;
import dev.armature.model.ModelCheck.Problem;
import dev.armature.model.robot.Body;
import dev.armature.model.robot.Gripper;
import dev.armature.model.robot.Tool;
import dev.armature.scene.ShapeReader.Solids;
import dev.armature.scene.Thing.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The solids of an arm and its tool, and which of them touch by construction. Immutable. */
final class Rig {
  /** Stand-ins are a guess: this many radii apart at home, they may well be one casting. */
  private static final double DOUBT = 0.4;

  /** How many radii long a link must be for its stand-in to be trusted among given shapes. */
  private static final double STUB = 2;

  private final Chain chain;
  private final StandIns standIns;
  private final @Nullable Gripper gripper;

  /** The tool's centre at home. */
  private final Vector3 centre;

  private final List<Thing> things = new ArrayList<>();
  private final List<List<Body>> bodies = new ArrayList<>();
  private final List<Solid> atHome = new ArrayList<>();
  private final List<Problem> warnings;
  private final boolean[][] joined;

  Rig(CompiledArm arm, @Nullable Tool tool, boolean walks) {
    chain = arm.flangeChain();
    standIns = new StandIns(arm, tool, walks);
    gripper = tool == null ? null : tool.getGripper();
    centre = arm.chain(tool).forward(chain.home()).position();
    var reader = new ShapeReader();
    addLinks(arm, reader);
    if (tool != null) {
      addTool(arm, tool, reader);
    }
    warnings = reader.warnings("capsules stand in for them");
    JointVector home = chain.home();
    things.forEach(thing -> atHome.add(thing.collider().at(chain, home)));
    joined = new boolean[things.size()][things.size()];
    for (int outer = 0; outer < things.size(); outer++) {
      for (int inner = 0; inner < outer; inner++) {
        join(inner, outer);
      }
    }
  }

  /** From the base outwards, the tool last. */
  List<Thing> things() {
    return things;
  }

  /**
   * What a thing of the list belongs to. A stand-in is for all the links that are fixed together.
   */
  List<Body> bodies(int index) {
    return bodies.get(index);
  }

  List<Problem> warnings() {
    return warnings;
  }

  /** Whether two things of the list are neighbours, or overlap at home. */
  boolean areJoined(int inner, int outer) {
    return joined[inner][outer];
  }

  /** Whether a thing of the list is sunk into an obstacle only because the arm stands on that. */
  boolean standsOn(int index, Solid obstacle) {
    Solid solid = atHome.get(index);
    Vector3 foot = standIns.foot();
    boolean turntable = things.get(index).link() == 1 && standIns.isUpright();
    return things.get(index).role() == Role.LINK
        && (turntable || solid.distanceTo(foot) == 0)
        && obstacle.distanceTo(solid) == 0
        && carriesBase(obstacle);
  }

  /**
   * Whether a thing of the list is the gripper, or a link that serves as one: an imported arm's
   * jaws are often its last link, and the tool then only says where they close.
   */
  boolean grips(int index) {
    if (gripper == null || things.get(index).role() == Role.TOOL) {
      return gripper != null;
    }
    return IntStream.range(0, things.size())
        .filter(i -> isOneBody(things.get(i), things.get(index)))
        .anyMatch(i -> atHome.get(i).distanceTo(centre) <= gripper.getReach());
  }

  private boolean carriesBase(Solid obstacle) {
    return obstacle.distanceTo(standIns.foot()) <= standIns.radius()
        || IntStream.range(0, things.size())
            .filter(i -> things.get(i).link() == 0)
            .anyMatch(i -> obstacle.distanceTo(atHome.get(i)) < CollisionModel.TOUCH);
  }

  private void addLinks(CompiledArm arm, ShapeReader reader) {
    List<Mount> mounts = arm.mounts();
    List<Solids> read = mounts.stream().map(mount -> reader.read(mount.link())).toList();
    boolean shaped = read.stream().anyMatch(solids -> !solids.solids().isEmpty());
    for (int link = 0; link <= chain.segments().size(); link++) {
      int before = things.size();
      boolean complete = true;
      List<Body> fixedTogether = new ArrayList<>();
      Set<String> aliases = Names.aliases(arm, link);
      for (int i = 0; i < mounts.size(); i++) {
        Mount mount = mounts.get(i);
        if (mount.index() == link) {
          Set<String> own = Names.aliases(arm, mount);
          for (Solid solid : read.get(i).solids()) {
            var collider = new Collider(Names.link(arm, mount), link, solid.placed(mount.offset()));
            add(new Thing(collider, Role.LINK, own, false), List.of(mount.link()));
          }
          aliases.addAll(own);
          fixedTogether.add(mount.link());
          complete &= read.get(i).complete();
        }
      }
      List<Collider> guesses = standIns.link(link);
      if (!complete || things.size() == before && !(shaped && isStub(guesses))) {
        guesses.forEach(
            collider -> add(new Thing(collider, Role.LINK, aliases, true), fixedTogether));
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

  private void addTool(CompiledArm arm, Tool tool, ShapeReader reader) {
    Set<String> aliases = Names.present(tool.getName(), "tool", arm.arm().getName());
    Solids read = reader.read(tool);
    for (Solid solid : read.solids()) {
      var collider =
          new Collider(Names.tool(tool), chain.segments().size(), solid.placed(chain.tip()));
      add(new Thing(collider, Role.TOOL, aliases, false), List.of(tool));
    }
    if (read.solids().isEmpty() || !read.complete()) {
      standIns
          .tool()
          .forEach(guess -> add(new Thing(guess, Role.TOOL, aliases, true), List.of(tool)));
    }
  }

  private void add(Thing thing, List<Body> owners) {
    things.add(thing);
    bodies.add(owners);
  }

  private void join(int inner, int outer) {
    Thing a = things.get(inner);
    Thing b = things.get(outer);
    if (joined[inner][outer] || a.link() == b.link() || areNeighbours(a, b)) {
      joined[inner][outer] = true;
      return;
    }
    double doubt = a.guessed() || b.guessed() ? DOUBT * standIns.radius() : CollisionModel.TOUCH;
    double near = mayNest(a, b) ? standIns.radius() : doubt;
    if (atHome.get(inner).distanceTo(atHome.get(outer)) < near) {
      for (int i = 0; i < things.size(); i++) {
        for (int j = 0; j < things.size(); j++) {
          joined[i][j] |= isOneBody(things.get(i), a) && isOneBody(things.get(j), b);
        }
      }
    }
  }

  /** A hull fills in the fork or the hollow in which the next link but one is made to swing. */
  private static boolean mayNest(Thing inner, Thing outer) {
    return outer.role() == Role.LINK
        && outer.link() == inner.link() + 2
        && (inner.collider().solid().shape() instanceof Hull
            || outer.collider().solid().shape() instanceof Hull);
  }

  /** Links with no solids, as within a wrist, do not keep two others apart. */
  private boolean areNeighbours(Thing inner, Thing outer) {
    int end = outer.role() == Role.TOOL ? outer.link() + 1 : outer.link();
    return things.stream()
        .noneMatch(t -> t.role() == Role.LINK && t.link() > inner.link() && t.link() < end);
  }

  /**
   * A link is often several shapes in a row, of which now one and now another meets its neighbour.
   * Stand-ins are whole bones, so each answers for itself.
   */
  private static boolean isOneBody(Thing first, Thing second) {
    return first.guessed() || second.guessed()
        ? first == second
        : first.link() == second.link() && first.role() == second.role();
  }
}
