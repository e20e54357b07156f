package dev.armature.lang.edit;

import dev.armature.lang.ast.Application;
import dev.armature.lang.ast.Argument;
import dev.armature.lang.ast.Element;
import dev.armature.lang.ast.Expression;
import dev.armature.lang.ast.ListLiteral;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.syntax.Words;
import dev.armature.model.robot.JointType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** Carries one change out on the text of an arm, in steps after each of which it is read again. */
final class TextChanges {
  private static final List<Field> BY_TYPE =
      List.of(Field.RANGE, Field.SPEED, Field.ACCEL, Field.JERK, Field.OFFSET);
  private static final List<Field> MOVING_ONLY =
      List.of(Field.AXIS, Field.DIRECTION, Field.RATIO, Field.FOLLOWS);

  /** Reads the arm from a new text of its file. */
  interface Reader {
    TextArm read(String text) throws Refusal;
  }

  private final Reader reader;
  private TextArm arm;

  TextChanges(TextArm arm, Reader reader) {
    this.arm = arm;
    this.reader = reader;
  }

  /** Makes the change. The last text that the reader was given is the result. */
  void apply(Change change) throws Refusal {
    Grids.requireParts(arm, change);
    if (change instanceof Change.Enter enter) {
      enter(Grids.editable(arm, enter), enter.entry());
    } else if (change instanceof Change.AddJoint add) {
      addJoint(add.index(), add.type());
    } else if (change instanceof Change.SwapJoints swap) {
      block();
      step(text -> text.swap(arm.rows().get(swap.first()), arm.rows().get(swap.first() + 1)));
    } else if (change instanceof Change.AddShape add) {
      Element body = ensure(add.body());
      step(text -> text.addChild(body, last(body.getChildren()), shape(add)));
    } else if (change instanceof Change.Remove remove) {
      remove(remove.place());
    } else if (arm.element(Place.TOOL).isEmpty()) {
      append("tool " + arm.declaration().getName() + "Tool(at: pose(z: 50 mm))");
    }
  }

  private void enter(Grid.Cell cell, String entry) throws Refusal {
    Place place = cell.place();
    switch (cell.field()) {
      case NAME -> rename(place, entry.strip());
      case KIND -> retype(place, ArmReader.typeOf(entry));
      case GRIPPER -> {
        Element tool = ensure(place);
        Optional<Element> gripper = TextArm.child(tool, "gripper");
        if (entry.equals(ArmReader.YES) && gripper.isEmpty()) {
          step(text -> text.addChild(tool, last(tool.getChildren()), "gripper(time: 0.5 s)"));
        } else if (entry.equals(ArmReader.NO) && gripper.isPresent()) {
          step(text -> text.remove(gripper.get(), false));
        }
      }
      default -> set(place, cell.field(), Entries.expression(cell, entry));
    }
  }

  private void set(Place place, Field field, String value) throws Refusal {
    EObject written = arm.written(place, field).orElse(null);
    if (written instanceof Argument argument && value.isEmpty()) {
      removeArgument(argument);
      tidy(place);
    } else if (written instanceof Argument argument) {
      step(text -> text.replace(argument.getValue(), value));
    } else if (written != null) {
      step(text -> text.replace(written, value.isEmpty() ? "0 mm" : value));
    } else if (value.isEmpty()) {
      return;
    } else if (place.isDefaults() && arm.element(place).isEmpty()) {
      append("limits(" + field.label() + ": " + value + ")");
    } else {
      ensure(place);
      add(place, field, value);
    }
    if (place.isDefaults() && !value.isEmpty() && arm.argument(place, field).isEmpty()) {
      throw new Refusal(
          "'%s' does not fit these joints. Use a unit such as %s."
              .formatted(value, field.dimension(arm.typeAt(place)).unit()));
    }
  }

  private void add(Place place, Field field, String value) throws Refusal {
    Element holder = arm.holder(place, field).orElseThrow();
    String poseLabel = TextArm.poseLabel(place, field);
    String coordinate = field.label() + ": " + value;
    Expression pose = arm.argument(place, field).map(Argument::getValue).orElse(null);
    if (poseLabel.isEmpty()) {
      step(text -> text.addArgument(holder, holder.getArguments(), field.label(), value));
    } else if (pose instanceof Application call) {
      if (call.getFunction().equals("point") && Field.COORDINATES.indexOf(field) >= 3) {
        step(text -> text.replaceWord(call, "pose"));
        add(place, field, value);
      } else {
        step(text -> text.addArgument(call, call.getArguments(), field.label(), value));
      }
    } else if (pose instanceof ListLiteral list) {
      List<String> all = new ArrayList<>();
      for (Expression item : list.getItems()) {
        all.add(Field.COORDINATES.get(all.size()).label() + ": " + Surgery.textOf(item));
      }
      step(text -> text.replace(list, "pose(" + String.join(", ", all) + ", " + coordinate + ")"));
    } else {
      String whole = "pose(" + coordinate + ")";
      step(text -> text.addArgument(holder, holder.getArguments(), poseLabel, whole));
    }
  }

  /** Removes an argument, and with it a pose or a {@code limits} that has no other. */
  private void removeArgument(Argument argument) throws Refusal {
    if (argument.eContainer() instanceof Application pose
        && pose.getArguments().size() == 1
        && !Surgery.textOf(pose).matches("(?s).*/[/*].*")) {
      removeArgument((Argument) pose.eContainer());
    } else if (argument.eContainer() instanceof Element limits
        && limits.getKind().equals("limits")
        && limits.getArguments().size() == 1) {
      step(text -> text.remove(limits, false));
    } else {
      step(text -> text.removeArgument(argument));
    }
  }

  /** Removes an element that only held values, once it holds none. */
  private void tidy(Place place) throws Refusal {
    Element element = place.isShape() ? null : arm.element(place).orElse(null);
    if (element == null
        || !element.getArguments().isEmpty()
        || !element.getChildren().isEmpty()
        || Surgery.textOf(element).contains("/")) {
      return;
    }
    boolean idle =
        switch (place.part()) {
          case JOINT -> arm.isDerived();
          case FLANGE -> arm.notation() != Notation.SCREWS;
          default -> element.getName() == null;
        };
    if (idle) {
      step(text -> text.remove(element, false));
    }
  }

  /** A place's element, which is added if it is not written yet. */
  private Element ensure(Place place) throws Refusal {
    if (arm.element(place).isEmpty()) {
      switch (place.part()) {
        case CAPSULES -> append("links()");
        case JOINT ->
            append(
                arm.read(place, Field.KIND).text()
                    + " "
                    + name(arm.read(place, Field.NAME).text()));
        case FLANGE -> {
          Element block = block();
          step(text -> text.addChild(block, last(block.getChildren()), "tip()"));
        }
        case BASE -> {
          Element block = block();
          step(text -> text.addChild(block, null, "base()"));
        }
        case LINK -> {
          block();
          step(text -> text.addChild(arm.rows().get(place.joint()), null, "link()"));
        }
        default -> throw new Refusal("The tool comes from " + arm.origin() + ". Change it there.");
      }
    }
    return arm.element(place).orElseThrow();
  }

  private void rename(Place place, String name) throws Refusal {
    if (!name.isEmpty() || arm.element(place).isPresent()) {
      String checked = name.isEmpty() ? name : name(name);
      Element element = ensure(place);
      step(text -> text.rename(element, checked));
      tidy(place);
    }
  }

  /** Changes a joint's type, and drops what is given in the old type's units. */
  private void retype(Place place, JointType type) throws Refusal {
    JointType old = arm.typeAt(place);
    if (type == old) {
      return;
    }
    dropCommonLimitsWith(place);
    for (Field field : Field.values()) {
      if (BY_TYPE.contains(field) || type == JointType.FIXED && MOVING_ONLY.contains(field)) {
        set(place, field, "");
      }
    }
    if (arm.read(place, Field.NAME).text().isEmpty()) {
      rename(place, arm.freeJointName());
    }
    Element row = ensure(place);
    step(text -> text.replaceWord(row, ArmReader.JOINT_KINDS.get(type.getValue())));
    if (old == JointType.FIXED && arm.notation() == Notation.SCREWS) {
      set(place, Field.AXIS, "[0, 0, 1]");
    }
  }

  private void addJoint(int index, JointType type) throws Refusal {
    Element block = block();
    List<String> arguments = new ArrayList<>();
    if (arm.notation() == Notation.SCREWS) {
      if (type != JointType.FIXED) {
        arguments.add("axis: [0, 0, 1]");
      }
    } else {
      arguments.add(arm.notation() == Notation.CHAIN ? "origin: pose(z: 100 mm)" : "d: 100 mm");
    }
    if (type != JointType.FIXED) {
      arguments.add(
          type == JointType.REVOLUTE ? "range: -180 deg .. 180 deg" : "range: 0 mm .. 100 mm");
    }
    String row =
        ArmReader.JOINT_KINDS.get(type.getValue())
            + (type == JointType.FIXED ? "" : " " + arm.freeJointName())
            + "("
            + String.join(", ", arguments)
            + ")";
    Element previous = index > 0 ? arm.rows().get(index - 1) : arm.element(Place.BASE).orElse(null);
    step(text -> text.addChild(block, previous, row));
  }

  private void remove(Place place) throws Refusal {
    if (place.part() == Place.Part.JOINT) {
      block();
      dropCommonLimitsWith(place);
    }
    Element element = arm.element(place).orElseThrow(this::inherited);
    step(text -> text.remove(element, true));
    if (place.isShape()) {
      tidy(place.body());
    }
  }

  /** Limits that fit no joint are an error, so they go with the last joint of their type. */
  private void dropCommonLimitsWith(Place joint) throws Refusal {
    JointType type = arm.typeAt(joint);
    if (type != JointType.FIXED && Collections.frequency(arm.types(), type) == 1) {
      for (Field limit : Field.LIMITS) {
        set(type == JointType.REVOLUTE ? Place.ALL_JOINTS : Place.ALL_SLIDERS, limit, "");
      }
    }
  }

  private static String shape(Change.AddShape add) {
    return add.kind()
        + switch (add.kind()) {
          case "box" -> "(size: [50 mm, 50 mm, 50 mm])";
          case "sphere" -> "(radius: 25 mm)";
          case "mesh" -> "(file: " + Words.quote(add.file()) + ")";
          default -> "(radius: 25 mm, length: 100 mm)";
        };
  }

  private static String name(String name) throws Refusal {
    if (!Words.isName(name)) {
      throw new Refusal(
          "'" + name + "' cannot be written as a name. Use a letter, then letters, digits or _.");
    }
    return name;
  }

  private Element block() throws Refusal {
    return arm.block().orElseThrow(this::inherited);
  }

  private Refusal inherited() {
    return new Refusal(
        arm.isDerived()
            ? "This comes from " + arm.origin() + ". Change it there."
            : "The arm has no dh, screws or chain block. Add one in the text.");
  }

  private void append(String child) throws Refusal {
    Element declaration = arm.declaration();
    step(text -> text.addChild(declaration, last(declaration.getChildren()), child));
  }

  private static @Nullable Element last(List<Element> elements) {
    return elements.isEmpty() ? null : elements.get(elements.size() - 1);
  }

  private void step(Function<Surgery, String> edit) throws Refusal {
    arm = reader.read(edit.apply(new Surgery(SourceFile.of(arm.declaration()).text())));
  }
}
