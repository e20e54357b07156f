package dev.armature.lang.edit;

import dev.armature.base.Show;
import dev.armature.lang.types.Dimension;
import dev.armature.model.ModelCheck;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Body;
import dev.armature.model.robot.Inertia;
import dev.armature.model.robot.Interval;
import dev.armature.model.robot.Joint;
import dev.armature.model.robot.JointType;
import dev.armature.model.robot.Named;
import dev.armature.model.robot.Placement;
import dev.armature.model.robot.Shape;
import dev.armature.model.robot.Vector;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** An arm of the EMF model: which feature each cell is, and its value in a workshop's units. */
final class ModelArm implements ArmReader {
  static final List<String> TENSOR = List.of("ixx", "iyy", "izz", "ixy", "ixz", "iyz");
  static final List<String> XYZ = List.of("x", "y", "z");

  private final Arm arm;

  ModelArm(Arm arm) {
    this.arm = arm;
  }

  /** The names of the features that lead from a place's object to a field's value. */
  static List<String> path(Place place, Field field) {
    if (Field.COORDINATES.contains(field)) {
      String pose =
          switch (place.part()) {
            case JOINT -> "origin";
            case FLANGE -> "flange";
            default -> place.isShape() ? "placement" : "center";
          };
      return List.of(pose, field.label());
    }
    return switch (field) {
      case NAME -> List.of("name");
      case SPEED, JERK -> List.of("limits", field.label());
      case ACCEL -> List.of("limits", "acceleration");
      case FOLLOWS -> List.of("mimic", "leader");
      case RATIO, OFFSET -> List.of("mimic", field.label());
      case MASS, CENTER -> List.of("inertia", field.label());
      case GRIPPER -> List.of("gripper");
      case GRIP_TIME, GRIP_REACH -> List.of("gripper", field.label());
      default -> List.of(field.label());
    };
  }

  static @Nullable Object get(@Nullable Object owner, String feature) {
    return owner instanceof EObject object
        ? object.eGet(object.eClass().getEStructuralFeature(feature))
        : null;
  }

  static String coordinate(Placement placement, Field field) {
    return field.dimension(JointType.REVOLUTE).show((Double) get(placement, field.label()));
  }

  static String show(double value, Dimension dimension) {
    double finite = Math.max(-ModelCheck.LARGEST, Math.min(ModelCheck.LARGEST, value));
    return dimension.equals(Dimension.INERTIA)
        ? Show.digits(finite, 6) + " " + dimension.unit()
        : dimension.show(finite);
  }

  @Override
  public Notation notation() {
    return Notation.MODEL;
  }

  @Override
  public List<JointType> types() {
    return arm.getJoints().stream().map(Joint::getType).toList();
  }

  @Override
  public boolean hasTool() {
    return arm.getTool() != null;
  }

  @Override
  public int shapes(Place body) {
    return object(body) instanceof Body found ? found.getShapes().size() : 0;
  }

  Shape shape(Place place) {
    return (Shape) object(place);
  }

  /** A place's object; null for a body that the model leaves out. */
  @Nullable EObject object(Place place) {
    if (place.isShape()) {
      return ((Body) object(place.body())).getShapes().get(place.shape());
    }
    return switch (place.part()) {
      case JOINT -> arm.getJoints().get(place.joint());
      case BASE -> arm.getBase();
      case LINK -> arm.getJoints().get(place.joint()).getLink();
      case TOOL -> arm.getTool();
      default -> arm;
    };
  }

  /** The joints that a row of common limits stands for. */
  List<Place> jointsOf(Place defaults) {
    return arm.getJoints().stream()
        .filter(joint -> joint.getType() == typeAt(defaults))
        .map(joint -> Place.joint(arm.getJoints().indexOf(joint)))
        .toList();
  }

  @Override
  public Content read(Place place, Field field) {
    if (place.isDefaults()) {
      List<String> all =
          jointsOf(place).stream().map(joint -> read(joint, field).text()).distinct().toList();
      return new Content(
          all.size() == 1 ? all.get(0) : "", Content.State.OWN, "An entry here sets each of them.");
    }
    EObject object = object(place);
    if (field == Field.KIND) {
      return Content.own(
          object instanceof Joint joint
              ? JOINT_KINDS.get(joint.getType().getValue())
              : shape(place).eClass().getName().toLowerCase(Locale.ROOT));
    }
    Object value = object;
    for (String feature : path(place, field)) {
      value = get(value, feature);
    }
    if (field == Field.GRIPPER) {
      return Content.own(value == null ? NO : YES);
    }
    String text = text(value, field.dimension(typeAt(place)));
    return Content.own(Field.COORDINATES.contains(field) && text.startsWith("0 ") ? "" : text);
  }

  private static String text(@Nullable Object value, Dimension dimension) {
    if (value instanceof Double number) {
      return show(number, dimension);
    } else if (value instanceof Interval range) {
      return show(range.getLower(), dimension) + " .. " + show(range.getUpper(), dimension);
    } else if (value instanceof Vector || value instanceof Inertia) {
      return (value instanceof Vector ? XYZ : TENSOR)
          .stream()
              .map(feature -> text(get(value, feature), dimension))
              .collect(Collectors.joining(", ", "[", "]"));
    } else if (value instanceof Named named) {
      return named.getName();
    }
    return value == null ? "" : value.toString();
  }
}
