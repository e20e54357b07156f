package dev.armature.lang.source;

import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.naming.QualifiedName;
import org.eclipse.xtext.resource.EObjectDescription;
import org.eclipse.xtext.resource.IEObjectDescription;
import org.eclipse.xtext.scoping.IScope;
import org.eclipse.xtext.scoping.IScopeProvider;
import org.eclipse.xtext.scoping.impl.AbstractScope;
import org.jspecify.annotations.Nullable;

/** Lets Xtext link by {@link SymbolTable}. */
public final class ArmScopeProvider implements IScopeProvider {
  @Override
  public IScope getScope(EObject context, EReference reference) {
    SymbolTable symbols = SourceFile.of(context).symbols();
    return new AbstractScope(IScope.NULLSCOPE, false) {
      @Override
      protected Iterable<IEObjectDescription> getAllLocalElements() {
        return symbols.visible(context).entrySet().stream()
            .map(entry -> EObjectDescription.create(entry.getKey(), entry.getValue()))
            .toList();
      }

      @Override
      protected @Nullable IEObjectDescription getSingleLocalElementByName(QualifiedName name) {
        return symbols
            .find(context, name.toString())
            .map(target -> EObjectDescription.create(name, target))
            .orElse(null);
      }
    };
  }
}
