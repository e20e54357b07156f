package dev.armature.lang;

import dev.armature.lang.source.ArmScopeProvider;
import dev.armature.lang.syntax.ScanningParser;
import dev.armature.lang.syntax.StringValueConverter;
import dev.armature.lang.syntax.SyntaxErrorLocator;
import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.parser.IParser;
import org.eclipse.xtext.parser.antlr.ISyntaxErrorMessageProvider;
import org.eclipse.xtext.scoping.IScopeProvider;
import org.eclipse.xtext.serializer.ISerializer;
import org.eclipse.xtext.serializer.impl.Serializer;

/** Where the language departs from Xtext's defaults. */
public final class ArmRuntimeModule extends AbstractArmRuntimeModule {
  @Override
  public Class<? extends IParser> bindIParser() {
    return ScanningParser.class;
  }

  @Override
  public Class<? extends IValueConverterService> bindIValueConverterService() {
    return StringValueConverter.class;
  }

  public Class<? extends ISyntaxErrorMessageProvider> bindISyntaxErrorMessageProvider() {
    return SyntaxErrorLocator.class;
  }

  @Override
  public Class<? extends IScopeProvider> bindIScopeProvider() {
    return ArmScopeProvider.class;
  }

  /** Every Xtext resource needs a serializer. This one reads the grammar, so none is generated. */
  @Override
  public Class<? extends ISerializer> bindISerializer() {
    return Serializer.class;
  }
}
