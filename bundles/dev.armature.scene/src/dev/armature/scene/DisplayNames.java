package dev.armature.scene;

import dev.armature.model.CompiledArm;
import dev.armature.model.CompiledArm.LinkMount;
import dev.armature.model.robot.Cell;
import dev.armature.model.robot.Joint;
import dev.armature.model.robot.JointType;
import dev.armature.model.robot.Shape;
import dev.armature.model.robot.Tool;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives links, tools, parts and obstacles their names in messages and in {@code touch}. */
public final class DisplayNames {
  private DisplayNames() {}

  /** A link of the chain goes by its own name, or else by its joint's. */
  public static String link(CompiledArm arm, int index) {
    if (index == 0) {
      return "the base";
    }
    Joint joint = movingJoint(arm, index);
    String own = joint.getLink() == null ? null : joint.getLink().getName();
    return "link " + (own == null ? joint.getName() : own);
  }

  public static String link(CompiledArm arm, LinkMount mount) {
    String own = mount.link().getName();
    return own == null || mount.index() == 0 ? link(arm, mount.index()) : "link " + own;
  }

  public static String tool(Tool tool) {
    return tool.getName() == null ? "the tool" : "tool '" + tool.getName() + "'";
  }

  public static String part(String name) {
    return "part '" + name + "'";
  }

  public static String obstacle(Cell cell, Shape shape) {
    String kind = shape.eClass().getName().toLowerCase(Locale.ROOT);
    return shape.getName() == null
        ? kind + " (obstacle " + (cell.getObstacles().indexOf(shape) + 1) + " of the cell)"
        : kind + " '" + shape.getName() + "'";
  }

  /** The names that mean all of a link of the chain. */
  static Set<String> aliases(CompiledArm arm, int index) {
    return nonNull(arm.arm().getName(), index == 0 ? "base" : movingJoint(arm, index).getName());
  }

  /** The names that mean one link of the model. */
  static Set<String> aliases(CompiledArm arm, LinkMount mount) {
    Set<String> names = aliases(arm, mount.index());
    String joint = mount.link().eContainer() instanceof Joint j ? j.getName() : null;
    names.addAll(nonNull(mount.link().getName(), joint));
    return names;
  }

  static Set<String> nonNull(@Nullable String... names) {
    Set<String> nonNull = new HashSet<>(Arrays.asList(names));
    nonNull.remove(null);
    return nonNull;
  }

  private static Joint movingJoint(CompiledArm arm, int index) {
    return arm.arm().getJoints().stream()
        .filter(joint -> joint.getType() != JointType.FIXED)
        .toList()
        .get(index - 1);
  }
}
