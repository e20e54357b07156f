package dev.armature.ui.editor;

import dev.armature.ui.common.TextEditors;
import org.eclipse.core.expressions.PropertyTester;
import org.eclipse.ui.IEditorInput;
import org.jspecify.annotations.Nullable;

/** Lets plugin.xml ask whether an editor's input is a program, in the workspace or outside it. */
public final class EditorInputTester extends PropertyTester {
  @Override
  public boolean test(
      Object input, String property, Object[] arguments, @Nullable Object expected) {
    return TextEditors.isProgram(((IEditorInput) input).getName());
  }
}
