package dev.armature.lang.ide.fix;

import dev.armature.base.InputException;
import dev.armature.base.RefusedException;
import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointKind;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.lang.ast.Element;
import dev.armature.lang.ast.Import;
import dev.armature.lang.edit.ElementRewriter;
import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.TaskContextFinder;
import dev.armature.lang.ide.text.SourceEdit;
import dev.armature.lang.ide.text.SourceRange;
import dev.armature.lang.source.ArgumentLookup;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.source.SymbolTable;
import dev.armature.lang.syntax.TokenSpelling;
import dev.armature.model.CompiledArm;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.RobotModel;
import dev.armature.motion.AssumedLimits;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/**
 * Writes an arm's assumed limits into its declaration, in whichever file that is. An imported arm
 * has none, so its import gets another name, and an arm of the old name is derived from it.
 */
final class AssumedLimitsFix {
  private AssumedLimitsFix() {}

  /** A fix for each arm of the statement at an offset that lacks limits. */
  static List<QuickFix> at(ProgramText program, int offset) {
    ProgramAnalysis analysis = program.analysis();
    List<QuickFix> fixes = new ArrayList<>();
    for (EObject declaration :
        program.nodeAt(offset).map(new TaskContextFinder(analysis)::armsOf).orElse(List.of())) {
      String name = SymbolTable.nameOf(declaration);
      Arm arm =
          analysis.declared(Arm.class).stream()
              .filter(each -> name.equals(each.getName()))
              .findFirst()
              .orElse(null);
      EObject place =
          declaration instanceof Arm imported ? renameableImport(analysis, imported) : declaration;
      if (arm != null
          && place != null
          && AssumedLimits.describe(name, CompiledArm.of(arm).flangeChain()).isPresent()) {
        fixes.add(
            new QuickFix(
                "Write the assumed limits of " + name + " down",
                SourceFile.of(place).path(),
                () -> edits(program, place, arm)));
      }
    }
    return fixes;
  }

  /** There is none if the import brings several arms, or a device that would keep the old arm. */
  private static @Nullable Import renameableImport(ProgramAnalysis analysis, Arm arm) {
    var model = (RobotModel) arm.eContainer();
    return model.getArms().size() > 1 || !model.getDevices().isEmpty()
        ? null
        : analysis.importOf(arm).orElse(null);
  }

  private static List<SourceEdit> edits(ProgramText program, EObject place, Arm arm) {
    Path path = SourceFile.of(place).path();
    String text = program.sources().text(path);
    SourceRange range = ProgramText.rangeOf(place);
    List<SourceEdit> edits = new ArrayList<>();
    try {
      ElementRewriter rewriter;
      if (place instanceof Import declaration) {
        String alias = "Imported" + arm.getName();
        while (text.contains(alias)) {
          alias += "_";
        }
        edits.add(
            declaration.getName() == null
                ? SourceEdit.insert(range.end(), " as " + alias)
                : new SourceEdit(range.end() - arm.getName().length(), range.end(), alias));
        rewriter = ElementRewriter.declaring(path, text, "arm", arm.getName(), "from: " + alias);
      } else {
        rewriter = new ElementRewriter(path, text, range.offset());
      }
      boolean derived =
          !(place instanceof Element element)
              || ArgumentLookup.labelled(element.getArguments(), "from").isPresent();
      for (JointKind kind : JointKind.values()) {
        write(rewriter, arm, kind, derived);
      }
      edits.add(SourceEdit.between(text, rewriter.text()));
      return edits;
    } catch (RefusedException | InputException halfTyped) {
      return List.of();
    }
  }

  /**
   * In a derived arm {@code limits} replaces every joint's own, so it will do only if none has one.
   * A joint whose name a program cannot write then keeps its assumed limit, and its warning.
   */
  private static void write(ElementRewriter rewriter, Arm arm, JointKind kind, boolean derived) {
    List<Joint> joints =
        CompiledArm.of(arm).flangeChain().joints().stream()
            .filter(joint -> joint.kind() == kind)
            .toList();
    List<String> shared = new ArrayList<>();
    for (String label : List.of("speed", "accel")) {
      Function<Joint, Optional<String>> assumed =
          label.equals("speed") ? AssumedLimits::speed : AssumedLimits::acceleration;
      List<Joint> lacking =
          joints.stream().filter(joint -> assumed.apply(joint).isPresent()).toList();
      if (derived && lacking.size() < joints.size()) {
        lacking.stream()
            .filter(joint -> TokenSpelling.isName(joint.name()))
            .forEach(
                joint ->
                    rewriter.setOnChild(
                        kind == JointKind.REVOLUTE ? "joint" : "slider",
                        joint.name(),
                        label,
                        assumed.apply(joint).orElseThrow()));
      } else if (!lacking.isEmpty()) {
        shared.add(label + ": " + assumed.apply(lacking.get(0)).orElseThrow());
      }
    }
    if (!shared.isEmpty()) {
      rewriter.addChild("limits(" + String.join(", ", shared) + ")");
    }
  }
}
