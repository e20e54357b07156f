package dev.armature.debug;

import java.util.Map;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.model.LineBreakpoint;

/** Stops a task before each statement that begins on a line. The workspace keeps it. */
public final class StatementBreakpoint extends LineBreakpoint {
  /** The id of the debug model. */
  public static final String MODEL = "dev.armature.debug";

  private static final String MARKER = "dev.armature.debug.breakpoint";

  /** Makes and registers a breakpoint. Lines are counted from 1. */
  public static StatementBreakpoint add(IFile file, int line) throws CoreException {
    var breakpoint = new StatementBreakpoint();
    Map<String, Object> attributes =
        Map.of(
            ID,
            MODEL,
            ENABLED,
            true,
            PERSISTED,
            true,
            IMarker.LINE_NUMBER,
            line,
            IMarker.MESSAGE,
            "Breakpoint");
    breakpoint.run(
        breakpoint.getMarkerRule(file),
        monitor -> {
          breakpoint.setMarker(file.createMarker(MARKER, attributes));
          DebugPlugin.getDefault().getBreakpointManager().addBreakpoint(breakpoint);
        });
    return breakpoint;
  }

  @Override
  public String getModelIdentifier() {
    return MODEL;
  }
}
