package dev.armature.lang.check;

import dev.armature.base.DiagnosticCode;
import dev.armature.lang.ast.Jump;
import dev.armature.lang.ast.On;
import dev.armature.lang.ast.Parallel;
import dev.armature.lang.ast.Statement;
import dev.armature.lang.source.SourceFile;
import org.eclipse.emf.ecore.EObject;

/** Checks the shape of {@code parallel} blocks. It throws what it finds. */
final class BranchCheck {
  private BranchCheck() {}

  static void check(Statement statement) {
    if (statement.eContainer().eContainer() instanceof Parallel && !(statement instanceof On)) {
      throw SourceFile.error(
          statement,
          DiagnosticCode.MISPLACED,
          "'parallel' holds only branches, one for each arm. Put this inside one: on Arm { ... }");
    }
    if (statement instanceof Jump jump && leavesBranch(jump)) {
      throw SourceFile.error(
          jump,
          DiagnosticCode.MISPLACED,
          "'"
              + jump.getKind()
              + "' cannot leave a branch of 'parallel'. Use 'if' to skip the rest of the branch.");
    }
  }

  private static boolean leavesBranch(Jump jump) {
    for (EObject up = jump; up != null; up = up.eContainer()) {
      boolean loop = StatementCheck.isLoop(up);
      if (up instanceof Parallel || loop && !jump.getKind().equals("return")) {
        return !loop;
      }
    }
    return false;
  }
}
