package dev.armature.lang.eval;

import dev.armature.base.Show;
import dev.armature.base.Spelling;
import dev.armature.kinematics.Pose;
import dev.armature.lang.ast.Index;
import dev.armature.lang.ast.Member;
import dev.armature.lang.eval.Value.Items;
import dev.armature.lang.eval.Value.Joints;
import dev.armature.lang.eval.Value.PointValue;
import dev.armature.lang.eval.Value.PoseValue;
import dev.armature.lang.eval.Value.Quantity;
import dev.armature.lang.eval.Value.Thing;
import dev.armature.lang.source.Names;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.Operators;
import dev.armature.lang.types.Type;
import dev.armature.lang.types.Type.Basic;
import dev.armature.model.Geometry;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Cell;
import dev.armature.model.robot.Device;
import dev.armature.model.robot.Frame;
import dev.armature.model.robot.Named;
import dev.armature.model.robot.Part;
import dev.armature.model.robot.Shape;
import dev.armature.model.robot.Tool;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.xtext.EcoreUtil2;

/** Takes values apart: {@code p.x}, {@code list[0]}, {@code Bench.wall}. */
public final class Members {
  private Members() {}

  /** What an object of the robot model is in an expression. Frames and shapes are their poses. */
  public static Value valueOf(Named object) {
    if (object instanceof Frame frame) {
      return new PoseValue(Geometry.pose(frame.getPlacement()));
    }
    if (object instanceof Shape shape) {
      return new PoseValue(Geometry.pose(shape.getPlacement()));
    }
    return new Thing(typeOf(object), object);
  }

  static Optional<Named> inCell(Cell cell, String name) {
    return contents(cell).stream().filter(item -> name.equals(item.getName())).findFirst();
  }

  static Value member(Member e, Value owner, Supplier<Optional<Machine>> machine) {
    Type type = Operators.member(e, owner.type());
    String name = e.getMember();
    if (owner instanceof Joints joints) {
      return joints.values().get(JointValues.indexOf(name, joints.names(), e));
    }
    if (owner instanceof Thing thing && thing.object() instanceof Part part) {
      return new PoseValue(
          machine
              .get()
              .map(m -> m.poseOf(part, e))
              .orElseGet(() -> Geometry.pose(part.getPlacement())));
    }
    if (owner instanceof Thing thing) {
      Cell cell = (Cell) thing.object();
      List<String> names =
          contents(cell).stream().map(Names::nameOf).filter(n -> !n.isEmpty()).toList();
      return valueOf(
          inCell(cell, name)
              .orElseThrow(
                  () ->
                      SourceFile.error(
                          e,
                          "unknown-name",
                          cell.getName()
                              + " has nothing called '"
                              + name
                              + "'. "
                              + Spelling.advice(name, names, "Add it."))));
    }
    Pose pose =
        owner instanceof PoseValue value ? value.pose() : Pose.of(((PointValue) owner).point());
    return name.equals("position")
        ? new PointValue(pose.position())
        : Quantity.number(coordinate(pose, name)).as(type);
  }

  static Value item(Index e, Value owner, Value index) {
    Operators.index(e, owner.type(), index.type());
    List<? extends Value> items =
        owner instanceof Items list ? list.values() : ((Joints) owner).values();
    double position = ((Quantity) index).amount();
    if (position != Math.rint(position) || position < 0 || position >= items.size()) {
      throw SourceFile.error(
          e.getIndex(),
          "bad-index",
          "There is no item "
              + index.show()
              + " among "
              + Show.count(items.size(), "item")
              + ". Use a whole number, counting from 0.");
    }
    return items.get((int) position);
  }

  private static double coordinate(Pose pose, String name) {
    return switch (name) {
      case "x" -> pose.position().x();
      case "y" -> pose.position().y();
      case "z" -> pose.position().z();
      case "roll" -> pose.rotation().rollPitchYaw().x();
      case "pitch" -> pose.rotation().rollPitchYaw().y();
      default -> pose.rotation().rollPitchYaw().z();
    };
  }

  private static List<Named> contents(Cell cell) {
    return EcoreUtil2.typeSelect(cell.eContents(), Named.class);
  }

  private static Type typeOf(Named object) {
    if (object instanceof Arm) {
      return Basic.ARM;
    }
    if (object instanceof Cell) {
      return Basic.CELL;
    }
    if (object instanceof Device) {
      return Basic.DEVICE;
    }
    return object instanceof Tool ? Basic.TOOL : Basic.PART;
  }
}
