package dev.armature.lang;

import dev.armature.base.Diagnostic;
import dev.armature.base.Location;
import dev.armature.lang.load.ArmResource;
import dev.armature.lang.load.LoadedProgram;
import java.util.List;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.diagnostics.Severity;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.CheckType;
import org.eclipse.xtext.validation.IResourceValidator;
import org.eclipse.xtext.validation.Issue;
import org.jspecify.annotations.Nullable;

/**
 * Gives Xtext's tools the diagnostics of a {@link ProgramAnalysis}, as the editor shows them.
 * Unlike Xtext's own resource validator, it checks the imported files too, and runs each step only
 * if the one before found no error.
 */
public final class ArmResourceValidator implements IResourceValidator {
  @Override
  public List<Issue> validate(Resource resource, CheckMode mode, @Nullable CancelIndicator cancel) {
    LoadedProgram program = ((ArmResource) resource).program().orElse(null);
    if (program == null || !mode.shouldCheck(CheckType.FAST)) {
      return List.of();
    }
    return ProgramAnalysis.of(program).diagnostics().stream()
        .flatMap(found -> program.shownInMainFile(found).stream())
        .distinct()
        .map(shown -> issue(resource, program, shown))
        .toList();
  }

  private static Issue issue(Resource resource, LoadedProgram program, Diagnostic diagnostic) {
    Location at = diagnostic.location();
    var issue = new Issue.IssueImpl();
    issue.setSeverity(Severity.valueOf(diagnostic.severity().name()));
    issue.setCode(diagnostic.code().id());
    issue.setMessage(diagnostic.message());
    issue.setType(CheckType.FAST);
    issue.setUriToProblem(resource.getURI());
    issue.setOffset(program.mainFile().map(file -> file.offsetOf(at)).orElse(0));
    issue.setLength(at.length());
    issue.setLineNumber(at.line());
    issue.setLineNumberEnd(at.line());
    issue.setColumn(at.column());
    issue.setColumnEnd(at.column() + at.length());
    return issue;
  }
}
