package dev.armature.model;

import java.util.List;
import java.util.Map;
import org.eclipse.emf.common.util.BasicDiagnostic;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.common.util.DiagnosticChain;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EObjectValidator;
import org.jspecify.annotations.Nullable;

/**
 * Runs the rules of {@link ModelCheck} for EMF's {@code Diagnostician}. The data of each diagnostic
 * are the object that breaks the rule, and then the {@link dev.armature.base.DiagnosticCode}.
 */
final class ModelValidator extends EObjectValidator {
  private static final String SOURCE = "dev.armature.model";

  @Override
  public boolean validate(
      EClass type,
      EObject object,
      @Nullable DiagnosticChain diagnostics,
      @Nullable Map<Object, Object> context) {
    List<ModelCheck.ModelProblem> problems = ModelCheck.ofOneObject(object);
    if (diagnostics != null) {
      for (ModelCheck.ModelProblem problem : problems) {
        Object[] data = {problem.object(), problem.code()};
        diagnostics.add(new BasicDiagnostic(Diagnostic.ERROR, SOURCE, 0, problem.message(), data));
      }
    }
    // EMF's own constraints would report a missing feature a second time.
    return problems.isEmpty() && validate_EveryDefaultConstraint(object, diagnostics, context);
  }
}
