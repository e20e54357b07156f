package dev.armature.lang;

import dev.armature.lang.source.NameScopes;
import dev.armature.lang.syntax.ErrorOffsets;
import dev.armature.lang.syntax.ScanningParser;
import dev.armature.lang.syntax.TextConverter;
import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.parser.IParser;
import org.eclipse.xtext.parser.antlr.ISyntaxErrorMessageProvider;
import org.eclipse.xtext.scoping.IScopeProvider;

/** Where the language departs from Xtext's defaults. */
public final class ArmRuntimeModule extends AbstractArmRuntimeModule {
  @Override
  public Class<? extends IParser> bindIParser() {
    return ScanningParser.class;
  }

  @Override
  public Class<? extends IValueConverterService> bindIValueConverterService() {
    return TextConverter.class;
  }

  public Class<? extends ISyntaxErrorMessageProvider> bindISyntaxErrorMessageProvider() {
    return ErrorOffsets.class;
  }

  @Override
  public Class<? extends IScopeProvider> bindIScopeProvider() {
    return NameScopes.class;
  }
}
