package dev.armature.lang.mapping;

import dev.armature.base.Spelling;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.lang.ast.Element;
import dev.armature.lang.eval.Given;
import dev.armature.lang.eval.JointValues;
import dev.armature.lang.source.Names;
import dev.armature.lang.source.SourceFile;
import dev.armature.model.ArmBuilder;
import dev.armature.model.DhRow;
import dev.armature.model.Geometry;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Joint;
import dev.armature.model.robot.JointType;
import dev.armature.model.robot.Link;
import dev.armature.model.robot.Mimic;
import dev.armature.model.robot.RobotFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Maps the rows of a {@code dh}, {@code screws} or {@code chain} block to an arm's joints. */
final class NotationMapper {
  private static final List<String> CONVENTIONS = List.of("standard", "modified");

  private final Definitions definitions;
  private final Element notation;
  private final ArmBuilder builder;
  private final Map<Joint, Given> followers = new LinkedHashMap<>();

  NotationMapper(Definitions definitions, Element notation, String armName) {
    this.definitions = definitions;
    this.notation = notation;
    builder = new ArmBuilder(armName);
  }

  Arm arm() {
    String convention = Names.nameOf(notation);
    if (notation.getKind().equals("dh") && !CONVENTIONS.contains(convention)) {
      throw SourceFile.error(
          notation,
          "unknown-choice",
          "After 'dh' comes the table's convention. "
              + Spelling.advice(convention, CONVENTIONS, ""));
    }
    List<Element> rows = notation.getChildren();
    Pose tip = Pose.IDENTITY;
    @Nullable Link base = null;
    for (Element row : rows) {
      if (row.getKind().equals("base")) {
        requireAt(row, rows.get(0), "first");
        base = new BodyMapper(definitions).link(row);
      } else if (row.getKind().equals("tip")) {
        requireAt(row, rows.get(rows.size() - 1), "last");
        tip = definitions.argumentsOf(row).coordinates();
      } else {
        add(row, definitions.argumentsOf(row));
      }
    }
    if (notation.getKind().equals("screws")
        && rows.stream().noneMatch(r -> r.getKind().equals("tip"))) {
      throw SourceFile.error(
          notation,
          "missing-argument",
          "Screws do not say where the arm ends. Add tip(...), its pose with every joint at zero.");
    }
    Arm arm = builder.build(tip);
    arm.setBase(base);
    followers.forEach((joint, given) -> joint.setMimic(mimic(arm, given)));
    return arm;
  }

  private void add(Element row, Given given) {
    Joint joint = joint(row, given);
    var dh =
        new DhRow(
            given.number("theta"), given.number("d"), given.number("a"), given.number("alpha"));
    switch (notation.getKind()) {
      case "chain" -> builder.origin(joint, given.pose("origin"));
      case "screws" -> builder.screw(joint, given.vector("through", Vector3.ZERO));
      default -> {
        if (notation.getName().equals("standard")) {
          builder.standardDh(joint, dh);
        } else {
          builder.modifiedDh(joint, dh);
        }
      }
    }
  }

  private Joint joint(Element row, Given given) {
    Joint joint = definitions.named(row, RobotFactory.eINSTANCE.createJoint());
    joint.setType(ArmMapper.typeOf(row));
    for (Element link : row.getChildren()) {
      requireAt(link, row.getChildren().get(0), "once");
      joint.setLink(new BodyMapper(definitions).link(link));
    }
    if (joint.getType() != JointType.FIXED) {
      Vector3 axis = given.vector("axis", Vector3.Z);
      joint.setAxis(Geometry.vector(ArmMapper.isReversed(given) ? axis.negated() : axis));
      ArmMapper.bound(joint, given, definitions);
    }
    if (given.has("follows")) {
      followers.put(joint, given);
    } else if (given.has("ratio") || given.has("offset")) {
      throw given.error(
          given.has("ratio") ? "ratio" : "offset",
          "bad-mimic",
          "'ratio' and 'offset' are for a joint that follows another. Add follows:, or, to shift"
              + " the joint's zero, use theta or origin.");
    }
    return joint;
  }

  private static Mimic mimic(Arm arm, Given given) {
    List<String> names = arm.getJoints().stream().map(Names::nameOf).toList();
    int leader =
        JointValues.indexOf(given.text("follows").orElseThrow(), names, given.source("follows"));
    Mimic mimic = RobotFactory.eINSTANCE.createMimic();
    mimic.setLeader(arm.getJoints().get(leader));
    mimic.setRatio(given.number("ratio", 1));
    mimic.setOffset(given.number("offset"));
    return mimic;
  }

  private static void requireAt(Element row, Element proper, String when) {
    if (row != proper) {
      throw SourceFile.error(
          row,
          "misplaced",
          "'" + row.getKind() + "' comes " + when + " in its block. Move or remove this one.");
    }
  }
}
