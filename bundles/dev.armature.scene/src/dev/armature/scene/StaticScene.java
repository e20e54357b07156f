package dev.armature.scene;

import dev.armature.collision.Collider;
import dev.armature.collision.CollisionModel;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.model.CompiledArm;
import dev.armature.model.ModelCheck.ModelProblem;
import dev.armature.model.robot.Body;
import dev.armature.model.robot.Cell;
import dev.armature.model.robot.Contact;
import dev.armature.model.robot.Tool;
import dev.armature.scene.SceneObject.ObjectRole;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An arm with a tool at its place in a cell, without the parts: all that gripping leaves the same.
 */
final class StaticScene {
  private record AllowedContact(String first, String second) {}

  final CompiledArm arm;
  final @Nullable Tool tool;
  final @Nullable Cell cell;
  final BasePlacement placement;

  /** Whether there are other arms, from which names have to tell this one. */
  final boolean hasOtherArms;

  private final ArmCollisionGeometry geometry;
  private final Chain armChain;
  private final Chain chain;
  private final List<AllowedContact> contacts = new ArrayList<>();
  private final List<ModelProblem> warnings = new ArrayList<>();

  /** The objects of the arm and its tool, then the obstacles. */
  private final List<SceneObject> objects = new ArrayList<>();

  /** For each of the arm's objects, the objects that it is checked against. */
  private final boolean[][] checked;

  /** The objects that may touch parts. */
  private final Set<SceneObject> gripper = Collections.newSetFromMap(new IdentityHashMap<>());

  StaticScene(
      CompiledArm arm,
      @Nullable Tool tool,
      @Nullable Cell cell,
      BasePlacement placement,
      boolean hasOtherArms) {
    this.arm = arm;
    this.tool = tool;
    this.cell = cell;
    this.placement = placement;
    this.hasOtherArms = hasOtherArms;
    armChain = arm.chain(tool);
    chain = placement.chain(armChain);
    geometry =
        new ArmCollisionGeometry(
            arm, tool, BasePlacement.socketAt(cell, placement.place()).isPresent());
    for (SceneObject object : geometry.objects()) {
      Collider placed = placement.collider(armChain, object.collider());
      objects.add(
          object.withCollider(
              new Collider(
                  label(placed.name()), placed.link(), placed.solid(), placed.telescopic())));
    }
    warnings.addAll(geometry.warnings());
    arm.arm().getContacts().forEach(this::allow);
    if (cell != null) {
      cell.getContacts().forEach(this::allow);
      addObstacles(cell);
    }
    checked = new boolean[geometry.objects().size()][objects.size()];
    for (int outer = 0; outer < checked.length; outer++) {
      if (geometry.isGripper(outer)) {
        gripper.add(objects.get(outer));
      }
      for (int inner = 0; inner < objects.size() && objects.get(outer).link() > 0; inner++) {
        checked[outer][inner] =
            !touchesByDesign(inner, outer) && !mayTouch(objects.get(inner), objects.get(outer));
      }
    }
  }

  /** From the cell's origin to the tool's centre, or to the free end. */
  Chain chain() {
    return chain;
  }

  /** The frames of the arm's own links in the cell, from its base to its tip. */
  List<Pose> linkPoses(JointVector q) {
    Pose base = placement.base(armChain, q);
    return armChain.linkPoses(q).stream().map(base::compose).toList();
  }

  String label(String name) {
    return hasOtherArms ? name + " of " + arm.arm().getName() : name;
  }

  List<ModelProblem> warnings() {
    return warnings;
  }

  /** The links and the tool. */
  List<SceneObject> armObjects() {
    return objects.subList(0, checked.length);
  }

  /** The collision model of this scene with more in it: parts, lying or carried, and other arms. */
  CollisionModel collisionModel(List<SceneObject> more) {
    List<SceneObject> all = new ArrayList<>(objects);
    all.addAll(more);
    return CollisionModel.of(
        chain,
        all.stream().map(SceneObject::collider).toList(),
        (inner, outer) ->
            Math.max(inner, outer) < objects.size()
                ? checked[outer][inner]
                : forbidsContact(all.get(inner), all.get(outer))
                    && forbidsContact(all.get(outer), all.get(inner)));
  }

  /** The links and the tool between which one of this scene's models has a pair of solids. */
  Set<BodyPair> bodiesIn(CollisionModel model) {
    Map<Collider, Integer> indices = new IdentityHashMap<>();
    armObjects().forEach(object -> indices.put(object.collider(), indices.size()));
    Set<BodyPair> pairs = new HashSet<>();
    for (CollisionModel.CheckedPair pair : model.pairs()) {
      Integer inner = indices.get(pair.inner());
      Integer outer = indices.get(pair.outer());
      if (inner != null && outer != null) {
        for (Body first : geometry.bodies(Math.min(inner, outer))) {
          geometry
              .bodies(Math.max(inner, outer))
              .forEach(body -> pairs.add(new BodyPair(first, body)));
        }
      }
    }
    return Set.copyOf(pairs);
  }

  /** Whether it is a collision if one of this arm's objects meets a part or another arm's. */
  boolean forbidsContact(SceneObject mine, SceneObject other) {
    boolean holds =
        other.role() == ObjectRole.PART
            && (isGripper(mine) || mine.collider().name().equals(other.collider().name()));
    return !holds && !mayTouch(mine, other);
  }

  boolean isGripper(SceneObject object) {
    return gripper.contains(object) || object.role() == ObjectRole.OTHER_GRIPPER;
  }

  /** Whether two objects touch by construction. */
  private boolean touchesByDesign(int inner, int outer) {
    SceneObject other = objects.get(inner);
    if (other.role() != ObjectRole.OBSTACLE) {
      return geometry.areAdjacent(Math.min(inner, outer), Math.max(inner, outer));
    }
    return !placement.reversed()
        && geometry.standsOn(outer, other.collider().solid().placed(placement.place().inverse()));
  }

  private void allow(Contact contact) {
    contacts.add(new AllowedContact(contact.getFirst(), contact.getSecond()));
    contacts.add(new AllowedContact(contact.getSecond(), contact.getFirst()));
  }

  private boolean mayTouch(SceneObject a, SceneObject b) {
    for (AllowedContact contact : contacts) {
      if (a.aliases().contains(contact.first) && b.aliases().contains(contact.second)) {
        return true;
      }
    }
    return false;
  }

  private void addObstacles(Cell source) {
    var converter = new ShapeConverter();
    for (var shape : source.getObstacles()) {
      Set<String> aliases = DisplayNames.nonNull(shape.getName());
      converter
          .convert(shape)
          .map(solid -> new Collider(DisplayNames.obstacle(source, shape), 0, solid))
          .ifPresent(
              collider ->
                  objects.add(new SceneObject(collider, ObjectRole.OBSTACLE, aliases, false)));
    }
    warnings.addAll(converter.warnings("it does not see those obstacles"));
  }
}
