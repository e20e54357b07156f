package dev.armature.cli;

import dev.armature.collision.Collider;
import dev.armature.collision.Solid;
import dev.armature.formats.export.MoveItPackage.Unchecked;
import dev.armature.kinematics.Vector3;
import dev.armature.model.CompiledArm;
import dev.armature.model.Geometry;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Body;
import dev.armature.model.robot.Capsule;
import dev.armature.model.robot.Contact;
import dev.armature.model.robot.Joint;
import dev.armature.model.robot.Named;
import dev.armature.model.robot.RobotFactory;
import dev.armature.model.robot.Shape;
import dev.armature.model.robot.ShapeUse;
import dev.armature.model.robot.Sphere;
import dev.armature.model.robot.Tool;
import dev.armature.scene.StandIns;
import dev.armature.scene.World;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;

/**
 * An arm's collision model as other programs need it: shapes on every link, and a list of the pairs
 * that are not checked.
 *
 * @param arm a copy, in which the stand-ins of bare links have become shapes
 */
record SelfCollisions(Arm arm, List<Unchecked> unchecked) {
  /** The work grows with the fourth power of the joints. */
  static final int MOST_JOINTS = 40;

  private static final RobotFactory MAKE = RobotFactory.eINSTANCE;

  /**
   * Others decide for whole links, so a pair is also left out where only some of its stand-ins
   * overlap at home; the arm could otherwise never start.
   */
  static SelfCollisions of(Arm original) {
    Arm bare = withEveryBody(original);
    Arm shaped = EcoreUtil.copy(bare);
    addStandIns(shaped);
    List<Body> bodies = bodies(shaped);
    List<Body> solid = bodies.stream().filter(SelfCollisions::isSolid).toList();
    List<Probe> probes = List.of(new Probe(bare, bodies), new Probe(shaped, bodies));
    List<Unchecked> unchecked = new ArrayList<>();
    Set<Body> unseen = new HashSet<>(solid);
    for (int i = 0; i < solid.size(); i++) {
      for (int j = i + 1; j < solid.size(); j++) {
        var pair = new Unchecked(solid.get(i), solid.get(j), j == i + 1);
        if (!probes.stream().allMatch(probe -> probe.checks(pair.first(), pair.second()))) {
          unchecked.add(pair);
        } else {
          unseen.removeAll(List.of(pair.first(), pair.second()));
        }
      }
    }
    // A mesh that we cannot read may leave a link with no solid here, and yet be read by others.
    CompiledArm compiled = CompiledArm.of(shaped);
    if (!World.of(compiled, shaped.getTool(), null).warnings().isEmpty()) {
      unchecked.removeIf(
          pair ->
              (unseen.contains(pair.first()) || unseen.contains(pair.second()))
                  && !pair.adjacent()
                  && linkOf(pair.second(), compiled) - linkOf(pair.first(), compiled) > 1);
    }
    return new SelfCollisions(shaped, List.copyOf(unchecked));
  }

  private static int linkOf(Body body, CompiledArm arm) {
    return arm.mounts().stream()
        .filter(mount -> mount.link() == body)
        .map(CompiledArm.Mount::index)
        .findFirst()
        .orElse(arm.flangeChain().segments().size());
  }

  private static Arm withEveryBody(Arm original) {
    Arm arm = EcoreUtil.copy(original);
    if (arm.getBase() == null) {
      arm.setBase(MAKE.createLink());
    }
    arm.getJoints().stream()
        .filter(joint -> joint.getLink() == null)
        .forEach(joint -> joint.setLink(MAKE.createLink()));
    return arm;
  }

  private static List<Body> bodies(Arm arm) {
    List<Body> bodies = new ArrayList<>(List.of(arm.getBase()));
    arm.getJoints().stream().map(Joint::getLink).forEach(bodies::add);
    Stream.ofNullable(arm.getTool()).forEach(bodies::add);
    return bodies;
  }

  private static boolean isSolid(Body body) {
    return body.getShapes().stream().anyMatch(shape -> shape.getUse() != ShapeUse.VISUAL);
  }

  private static void addStandIns(Arm arm) {
    CompiledArm compiled = CompiledArm.of(arm);
    Tool tool = arm.getTool();
    StandIns standIns = StandIns.of(compiled, tool);
    for (int i = 0; i <= compiled.flangeChain().segments().size(); i++) {
      int index = i;
      var mounts = compiled.mounts().stream().filter(mount -> mount.index() == index).toList();
      if (mounts.stream().noneMatch(mount -> isSolid(mount.link()))) {
        add(mounts.get(0).link(), standIns.link(index).stream().map(Collider::solid));
      }
    }
    if (tool != null && !isSolid(tool)) {
      var toFlange = compiled.flangeChain().tip().inverse();
      add(tool, standIns.tool().stream().map(guess -> guess.solid().placed(toFlange)));
    }
  }

  private static void add(Body body, Stream<Solid> solids) {
    ShapeUse use = body.getShapes().isEmpty() ? ShapeUse.BOTH : ShapeUse.COLLISION;
    for (Solid solid : solids.toList()) {
      Shape shape = round(solid.shape().rounding(), 2 * solid.shape().support(Vector3.Z).z());
      shape.setPlacement(Geometry.placement(solid.pose()));
      shape.setUse(use);
      body.getShapes().add(shape);
    }
  }

  private static Shape round(double radius, double length) {
    if (length == 0) {
      Sphere sphere = MAKE.createSphere();
      sphere.setRadius(radius);
      return sphere;
    }
    Capsule capsule = MAKE.createCapsule();
    capsule.setRadius(radius);
    capsule.setLength(length);
    return capsule;
  }

  /**
   * Asks the collision model about two bodies, by letting every other one touch anything. It works
   * on a copy with names that no user's can equal, since a name may mean several things.
   */
  private static final class Probe {
    private final Arm arm;
    private final CompiledArm compiled;
    private final List<Body> subjects;
    private final List<Contact> declared = new ArrayList<>();

    /** The subjects stand for the arm's own bodies, in their order. */
    Probe(Arm source, List<Body> subjects) {
      this.subjects = subjects;
      arm = EcoreUtil.copy(source);
      compiled = CompiledArm.of(arm);
      List<Named> named = new ArrayList<>(bodies(arm));
      named.add(arm);
      for (Contact contact : arm.getContacts()) {
        for (String first : meanings(contact.getFirst(), named)) {
          meanings(contact.getSecond(), named).forEach(other -> declared.add(touch(first, other)));
        }
      }
      named.forEach(thing -> thing.setName(label(named.indexOf(thing))));
    }

    boolean checks(Body first, Body second) {
      arm.getContacts().clear();
      arm.getContacts().addAll(declared);
      for (Body other : subjects) {
        if (other != first && other != second && isSolid(other)) {
          arm.getContacts().add(touch(label(subjects.indexOf(other)), arm.getName()));
        }
      }
      World world = World.of(compiled, arm.getTool(), null);
      return world.collisions().clearance(world.chain().home()).isPresent();
    }

    private static List<String> meanings(String name, List<Named> named) {
      return Stream.concat(
              Stream.of(name),
              named.stream()
                  .filter(thing -> name.equals(thing.getName()))
                  .map(thing -> label(named.indexOf(thing))))
          .toList();
    }

    private static String label(int index) {
      return "\0" + index;
    }

    private static Contact touch(String first, String second) {
      Contact contact = MAKE.createContact();
      contact.setFirst(first);
      contact.setSecond(second);
      return contact;
    }
  }
}
