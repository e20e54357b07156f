package dev.armature.formats.table;

import dev.armature.base.Diagnostic;
import dev.armature.base.InputException;
import dev.armature.base.UserFiles;
import dev.armature.kinematics.MotionLimits;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Range;
import dev.armature.kinematics.Vector3;
import dev.armature.model.ArmBuilder;
import dev.armature.model.DhRow;
import dev.armature.model.ModelGeometry;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Joint;
import dev.armature.model.robot.JointType;
import dev.armature.model.robot.RobotFactory;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Denavit–Hartenberg table, from a spreadsheet, a paper or a data sheet. */
public record DhTable(DhConvention convention, List<DhTableRow> rows, List<Diagnostic> warnings) {
  public static final int MAX_MEGABYTES = 1;

  /** The order of a row's four motions; see {@link ArmBuilder}. */
  public enum DhConvention {
    STANDARD,
    MODIFIED
  }

  /**
   * One row, in SI units.
   *
   * @param name null only for a fixed row
   * @param reversed whether the joint's value is subtracted, as in {@code 90 - q}
   * @param line where it was written
   */
  public record DhTableRow(
      @Nullable String name,
      JointType type,
      DhRow parameters,
      boolean reversed,
      Range range,
      MotionLimits limits,
      int line) {}

  public DhTable {
    rows = List.copyOf(rows);
    warnings = List.copyOf(warnings);
  }

  /**
   * Reads a file. The arm of the result keeps the model's rules.
   *
   * @throws InputException at the first error, or where a unit or the convention is not given
   */
  public static DhTable read(Path file, DhOptions options) {
    return parse(UserFiles.readText(file, MAX_MEGABYTES).content(), file, options);
  }

  /**
   * The same for pasted text.
   *
   * @param source stands for the file in diagnostics
   */
  public static DhTable parse(String text, Path source, DhOptions options) {
    return new DhReader(source, text, options).read();
  }

  /** A new arm, with one joint for each row. */
  public Arm toArm(String name) {
    var builder = new ArmBuilder(name);
    for (DhTableRow row : rows) {
      if (convention == DhConvention.STANDARD) {
        builder.standardDh(joint(row), row.parameters());
      } else {
        builder.modifiedDh(joint(row), row.parameters());
      }
    }
    return builder.build(Pose.IDENTITY);
  }

  private static Joint joint(DhTableRow row) {
    Joint joint = RobotFactory.eINSTANCE.createJoint();
    joint.setName(row.name());
    joint.setType(row.type());
    if (row.reversed()) {
      joint.setAxis(ModelGeometry.vector(Vector3.Z.negated()));
    }
    if (!row.range().equals(Range.UNBOUNDED)) {
      joint.setRange(ModelGeometry.interval(row.range().lower(), row.range().upper()));
    }
    joint.setLimits(ModelGeometry.limits(row.limits()));
    return joint;
  }
}
