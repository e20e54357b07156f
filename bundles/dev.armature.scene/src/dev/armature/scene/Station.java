package dev.armature.scene;

import dev.armature.collision.Collider;
import dev.armature.collision.CollisionModel;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.model.CompiledArm;
import dev.armature.model.ModelCheck.Problem;
import dev.armature.model.robot.Body;
import dev.armature.model.robot.Cell;
import dev.armature.model.robot.Contact;
import dev.armature.model.robot.Tool;
import dev.armature.scene.Thing.Role;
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
final class Station {
  private record Allowed(String first, String second) {}

  final CompiledArm arm;
  final @Nullable Tool tool;
  final @Nullable Cell cell;
  final Stance stance;

  /** Whether there are other arms, from which names have to tell this one. */
  final boolean inCompany;

  private final Rig rig;
  private final Chain own;
  private final Chain chain;
  private final List<Allowed> contacts = new ArrayList<>();
  private final List<Problem> warnings = new ArrayList<>();

  /** The rig's things, then the obstacles. */
  private final List<Thing> things = new ArrayList<>();

  /** For each of the rig's things, the things that it is checked against. */
  private final boolean[][] checked;

  /** Those of the things that may meet parts. */
  private final Set<Thing> gripper = Collections.newSetFromMap(new IdentityHashMap<>());

  Station(
      CompiledArm arm, @Nullable Tool tool, @Nullable Cell cell, Stance stance, boolean inCompany) {
    this.arm = arm;
    this.tool = tool;
    this.cell = cell;
    this.stance = stance;
    this.inCompany = inCompany;
    own = arm.chain(tool);
    chain = stance.chain(own);
    rig = new Rig(arm, tool, Stance.socketAt(cell, stance.place()).isPresent());
    for (Thing thing : rig.things()) {
      Collider placed = stance.collider(own, thing.collider());
      things.add(
          thing.as(
              new Collider(
                  label(placed.name()), placed.link(), placed.solid(), placed.telescopic())));
    }
    warnings.addAll(rig.warnings());
    arm.arm().getContacts().forEach(this::allow);
    if (cell != null) {
      cell.getContacts().forEach(this::allow);
      addObstacles(cell);
    }
    checked = new boolean[rig.things().size()][things.size()];
    for (int outer = 0; outer < checked.length; outer++) {
      if (rig.grips(outer)) {
        gripper.add(things.get(outer));
      }
      for (int inner = 0; inner < things.size() && things.get(outer).link() > 0; inner++) {
        checked[outer][inner] =
            !isBuilt(inner, outer) && !mayTouch(things.get(inner), things.get(outer));
      }
    }
  }

  /** From the cell's origin to the tool's centre, or to the free end. */
  Chain chain() {
    return chain;
  }

  /** The frames of the arm's own links in the cell, from its base to its tip. */
  List<Pose> linkPoses(JointVector q) {
    Pose base = stance.base(own, q);
    return own.linkPoses(q).stream().map(base::compose).toList();
  }

  String label(String name) {
    return inCompany ? name + " of " + arm.arm().getName() : name;
  }

  List<Problem> warnings() {
    return warnings;
  }

  /** The links and the tool. */
  List<Thing> rig() {
    return things.subList(0, checked.length);
  }

  /** The model of this station with more in it: parts, lying or carried, and other arms. */
  CollisionModel with(List<Thing> more) {
    List<Thing> all = new ArrayList<>(things);
    all.addAll(more);
    return CollisionModel.of(
        chain,
        all.stream().map(Thing::collider).toList(),
        (inner, outer) ->
            Math.max(inner, outer) < things.size()
                ? checked[outer][inner]
                : minds(all.get(inner), all.get(outer)) && minds(all.get(outer), all.get(inner)));
  }

  /** The links and the tool between which one of this station's models has a pair of solids. */
  Set<BodyPair> bodiesIn(CollisionModel model) {
    Map<Collider, Integer> places = new IdentityHashMap<>();
    rig().forEach(thing -> places.put(thing.collider(), places.size()));
    Set<BodyPair> pairs = new HashSet<>();
    for (CollisionModel.Checked pair : model.pairs()) {
      Integer inner = places.get(pair.inner());
      Integer outer = places.get(pair.outer());
      if (inner != null && outer != null) {
        for (Body first : rig.bodies(Math.min(inner, outer))) {
          rig.bodies(Math.max(inner, outer)).forEach(body -> pairs.add(new BodyPair(first, body)));
        }
      }
    }
    return Set.copyOf(pairs);
  }

  /** Whether it is a collision if one of this arm's things meets a part or another arm's thing. */
  boolean minds(Thing mine, Thing other) {
    boolean holds =
        other.role() == Role.PART
            && (grips(mine) || mine.collider().name().equals(other.collider().name()));
    return !holds && !mayTouch(mine, other);
  }

  boolean grips(Thing thing) {
    return gripper.contains(thing) || thing.role() == Role.JAWS;
  }

  /** Whether two things touch by construction. */
  private boolean isBuilt(int inner, int outer) {
    Thing other = things.get(inner);
    if (other.role() != Role.OBSTACLE) {
      return rig.areJoined(Math.min(inner, outer), Math.max(inner, outer));
    }
    return !stance.reversed()
        && rig.standsOn(outer, other.collider().solid().placed(stance.place().inverse()));
  }

  private void allow(Contact contact) {
    contacts.add(new Allowed(contact.getFirst(), contact.getSecond()));
    contacts.add(new Allowed(contact.getSecond(), contact.getFirst()));
  }

  private boolean mayTouch(Thing a, Thing b) {
    for (Allowed contact : contacts) {
      if (a.aliases().contains(contact.first) && b.aliases().contains(contact.second)) {
        return true;
      }
    }
    return false;
  }

  private void addObstacles(Cell around) {
    var reader = new ShapeReader();
    for (var shape : around.getObstacles()) {
      Set<String> aliases = Names.present(shape.getName());
      reader
          .read(shape)
          .map(solid -> new Collider(Names.obstacle(around, shape), 0, solid))
          .ifPresent(collider -> things.add(new Thing(collider, Role.OBSTACLE, aliases, false)));
    }
    warnings.addAll(reader.warnings("it does not see those obstacles"));
  }
}
