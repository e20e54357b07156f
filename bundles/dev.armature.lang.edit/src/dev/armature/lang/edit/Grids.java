package dev.armature.lang.edit;

import dev.armature.base.Diagnostic.Severity;
import dev.armature.lang.edit.Grid.Topic;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Joint;
import dev.armature.model.robot.JointType;
import dev.armature.model.robot.Limits;
import dev.armature.model.robot.Mesh;
import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Lays an arm out as tables: which rows and columns there are, and which cells apply. */
final class Grids {
  private static final List<Field> MOTION =
      List.of(
          Field.RANGE,
          Field.SPEED,
          Field.ACCEL,
          Field.JERK,
          Field.FOLLOWS,
          Field.RATIO,
          Field.OFFSET);
  private static final Map<String, List<Field>> MEASURES =
      Map.of(
          "box", List.of(Field.SIZE),
          "sphere", List.of(Field.RADIUS),
          "cylinder", List.of(Field.RADIUS, Field.LENGTH),
          "capsule", List.of(Field.RADIUS, Field.LENGTH),
          "mesh", List.of(Field.FILE, Field.SCALE));

  private final ArmReader arm;
  private final List<JointType> types;
  private final List<String> names;

  private Grids(ArmReader arm) {
    this.arm = arm;
    types = arm.types();
    names = arm.jointNames();
  }

  static Map<Topic, Grid> of(ArmReader arm) {
    var grids = new Grids(arm);
    Map<Topic, Grid> all = new EnumMap<>(Topic.class);
    all.put(Topic.JOINTS, grids.joints());
    all.put(Topic.LIMITS, grids.limits());
    all.put(Topic.SHAPES, grids.shapes());
    all.put(
        Topic.MASSES,
        grids.grid(grids.bodies(), List.of(Field.NAME, Field.MASS, Field.CENTER, Field.INERTIA)));
    all.put(
        Topic.TOOL,
        grids.grid(
            arm.hasTool() ? Map.of(Place.TOOL, "Tool") : Map.of(),
            List.of(Field.NAME, Field.GRIPPER, Field.GRIP_TIME, Field.GRIP_REACH)));
    all.put(Topic.FRAMES, grids.frames());
    return Collections.unmodifiableMap(all);
  }

  /** What the model allows but a task will stumble over: missing limits and missing meshes. */
  static List<Sheet.Problem> advice(Arm model, Map<Topic, Grid> grids) {
    List<Sheet.Problem> found = new ArrayList<>();
    for (Grid.Cell cell : Sheet.cells(grids).toList()) {
      if (cell.place().part() == Place.Part.JOINT
          && lacks(model.getJoints().get(cell.place().joint()), cell.field())) {
        found.add(
            warning(
                cell,
                "Joint '%s' has no %s limit, which motions need. Enter one under Limits."
                    .formatted(
                        model.getJoints().get(cell.place().joint()).getName(),
                        cell.field() == Field.SPEED ? "speed" : "acceleration")));
      } else if (cell.field() == Field.FILE
          && new ModelArm(model).shape(cell.place()) instanceof Mesh mesh
          && !new File(mesh.getFile()).isFile()) {
        found.add(
            warning(
                cell,
                "The mesh " + cell.content().text() + " is not there. Correct it under Shapes."));
      }
    }
    return found;
  }

  /** The cell that an entry is for, if it takes one. */
  static Grid.Cell editable(ArmReader arm, Change.Enter change) throws Refusal {
    Grid.Cell cell = Sheet.find(of(arm), change.place(), change.field()).orElseThrow(Grids::gone);
    if (!cell.content().isEditable()) {
      throw new Refusal(cell.content().note());
    }
    if (!cell.choices().isEmpty() && !cell.choices().contains(change.entry())) {
      throw new Refusal("Choose one of: " + String.join(", ", cell.choices()) + ".");
    }
    return cell;
  }

  /** Refuses a change to the arm's structure that names a part which the arm does not have. */
  static void requireParts(ArmReader arm, Change change) throws Refusal {
    int joints = arm.types().size();
    boolean fits = true;
    if (change instanceof Change.AddJoint add) {
      fits = add.index() >= 0 && add.index() <= joints;
    } else if (change instanceof Change.SwapJoints swap) {
      fits = swap.first() >= 0 && swap.first() + 1 < joints;
    } else if (change instanceof Change.AddShape add) {
      fits = new Grids(arm).bodies().containsKey(add.body());
    } else if (change instanceof Change.Remove remove) {
      Place place = remove.place();
      fits =
          (place.isShape() || place.part() == Place.Part.JOINT || place.equals(Place.TOOL))
              && Sheet.cells(of(arm)).anyMatch(cell -> cell.place().equals(place));
    }
    if (!fits) {
      throw gone();
    }
  }

  private static Refusal gone() {
    return new Refusal("The arm no longer has that part. Select another.");
  }

  private static boolean lacks(Joint joint, Field field) {
    Limits limits = joint.getLimits();
    return joint.getMimic() == null
        && (field == Field.SPEED && (limits == null || limits.getSpeed() == null)
            || field == Field.ACCEL && (limits == null || limits.getAcceleration() == null));
  }

  private static Sheet.Problem warning(Grid.Cell cell, String message) {
    return new Sheet.Problem(Severity.WARNING, message, cell, null);
  }

  private Grid joints() {
    Map<Place, String> rows = new LinkedHashMap<>();
    for (int i = 0; i < types.size(); i++) {
      rows.put(Place.joint(i), String.valueOf(i + 1));
    }
    return grid(rows, join(List.of(Field.NAME, Field.KIND), arm.notation().columns()));
  }

  private Grid limits() {
    Map<Place, String> rows = new LinkedHashMap<>();
    if (types.contains(JointType.REVOLUTE)) {
      rows.put(Place.ALL_JOINTS, "All joints");
    }
    if (types.contains(JointType.PRISMATIC)) {
      rows.put(Place.ALL_SLIDERS, "All sliders");
    }
    for (int i = 0; i < types.size(); i++) {
      if (types.get(i) != JointType.FIXED) {
        rows.put(Place.joint(i), names.get(i));
      }
    }
    return grid(rows, MOTION);
  }

  private Grid shapes() {
    Map<Place, String> rows = new LinkedHashMap<>();
    rows.put(Place.CAPSULES, "Generated links");
    bodies()
        .forEach(
            (body, label) -> {
              for (int i = 0; i < arm.shapes(body); i++) {
                rows.put(body.shape(i), label);
              }
            });
    List<Field> columns =
        join(
            List.of(Field.KIND, Field.SIZE, Field.RADIUS, Field.LENGTH, Field.FILE),
            join(Field.COORDINATES, List.of(Field.SCALE, Field.USE, Field.COLOR)));
    return grid(
        rows,
        columns.stream()
            .filter(field -> rows.keySet().stream().anyMatch(place -> applies(place, field)))
            .toList());
  }

  private Grid frames() {
    Map<Place, String> rows = new LinkedHashMap<>();
    rows.put(Place.FLANGE, "Flange");
    if (arm.hasTool()) {
      rows.put(Place.TOOL, "Tool centre");
    }
    return grid(rows, Field.COORDINATES);
  }

  private Map<Place, String> bodies() {
    Map<Place, String> rows = new LinkedHashMap<>();
    rows.put(Place.BASE, "Base");
    for (int i = 0; i < types.size(); i++) {
      rows.put(
          Place.link(i), "Link of " + (names.get(i).isEmpty() ? "row " + (i + 1) : names.get(i)));
    }
    if (arm.hasTool()) {
      rows.put(Place.TOOL, "Tool");
    }
    return rows;
  }

  private Grid grid(Map<Place, String> labels, List<Field> columns) {
    List<Grid.Row> rows = new ArrayList<>();
    labels.forEach(
        (place, label) ->
            rows.add(
                new Grid.Row(place, label, columns.stream().map(f -> cell(place, f)).toList())));
    return new Grid(columns, List.copyOf(rows));
  }

  private Grid.Cell cell(Place place, Field field) {
    Content content = applies(place, field) ? arm.read(place, field) : Content.ABSENT;
    if (field == Field.KIND && place.isShape()) {
      content = new Content(content.text(), Content.State.LOCKED, "For another kind, add a shape.");
    }
    List<String> choices =
        switch (field) {
          case KIND -> ArmReader.JOINT_KINDS;
          case USE -> List.of("both", "visual", "collision");
          case GRIPPER -> List.of(ArmReader.NO, ArmReader.YES);
          default -> List.of();
        };
    return new Grid.Cell(place, field, content, field.dimension(arm.typeAt(place)).unit(), choices);
  }

  private boolean applies(Place place, Field field) {
    if (place.isShape()) {
      return MEASURES.values().stream().noneMatch(fields -> fields.contains(field))
          || MEASURES.getOrDefault(arm.read(place, Field.KIND).text(), List.of()).contains(field);
    }
    return switch (place.part()) {
      case CAPSULES -> field == Field.RADIUS;
      case ALL_JOINTS, ALL_SLIDERS -> Field.LIMITS.contains(field);
      case JOINT ->
          types.get(place.joint()) != JointType.FIXED
              || field != Field.AXIS && field != Field.DIRECTION;
      case TOOL ->
          field != Field.GRIP_TIME && field != Field.GRIP_REACH
              || arm.read(place, Field.GRIPPER).text().equals(ArmReader.YES);
      default -> true;
    };
  }

  private static List<Field> join(List<Field> first, List<Field> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
