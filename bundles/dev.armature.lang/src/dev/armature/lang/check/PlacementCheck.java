package dev.armature.lang.check;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.InputException;
import dev.armature.lang.ast.Block;
import dev.armature.lang.ast.Jump;
import dev.armature.lang.ast.Parallel;
import dev.armature.lang.ast.Program;
import dev.armature.lang.ast.Statement;
import dev.armature.lang.ast.Task;
import dev.armature.lang.ast.Variable;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.StatementKind;
import dev.armature.lang.types.StatementKind.StatementPlace;
import dev.armature.lang.types.StatementKinds;
import org.eclipse.emf.ecore.EObject;

/** Checks that a statement stands where its declaration allows. Each method throws its error. */
final class PlacementCheck {
  private PlacementCheck() {}

  static void check(Statement statement) {
    if (statement instanceof Variable variable
        && variable.isMutable()
        && variable.eContainer() instanceof Program) {
      throw misplaced(
          variable, "A 'var' belongs inside a task or a sequence. Move it there, or use 'let'.");
    }
    StatementKind kind = StatementKinds.of(statement).orElse(null);
    if (kind != null && kind.place() == StatementPlace.LOOP && !inLoop(statement)) {
      throw misplaced(
          statement,
          "'" + kind.keyword() + "' belongs inside a loop. To leave a sequence, use 'return'.");
    }
    if (kind != null && kind.place() == StatementPlace.TASK_START && !beginsTask(statement)) {
      throw misplaced(
          statement,
          "'"
              + kind.keyword()
              + "' says where a task begins, so it comes first in the task. To go somewhere later,"
              + " use 'move'.");
    }
  }

  /** A {@code parallel} holds only branches, and no jump leaves a branch. */
  static void checkInParallel(Statement statement) {
    if (statement.eContainer().eContainer() instanceof Parallel
        && StatementKinds.of(statement)
            .filter(kind -> kind.place() == StatementPlace.BLOCK_OR_PARALLEL)
            .isEmpty()) {
      throw misplaced(
          statement,
          "'parallel' holds only branches, one for each arm. Put this inside one: on Arm { ... }");
    }
    if (statement instanceof Jump jump && leavesBranch(jump)) {
      throw misplaced(
          jump,
          "'"
              + jump.getKind()
              + "' cannot leave a branch of 'parallel'. Use 'if' to skip the rest of the branch.");
    }
  }

  private static boolean beginsTask(Statement statement) {
    var block = (Block) statement.eContainer();
    return block.eContainer() instanceof Task
        && block.getStatements().stream()
            .takeWhile(other -> other != statement)
            .allMatch(Variable.class::isInstance);
  }

  private static boolean leavesBranch(Jump jump) {
    for (EObject up = jump; up != null; up = up.eContainer()) {
      boolean loop = isLoop(up);
      if (up instanceof Parallel || loop && !jump.getKind().equals("return")) {
        return !loop;
      }
    }
    return false;
  }

  private static boolean inLoop(EObject node) {
    return node != null && (isLoop(node) || inLoop(node.eContainer()));
  }

  private static boolean isLoop(EObject node) {
    return StatementKinds.of(node).filter(StatementKind::isLoop).isPresent();
  }

  private static InputException misplaced(Statement statement, String message) {
    return SourceFile.error(statement, DiagnosticCode.MISPLACED, message);
  }
}
