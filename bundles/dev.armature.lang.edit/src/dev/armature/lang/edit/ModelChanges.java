package dev.armature.lang.edit;

import dev.armature.base.Diagnostic;
import dev.armature.base.Spelling;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.lang.Analysis;
import dev.armature.lang.ast.Variable;
import dev.armature.lang.eval.Value;
import dev.armature.lang.types.Dimension;
import dev.armature.lang.types.Type;
import dev.armature.model.Geometry;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Body;
import dev.armature.model.robot.Box;
import dev.armature.model.robot.Joint;
import dev.armature.model.robot.JointType;
import dev.armature.model.robot.Mesh;
import dev.armature.model.robot.RobotFactory;
import dev.armature.model.robot.Shape;
import dev.armature.model.robot.ShapeUse;
import dev.armature.model.robot.Tool;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** Carries one change out on an arm of the EMF model. The caller checks the result. */
final class ModelChanges {
  private static final RobotFactory MAKE = RobotFactory.eINSTANCE;
  private static final Pose STEP = Pose.of(new Vector3(0, 0, 0.1));

  private final Arm arm;
  private final ModelArm reader;
  private final Path file;

  /** Relative mesh paths start at the folder of {@code file}. */
  ModelChanges(Arm arm, Path file) {
    this.arm = arm;
    this.file = file;
    reader = new ModelArm(arm);
  }

  void apply(Change change) throws Refusal {
    Grids.requireParts(reader, change);
    if (change instanceof Change.Enter enter) {
      Grid.Cell cell = Grids.editable(reader, enter);
      Place place = cell.place();
      for (Place each : place.isDefaults() ? reader.jointsOf(place) : List.of(place)) {
        enter(each, cell, enter.entry().strip());
      }
    } else if (change instanceof Change.AddJoint add) {
      arm.getJoints().add(add.index(), joint(add.type()));
    } else if (change instanceof Change.SwapJoints swap) {
      arm.getJoints().move(swap.first() + 1, swap.first());
    } else if (change instanceof Change.AddShape add) {
      ((Body) ensure(add.body())).getShapes().add(shape(add));
    } else if (change instanceof Change.Remove remove) {
      EObject object = ensure(remove.place());
      if (!EcoreUtil.UsageCrossReferencer.find(object, EcoreUtil.getRootContainer(arm)).isEmpty()) {
        throw new Refusal(
            "Another joint follows this one, or a servo drives it. Change that first.");
      }
      EcoreUtil.remove(object);
    } else if (arm.getTool() == null) {
      Tool tool = MAKE.createTool();
      tool.setName(arm.getName() + "Tool");
      tool.setCenter(Geometry.placement(Pose.of(new Vector3(0, 0, 0.05))));
      arm.setTool(tool);
    }
  }

  private void enter(Place place, Grid.Cell cell, String entry) throws Refusal {
    Field field = cell.field();
    EObject owner = ensure(place);
    if (field == Field.KIND) {
      retype((Joint) owner, ArmReader.typeOf(entry));
      return;
    }
    List<String> path = ModelArm.path(place, field);
    if (entry.isEmpty() || field == Field.GRIPPER && entry.equals(ArmReader.NO)) {
      clear(owner, path, field);
      return;
    }
    if ((field == Field.RATIO || field == Field.OFFSET) && ((Joint) owner).getMimic() == null) {
      throw new Refusal("This is for a joint that follows another. Enter that one under Follows.");
    }
    for (String feature : path.subList(0, path.size() - 1)) {
      owner = contained(owner, feature);
    }
    String last = path.get(path.size() - 1);
    switch (field) {
      case NAME, COLOR -> set(owner, last, entry);
      case FILE -> set(owner, last, resolve(entry));
      case USE -> set(owner, last, ShapeUse.get(entry));
      case FOLLOWS -> set(owner, last, leader(entry));
      case GRIPPER -> contained(owner, last);
      default -> numbers(owner, last, cell, entry);
    }
  }

  private void numbers(EObject owner, String feature, Grid.Cell cell, String entry) throws Refusal {
    Field field = cell.field();
    Dimension dimension = field.dimension(reader.typeAt(cell.place()));
    Value value = evaluate(Entries.expression(cell, entry));
    if (field == Field.SCALE && value instanceof Value.Quantity) {
      value = new Value.Items(Collections.nCopies(3, value));
    }
    Type wanted =
        field == Field.RANGE
            ? new Type.RangeOf(dimension)
            : field.items() > 0 ? new Type.ListOf(dimension) : dimension;
    if (!wanted.accepts(value.type())) {
      throw new Refusal(
          "'%s' is %s. Enter %s.".formatted(entry, value.type().describe(), wanted.describe()));
    }
    if (value instanceof Value.Span span) {
      setIfOther(contained(owner, feature), "lower", span.from(), dimension);
      setIfOther(contained(owner, feature), "upper", span.to(), dimension);
    } else if (value instanceof Value.Items items) {
      List<String> parts = field == Field.INERTIA ? ModelArm.TENSOR : ModelArm.XYZ;
      if (items.values().size() != parts.size()) {
        throw new Refusal("Enter " + parts.size() + " values: " + String.join(", ", parts) + ".");
      }
      for (int i = 0; i < parts.size(); i++) {
        double amount = ((Value.Quantity) items.values().get(i)).amount();
        setIfOther(contained(owner, feature), parts.get(i), amount, dimension);
      }
    } else {
      set(owner, feature, ((Value.Quantity) value).amount());
    }
  }

  /** A cell shows several numbers rounded. Those that the user left alone keep all their digits. */
  private static void setIfOther(EObject owner, String feature, double value, Dimension dimension) {
    String shown = ModelArm.show((Double) ModelArm.get(owner, feature), dimension);
    if (!shown.equals(ModelArm.show(value, dimension))) {
      set(owner, feature, value);
    }
  }

  private static void clear(EObject root, List<String> path, Field field) {
    boolean whole = path.size() == 1 || field == Field.FOLLOWS;
    Object inner = ModelArm.get(root, path.get(0));
    if (field == Field.INERTIA && inner instanceof EObject inertia) {
      ModelArm.TENSOR.forEach(entry -> inertia.eUnset(feature(inertia, entry)));
    } else if (whole) {
      root.eUnset(feature(root, path.get(0)));
    } else if (inner instanceof EObject owner) {
      owner.eUnset(feature(owner, path.get(1)));
    }
  }

  private Value evaluate(String expression) throws Refusal {
    Analysis analysis =
        Analysis.of(
            file.resolveSibling("entry.arm"), any -> Optional.of("let entry = " + expression));
    for (Diagnostic problem : analysis.diagnostics()) {
      if (problem.isError()) {
        throw new Refusal(problem.message());
      }
    }
    return analysis
        .declarations()
        .valueOf(analysis.files().get(0).declarations(Variable.class).get(0));
  }

  private Joint leader(String name) throws Refusal {
    List<String> names = reader.jointNames();
    if (!names.contains(name)) {
      throw new Refusal(
          "There is no joint '" + name + "'. " + Spelling.advice(name, names, "Check its name."));
    }
    return arm.getJoints().get(names.indexOf(name));
  }

  private void retype(Joint joint, JointType type) {
    if (type != joint.getType()) {
      joint.setType(type);
      joint.setRange(null);
      joint.setLimits(null);
      if (type == JointType.FIXED) {
        joint.setMimic(null);
      } else if (joint.getName() == null) {
        joint.setName(reader.freeJointName());
      }
    }
  }

  /** A new joint, with the limits of the last one of its type. */
  private Joint joint(JointType type) {
    Joint joint = MAKE.createJoint();
    joint.setType(type);
    joint.setOrigin(Geometry.placement(STEP));
    if (type != JointType.FIXED) {
      joint.setName(reader.freeJointName());
      joint.setRange(
          type == JointType.REVOLUTE
              ? Geometry.interval(-Math.PI, Math.PI)
              : Geometry.interval(0, 0.1));
      arm.getJoints().stream()
          .filter(other -> other.getType() == type)
          .forEach(other -> joint.setLimits(EcoreUtil.copy(other.getLimits())));
    }
    return joint;
  }

  private Shape shape(Change.AddShape add) throws Refusal {
    if (add.kind().equals("mesh")) {
      Mesh mesh = MAKE.createMesh();
      mesh.setFile(resolve(add.file()));
      return mesh;
    }
    if (add.kind().equals("box")) {
      Box box = MAKE.createBox();
      box.setSize(Geometry.vector(new Vector3(0.05, 0.05, 0.05)));
      return box;
    }
    Shape round =
        switch (add.kind()) {
          case "sphere" -> MAKE.createSphere();
          case "capsule" -> MAKE.createCapsule();
          default -> MAKE.createCylinder();
        };
    set(round, "radius", 0.025);
    if (feature(round, "length") != null) {
      set(round, "length", 0.1);
    }
    return round;
  }

  private String resolve(String path) throws Refusal {
    try {
      return path.contains("://") ? path : file.resolveSibling(path).normalize().toString();
    } catch (InvalidPathException e) {
      throw new Refusal("This is not a possible path: " + e.getReason() + ". Correct it.");
    }
  }

  private EObject ensure(Place place) {
    EObject object = reader.object(place);
    if (object != null) {
      return object;
    }
    return place.equals(Place.BASE)
        ? contained(arm, "base")
        : contained(arm.getJoints().get(place.joint()), "link");
  }

  /** The object in a containment, which is made if it is left out. */
  private static EObject contained(EObject owner, String name) {
    var reference = (EReference) feature(owner, name);
    if (owner.eGet(reference) == null) {
      owner.eSet(reference, EcoreUtil.create(reference.getEReferenceType()));
    }
    return (EObject) owner.eGet(reference);
  }

  private static void set(EObject owner, String name, Object value) {
    owner.eSet(feature(owner, name), value);
  }

  private static EStructuralFeature feature(EObject owner, String name) {
    return owner.eClass().getEStructuralFeature(name);
  }
}
