package dev.armature.lang.edit.starter;

import dev.armature.base.Diagnostic;
import dev.armature.base.DiagnosticCode;
import dev.armature.base.InputException;
import dev.armature.base.Location;
import dev.armature.formats.table.DhTable;
import dev.armature.kinematics.MotionLimits;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.lang.syntax.TokenSpelling;
import dev.armature.lang.write.ArmSourceWriter;
import dev.armature.model.CompiledArm;
import dev.armature.model.mesh.MeshFormat;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Joint;
import dev.armature.model.robot.JointType;
import dev.armature.model.robot.Limits;
import dev.armature.model.robot.Mesh;
import dev.armature.model.robot.RobotFactory;
import java.io.File;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;

/**
 * A new {@code .arm} file, before anything is written.
 *
 * @param copies the meshes that go with it: where each will be, and where it is now
 * @param arm what it declares, with its meshes where they are now
 */
public record NewArmFile(String text, Map<Path, Path> copies, List<String> warnings, Arm arm) {
  private static final String GUESSED_LIMITS_COMMENT =
      "// Limits that the source does not give are guesses. Enter the real ones before you move"
          + " hardware.\n";

  /**
   * What the user asks for.
   *
   * @param file where the text will be
   * @param name the arm's, which must be one that the language allows
   * @param limits whether to add the speed and acceleration limits that the source lacks
   * @param task whether to add a task that moves the arm
   */
  public record NewArmRequest(
      Path file, String name, boolean limits, boolean task, BooleanSupplier cancelled) {
    public NewArmRequest {
      if (!TokenSpelling.isName(name)) {
        throw new InputException(
            DiagnosticCode.BAD_VALUE,
            "'" + name + "' cannot be an arm's name. Use a letter, then letters, digits or _.",
            Location.of(file));
      }
    }
  }

  /** A name that the language allows, made from a file's. */
  public static String nameFor(String fileName) {
    String word =
        Normalizer.normalize(fileName, Normalizer.Form.NFC)
            .replaceFirst("(?<=.)\\..*", "")
            .replaceAll("[^\\p{L}\\p{Nd}_]+", "_");
    return TokenSpelling.isName(word) ? word : "Arm" + word;
  }

  /** Makes the file from the text of a declaration. */
  public static NewArmFile of(String declaration, NewArmRequest request) {
    return finish(declaration, declaration, Map.of(), List.of(), request);
  }

  /** Makes the file from a DH table. */
  public static NewArmFile of(DhTable table, NewArmRequest request) {
    List<DhTable.DhTableRow> rows =
        table.rows().stream().map(row -> request.limits() ? withLimits(row) : row).toList();
    String text =
        (rows.equals(table.rows()) ? "" : GUESSED_LIMITS_COMMENT)
            + ArmSourceWriter.of(request.name(), new DhTable(table.convention(), rows, List.of()));
    return finish(text, text, Map.of(), table.warnings(), request);
  }

  /**
   * Makes the file from an imported arm, whose meshes are to be copied to a folder beside the new
   * file.
   */
  public static NewArmFile of(Arm imported, List<Diagnostic> warnings, NewArmRequest request) {
    Arm arm = EcoreUtil.copy(imported);
    arm.setName(request.name());
    String head = request.limits() && addLimits(arm) ? GUESSED_LIMITS_COMMENT : "";
    String inPlace = head + ArmSourceWriter.of(arm, request.file());
    Map<Path, Path> copies = relocateMeshes(arm, request.file());
    return finish(
        head + ArmSourceWriter.of(arm, request.file()), inPlace, copies, warnings, request);
  }

  /** The checks read {@code inPlace}, in which the meshes are where they are now. */
  private static NewArmFile finish(
      String text,
      String inPlace,
      Map<Path, Path> copies,
      List<Diagnostic> given,
      NewArmRequest request) {
    ProgramAnalysis analysis = ProgramAnalysis.of(request.file(), any -> Optional.of(inPlace));
    for (Diagnostic problem : analysis.diagnostics()) {
      if (problem.isError()) {
        throw new InputException(problem);
      }
    }
    Arm arm = analysis.model().getArms().get(0);
    List<String> warnings = new ArrayList<>();
    for (Diagnostic warning : given) {
      Location where = warning.location();
      warnings.add((where.line() > 1 ? where.fileAndLine() + ": " : "") + warning.message());
    }
    String task = "";
    if (addLimits(EcoreUtil.copy(arm))) {
      warnings.add(
          "Some joints lack a speed or an acceleration limit, so motions assume low ones."
              + " The file gets no task.");
    } else if (request.task()) {
      StarterTask starter = StarterTask.of(arm, inPlace, request.file(), request.cancelled());
      starter.diagnostics().forEach(found -> warnings.add("In the task: " + found.message()));
      task = starter.text();
    }
    return new NewArmFile(text + task, copies, List.copyOf(warnings), arm);
  }

  private static DhTable.DhTableRow withLimits(DhTable.DhTableRow row) {
    if (row.type() == JointType.FIXED) {
      return row;
    }
    MotionLimits own = row.limits();
    MotionLimits guess = StarterTask.limitsFor(row.type());
    var limits =
        new MotionLimits(
            Double.isFinite(own.speed()) ? own.speed() : guess.speed(),
            Double.isFinite(own.acceleration()) ? own.acceleration() : guess.acceleration(),
            own.jerk());
    return new DhTable.DhTableRow(
        row.name(), row.type(), row.parameters(), row.reversed(), row.range(), limits, row.line());
  }

  /** Fills in the missing limits, and says whether there were any. */
  private static boolean addLimits(Arm arm) {
    boolean added = false;
    for (Joint joint : CompiledArm.drivenJoints(arm)) {
      if (joint.getLimits() == null) {
        joint.setLimits(RobotFactory.eINSTANCE.createLimits());
      }
      Limits limits = joint.getLimits();
      MotionLimits guess = StarterTask.limitsFor(joint.getType());
      added |= limits.getSpeed() == null || limits.getAcceleration() == null;
      limits.setSpeed(Optional.ofNullable(limits.getSpeed()).orElse(guess.speed()));
      limits.setAcceleration(
          Optional.ofNullable(limits.getAcceleration()).orElse(guess.acceleration()));
    }
    return added;
  }

  /** Meshes keep their paths below the folder that they all share, so that no two collide. */
  private static Map<Path, Path> relocateMeshes(Arm arm, Path file) {
    List<Mesh> found =
        EcoreUtil2.getAllContentsOfType(arm, Mesh.class).stream()
            .filter(mesh -> new File(mesh.getFile()).isFile())
            .toList();
    Map<Path, Path> copies = new LinkedHashMap<>();
    Path folder = file.resolveSibling("meshes").resolve(arm.getName());
    List<Path> sources = found.stream().map(mesh -> Path.of(mesh.getFile())).toList();
    for (int i = 0; i < found.size(); i++) {
      Path source = sources.get(i);
      Path shared = source.getParent();
      while (shared.getParent() != null && !holdsAll(shared, sources)) {
        shared = shared.getParent();
      }
      Path target = folder.resolve(shared.relativize(source));
      copies.put(target, source);
      for (Path other : MeshFormat.companionFiles(source)) {
        copies.put(target.resolveSibling(other), source.resolveSibling(other));
      }
      found.get(i).setFile(target.toString());
    }
    return copies;
  }

  private static boolean holdsAll(Path folder, List<Path> files) {
    return files.stream().allMatch(file -> file.startsWith(folder));
  }
}
