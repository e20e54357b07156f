package dev.armature.scene;

import dev.armature.collision.Collider;
import dev.armature.collision.CollisionModel;
import dev.armature.kinematics.Chain;
import dev.armature.model.CompiledArm;
import dev.armature.model.ModelCheck.Problem;
import dev.armature.model.robot.Cell;
import dev.armature.model.robot.Contact;
import dev.armature.model.robot.Tool;
import dev.armature.scene.Thing.Role;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An arm with a tool in a cell, without the parts: all that gripping leaves the same. */
final class Station {
  private record Allowed(String first, String second) {}

  private final Chain chain;
  private final List<Allowed> contacts = new ArrayList<>();
  private final List<Problem> warnings = new ArrayList<>();

  /** The rig's things, then the obstacles. */
  private final List<Thing> things = new ArrayList<>();

  /** For each of the rig's things, the things that it is checked against. */
  private final boolean[][] checked;

  /** Those of the things that may meet parts. */
  private final BitSet gripper = new BitSet();

  Station(CompiledArm arm, @Nullable Tool tool, @Nullable Cell cell) {
    chain = arm.chain(tool);
    var rig = new Rig(arm, tool);
    things.addAll(rig.things());
    warnings.addAll(rig.warnings());
    arm.arm().getContacts().forEach(this::allow);
    if (cell != null) {
      cell.getContacts().forEach(this::allow);
      addObstacles(cell);
    }
    checked = new boolean[rig.things().size()][things.size()];
    for (int outer = 0; outer < checked.length; outer++) {
      gripper.set(outer, rig.grips(outer));
      for (int inner = 0; inner < things.size() && things.get(outer).link() > 0; inner++) {
        Thing other = things.get(inner);
        boolean built =
            other.role() == Role.OBSTACLE
                ? rig.standsOn(outer, other.collider().solid())
                : inner >= outer || rig.areJoined(inner, outer);
        checked[outer][inner] = !built && !mayTouch(other, things.get(outer));
      }
    }
  }

  /** To the tool's centre. */
  Chain chain() {
    return chain;
  }

  List<Problem> warnings() {
    return warnings;
  }

  /** The model of this station with parts in it, lying or carried. */
  CollisionModel with(List<Thing> parts) {
    List<Thing> all = new ArrayList<>(things);
    all.addAll(parts);
    return CollisionModel.of(
        chain,
        all.stream().map(Thing::collider).toList(),
        (inner, outer) ->
            Math.max(inner, outer) < things.size()
                ? checked[outer][inner]
                : !gripper.get(Math.min(inner, outer))
                    && !mayTouch(all.get(inner), all.get(outer)));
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

  private void addObstacles(Cell cell) {
    var reader = new ShapeReader();
    for (var shape : cell.getObstacles()) {
      Set<String> aliases = Names.present(shape.getName());
      reader
          .read(shape)
          .map(solid -> new Collider(Names.obstacle(cell, shape), 0, solid))
          .ifPresent(collider -> things.add(new Thing(collider, Role.OBSTACLE, aliases, false)));
    }
    warnings.addAll(reader.warnings("it does not see those obstacles"));
  }
}
