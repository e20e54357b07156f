package dev.armature.ui.stop;

import dev.armature.runtime.control.RunControls;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.jspecify.annotations.Nullable;

/** The stop, as a command for menus and for keys of the user's own. */
public final class StopHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    RunControls.stopAll();
    return null;
  }
}
