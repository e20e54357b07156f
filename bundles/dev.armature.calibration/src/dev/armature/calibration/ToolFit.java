package dev.armature.calibration;

import dev.armature.base.DisplayFormat;
import dev.armature.base.RefusedException;
import dev.armature.base.Unit;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Rotation;
import dev.armature.kinematics.Vector3;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.lang.edit.ElementRewriter;
import dev.armature.lang.source.SourceFile;
import dev.armature.model.ModelGeometry;
import dev.armature.model.robot.Tool;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The tool centre point, fitted to poses of the flange in which it touches one fixed point (pivot
 * calibration). Each touch says {@code R t + x = p}. Subtracting their mean removes the unknown
 * point p, and leaves a linear least-squares problem for t, whose singular values tell how well
 * each direction is determined.
 *
 * @param centre in the flange's frame
 * @param point what was touched, in the base's frame
 * @param errors how far from that point each touch puts the centre
 * @param uncertainty the standard deviation of the centre in its worst direction
 */
public record ToolFit(Vector3 centre, Vector3 point, List<Double> errors, double uncertainty) {
  public static final int MIN_TOUCHES = 4;

  /**
   * Every direction in the flange must vary by this angle (root mean square) among the touches.
   * Below it, four touches would magnify their errors more than five times.
   */
  private static final double MIN_SPREAD = Math.toRadians(6);

  /** Takes the flange's pose at each touch. */
  public static ToolFit of(List<Pose> flanges) throws RefusedException {
    int count = flanges.size();
    if (count < MIN_TOUCHES) {
      throw new RefusedException(
          "Touch the point from "
              + DisplayFormat.pluralize(MIN_TOUCHES - count, "more direction")
              + ".");
    }
    var rotations = new DMatrixRMaj(3 * count, 3);
    var translations = new DMatrixRMaj(3 * count, 1);
    List<Vector3> axes = List.of(Vector3.X, Vector3.Y, Vector3.Z);
    for (int column = 0; column < 3; column++) {
      Vector3 axis = axes.get(column);
      centred(flanges, pose -> pose.rotation().apply(axis), rotations, column);
    }
    centred(flanges, pose -> pose.position().negated(), translations, 0);
    double minSingularValue = requireSpread(rotations, count);
    var solution = new DMatrixRMaj(3, 1);
    CommonOps_DDRM.solve(rotations, translations, solution);
    var centre = new Vector3(solution.get(0), solution.get(1), solution.get(2));
    Vector3 point = mean(flanges, pose -> pose.apply(centre));
    List<Double> errors =
        flanges.stream().map(pose -> pose.apply(centre).distanceTo(point)).toList();
    return new ToolFit(
        centre,
        point,
        errors,
        Math.sqrt(sumOfSquares(errors) / (3 * count - 6)) / minSingularValue);
  }

  /** The root mean square of the errors. */
  public double residual() {
    return Math.sqrt(sumOfSquares(errors) / errors.size());
  }

  /**
   * The change that puts the centre into a tool's {@code at}, and keeps the way that it is turned.
   */
  public TextChangePreview writeTo(ProgramAnalysis analysis, Tool tool) throws RefusedException {
    ElementRewriter rewriter = TextChangePreview.rewriterOf(analysis, tool);
    if (rewriter.isCall("at", Set.of("pose", "point"))) {
      coordinates().forEach((label, value) -> rewriter.setInCall("at", label, value));
    } else {
      rewriter.set("at", pose(ModelGeometry.pose(tool.getCenter()).rotation()));
    }
    return TextChangePreview.checked(analysis, rewriter);
  }

  /** The change that declares a new tool with this centre. */
  public TextChangePreview declare(ProgramAnalysis analysis, String name) throws RefusedException {
    SourceFile file = analysis.mainFile();
    String at = "at: " + pose(Rotation.IDENTITY);
    return TextChangePreview.checked(
        analysis, ElementRewriter.declaring(file.path(), file.text(), "tool", name, at));
  }

  private Map<String, @Nullable String> coordinates() {
    Map<String, @Nullable String> given = new LinkedHashMap<>();
    given.put("x", unlessZero(centre.x(), Unit.MILLIMETRE));
    given.put("y", unlessZero(centre.y(), Unit.MILLIMETRE));
    given.put("z", unlessZero(centre.z(), Unit.MILLIMETRE));
    return given;
  }

  private String pose(Rotation rotation) {
    Map<String, @Nullable String> given = coordinates();
    Vector3 angles = rotation.rollPitchYaw();
    given.put("roll", unlessZero(angles.x(), Unit.DEGREE));
    given.put("pitch", unlessZero(angles.y(), Unit.DEGREE));
    given.put("yaw", unlessZero(angles.z(), Unit.DEGREE));
    return given.entrySet().stream()
        .filter(entry -> entry.getValue() != null)
        .map(entry -> entry.getKey() + ": " + entry.getValue())
        .collect(Collectors.joining(", ", "pose(", ")"));
  }

  private static @Nullable String unlessZero(double value, Unit unit) {
    String number = DisplayFormat.fixed(unit.fromSi(value), 3);
    return number.equals("0") ? null : number + " " + unit.symbol();
  }

  /** Returns the smallest singular value. */
  private static double requireSpread(DMatrixRMaj rotations, int count) throws RefusedException {
    double[] values = SingularOps_DDRM.singularValues(rotations.copy());
    Arrays.sort(values);
    if (values[2] / Math.sqrt(count) < MIN_SPREAD) {
      throw new RefusedException(
          "The tool points almost the same way in every touch, so its length cannot be told. Tilt"
              + " it by 30 deg or more between touches.");
    }
    if (values[0] / Math.sqrt(count) < MIN_SPREAD) {
      throw new RefusedException(
          "The touches differ by little but turns about one axis, so the centre could be anywhere"
              + " along it. Add one with the tool tilted across that axis by 30 deg or more. If the"
              + " arm cannot do that, measure the tool.");
    }
    return values[0];
  }

  /** Fills a column with a vector for each touch, less their mean. */
  private static void centred(
      List<Pose> poses, Function<Pose, Vector3> part, DMatrixRMaj matrix, int column) {
    Vector3 mean = mean(poses, part);
    for (int i = 0; i < poses.size(); i++) {
      Vector3 own = part.apply(poses.get(i)).minus(mean);
      matrix.set(3 * i, column, own.x());
      matrix.set(3 * i + 1, column, own.y());
      matrix.set(3 * i + 2, column, own.z());
    }
  }

  private static Vector3 mean(List<Pose> poses, Function<Pose, Vector3> part) {
    return poses.stream().map(part).reduce(Vector3.ZERO, Vector3::plus).times(1.0 / poses.size());
  }

  private static double sumOfSquares(List<Double> values) {
    return values.stream().mapToDouble(value -> value * value).sum();
  }
}
