package dev.armature.runtime.interpret;

import dev.armature.base.Diagnostic;
import dev.armature.base.Diagnostic.Severity;
import dev.armature.base.Location;
import dev.armature.lang.ast.Call;
import dev.armature.lang.eval.Evaluator;
import dev.armature.lang.source.Names;
import dev.armature.lang.source.SourceFile;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/**
 * A statement that is running, and the calls that led to it.
 *
 * @param node a statement, or the task itself
 * @param caller the {@code call} whose sequence this is in
 * @param variables those of the task or the call; null stands for the task's own
 */
public record Site(EObject node, @Nullable Site caller, @Nullable Evaluator variables) {
  private static final int MOST_CALLS_SHOWN = 3;

  public Site(EObject node, @Nullable Site caller) {
    this(node, caller, null);
  }

  /** How many calls led here. */
  public int depth() {
    return caller == null ? 0 : caller.depth() + 1;
  }

  public Diagnostic error(String code, String message) {
    return finding(Severity.ERROR, code, message);
  }

  public Diagnostic finding(Severity severity, String code, String message) {
    return explain(new Diagnostic(severity, code, message, location()));
  }

  public Location location() {
    return SourceFile.locate(node);
  }

  /** Adds the calls to a finding about this statement or a part of it. */
  Diagnostic explain(Diagnostic finding) {
    List<String> calls = new ArrayList<>();
    for (Site site = caller; site != null; site = site.caller) {
      if (calls.size() < MOST_CALLS_SHOWN || site.caller == null) {
        String sequence = Names.nameOf(((Call) site.node).getSequence().getTarget());
        calls.add("'" + sequence + "', called at " + site.location().brief());
      }
    }
    String message =
        finding.message() + (calls.isEmpty() ? "" : " (In " + String.join("; in ", calls) + ".)");
    return new Diagnostic(finding.severity(), finding.code(), message, finding.location());
  }
}
