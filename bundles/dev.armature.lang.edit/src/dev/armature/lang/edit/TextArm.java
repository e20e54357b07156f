package dev.armature.lang.edit;

import dev.armature.lang.ast.Application;
import dev.armature.lang.ast.Argument;
import dev.armature.lang.ast.Element;
import dev.armature.lang.ast.Expression;
import dev.armature.lang.ast.ListLiteral;
import dev.armature.lang.ast.Name;
import dev.armature.lang.eval.Value;
import dev.armature.lang.source.Arguments;
import dev.armature.lang.source.Names;
import dev.armature.lang.source.SourceFile;
import dev.armature.model.Geometry;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.JointType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** An {@code arm} declaration: where in its tree each cell is written, and what it inherits. */
final class TextArm implements ArmReader {
  private final Element arm;
  private final Function<Expression, Optional<Value>> values;
  private final @Nullable ArmReader original;

  /**
   * Reads a declaration, which may have errors other than of syntax.
   *
   * @param values evaluates an expression, where errors allow it
   */
  TextArm(Element arm, Function<Expression, Optional<Value>> values) {
    this(arm, values, new HashSet<>());
  }

  private TextArm(Element arm, Function<Expression, Optional<Value>> values, Set<Element> seen) {
    this.arm = arm;
    this.values = values;
    seen.add(arm);
    Expression from =
        Arguments.labelled(arm.getArguments(), "from").map(Argument::getValue).orElse(null);
    EObject target = from instanceof Name name ? name.getTarget() : null;
    if (target instanceof Element other && other.getKind().equals("arm")) {
      original = seen.contains(other) ? null : new TextArm(other, values, seen);
    } else if (target instanceof Arm model) {
      original = new ModelArm(model);
    } else if (from != null
        && values.apply(from).orElse(null) instanceof Value.Thing thing
        && thing.object() instanceof Arm model) {
      original = new ModelArm(model);
    } else {
      original = null;
    }
  }

  static List<Element> children(Element parent, String... kinds) {
    return parent.getChildren().stream().filter(c -> List.of(kinds).contains(c.getKind())).toList();
  }

  static Optional<Element> child(Element parent, String... kinds) {
    return children(parent, kinds).stream().findFirst();
  }

  /** The arguments of a pose or a point that is written out. */
  static Optional<Application> coordinates(Expression value) {
    return value instanceof Application call && call.getFunction().matches("pose|point")
        ? Optional.of(call)
        : Optional.empty();
  }

  /** The label of the argument that holds a place's coordinates; empty if it has them itself. */
  static String poseLabel(Place place, Field field) {
    if (!Field.COORDINATES.contains(field) || place.equals(Place.FLANGE)) {
      return "";
    }
    return place.part() == Place.Part.JOINT ? "origin" : "at";
  }

  Element declaration() {
    return arm;
  }

  boolean isDerived() {
    return original != null;
  }

  /** The name of the arm that it is derived from. */
  String origin() {
    return Arguments.labelled(arm.getArguments(), "from")
        .map(a -> Surgery.textOf(a.getValue()))
        .orElse("");
  }

  /** The {@code dh}, {@code screws} or {@code chain} block. */
  Optional<Element> block() {
    return isDerived() ? Optional.empty() : child(arm, "dh", "screws", "chain");
  }

  List<Element> rows() {
    return block().map(b -> children(b, "joint", "slider", "fixed")).orElse(List.of());
  }

  @Override
  public Notation notation() {
    if (original != null) {
      return original.notation();
    }
    return switch (block().map(Element::getKind).orElse("chain")) {
      case "dh" ->
          "modified".equals(block().orElseThrow().getName())
              ? Notation.DH_MODIFIED
              : Notation.DH_STANDARD;
      case "screws" -> Notation.SCREWS;
      default -> Notation.CHAIN;
    };
  }

  @Override
  public List<JointType> types() {
    return original != null
        ? original.types()
        : rows().stream().map(row -> ArmReader.typeOf(row.getKind())).toList();
  }

  @Override
  public boolean hasTool() {
    return element(Place.TOOL).isPresent() || original != null && original.hasTool();
  }

  @Override
  public int shapes(Place body) {
    return original != null && element(body).isEmpty()
        ? original.shapes(body)
        : element(body).map(owner -> shapesOf(owner).size()).orElse(0);
  }

  /** The element of this declaration that stands for a place. */
  Optional<Element> element(Place place) {
    if (place.isShape()) {
      return element(place.body()).map(body -> shapesOf(body).get(place.shape()));
    }
    return switch (place.part()) {
      case CAPSULES -> child(arm, "links");
      case ALL_JOINTS, ALL_SLIDERS ->
          limits(typeAt(place)).stream().findFirst().map(a -> (Element) a.eContainer());
      case JOINT -> isDerived() ? override(place) : Optional.of(rows().get(place.joint()));
      case FLANGE -> block().flatMap(block -> child(block, "tip"));
      case BASE -> block().flatMap(block -> child(block, "base"));
      case LINK -> block().flatMap(block -> child(rows().get(place.joint()), "link"));
      case TOOL -> child(arm, "tool");
    };
  }

  /** The element whose arguments have a field. */
  Optional<Element> holder(Place place, Field field) {
    return field == Field.GRIP_TIME || field == Field.GRIP_REACH
        ? element(place).flatMap(tool -> child(tool, "gripper"))
        : element(place);
  }

  /** The argument that gives a cell its value; for a coordinate, the whole pose. */
  Optional<Argument> argument(Place place, Field field) {
    if (place.isDefaults()) {
      return Arguments.labelled(limits(typeAt(place)), field.label());
    }
    String pose = poseLabel(place, field);
    return holder(place, field)
        .flatMap(e -> Arguments.labelled(e.getArguments(), pose.isEmpty() ? field.label() : pose));
  }

  /** The text that is a cell's own, as narrowly as it can be told. */
  Optional<EObject> written(Place place, Field field) {
    Optional<Argument> argument = argument(place, field);
    if (argument.isEmpty() || poseLabel(place, field).isEmpty()) {
      return argument.map(a -> a);
    }
    Expression pose = argument.get().getValue();
    int index = Field.COORDINATES.indexOf(field);
    if (pose instanceof ListLiteral list && list.getItems().size() == 3) {
      return index < 3 ? Optional.of(list.getItems().get(index)) : Optional.empty();
    }
    return coordinates(pose).isPresent()
        ? Arguments.labelled(coordinates(pose).get().getArguments(), field.label()).map(a -> a)
        : Optional.of(pose);
  }

  @Override
  public Content read(Place place, Field field) {
    boolean overridable =
        field.isBound()
            || place.equals(Place.CAPSULES)
            || place.part() == Place.Part.TOOL && element(Place.TOOL).isPresent();
    if (original != null && !overridable) {
      return new Content(
          original.read(place, field).text(),
          Content.State.LOCKED,
          "This comes from "
              + origin()
              + (place.part() == Place.Part.TOOL
                  ? ". Change it there, or give this arm a tool of its own."
                  : ". Change it there."));
    }
    Content own = own(place, field);
    return own.equals(Content.EMPTY) ? inherited(place, field) : own;
  }

  private Content own(Place place, Field field) {
    Optional<Element> element = element(place);
    if (field == Field.NAME) {
      return Content.own(element.map(Names::nameOf).orElse(""));
    } else if (field == Field.KIND) {
      return Content.own(element.map(Element::getKind).orElse(""));
    } else if (field == Field.GRIPPER) {
      return Content.own(holder(place, Field.GRIP_TIME).isPresent() ? YES : NO);
    }
    EObject node = written(place, field).orElse(null);
    if (node instanceof Argument argument) {
      return Content.own(oneLine(argument.getValue()));
    } else if (node instanceof Expression pose && pose.eContainer() instanceof Argument) {
      return new Content(
          computed(pose, field),
          Content.State.LOCKED,
          "This is computed from " + oneLine(pose) + ". Change that in the text.");
    }
    return node == null ? Content.EMPTY : Content.own(oneLine(node));
  }

  private Content inherited(Place place, Field field) {
    if (place.part() == Place.Part.JOINT && Field.LIMITS.contains(field)) {
      Optional<Argument> common = Arguments.labelled(limits(typeAt(place)), field.label());
      if (common.isPresent()) {
        return new Content(
            oneLine(common.get().getValue()),
            Content.State.INHERITED,
            "From the arm's limits(…). An entry here is for this joint alone.");
      }
    }
    String text =
        original == null || place.part() == Place.Part.TOOL
            ? ""
            : original.read(place, field).text();
    return text.isEmpty()
        ? Content.EMPTY
        : new Content(
            text, Content.State.INHERITED, "From " + origin() + ". An entry here overrides it.");
  }

  private String computed(Expression pose, Field field) {
    Value value = values.apply(pose).orElse(null);
    if (value instanceof Value.PoseValue whole) {
      return ModelArm.coordinate(Geometry.placement(whole.pose()), field);
    }
    return field == Field.X ? oneLine(pose) : "";
  }

  /** The arguments of {@code limits(…)} that fit a type of joint; the first of a label counts. */
  private List<Argument> limits(JointType type) {
    List<Argument> fitting = new ArrayList<>();
    for (Element limits : children(arm, "limits")) {
      limits.getArguments().stream().filter(a -> typeFitting(a) == type).forEach(fitting::add);
    }
    if (isDerived()) {
      Collections.reverse(fitting);
    }
    return fitting;
  }

  private JointType typeFitting(Argument limit) {
    boolean linear =
        values.apply(limit.getValue()).orElse(null) instanceof Value.Quantity quantity
            ? quantity.dimension().length() == 1
            : oneLine(limit.getValue()).matches(".*(m|in)/.*");
    return linear ? JointType.PRISMATIC : JointType.REVOLUTE;
  }

  private Optional<Element> override(Place joint) {
    String name = read(joint, Field.NAME).text();
    return children(arm, "joint", "slider").stream()
        .filter(element -> name.equals(element.getName()))
        .findFirst();
  }

  private static List<Element> shapesOf(Element body) {
    return body.getChildren().stream().filter(c -> !c.getKind().equals("gripper")).toList();
  }

  private static String oneLine(EObject node) {
    String written = Surgery.textOf(node);
    return written.lines().count() == 1 ? written : SourceFile.textOf(node);
  }
}
