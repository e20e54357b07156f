package dev.armature.ui.debug;

import dev.armature.debug.StatementBreakpoint;
import dev.armature.ui.common.TextEditors;
import java.util.Set;
import org.eclipse.debug.ui.actions.IToggleBreakpointsTarget;
import org.eclipse.debug.ui.actions.IToggleBreakpointsTargetFactory;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.ui.IWorkbenchPart;

/** Offers Armature's breakpoints to its editor. */
public final class BreakpointToggleFactory implements IToggleBreakpointsTargetFactory {
  @Override
  public Set<String> getToggleTargets(IWorkbenchPart part, ISelection selection) {
    return TextEditors.PROGRAM.equals(part.getSite().getId())
        ? Set.of(StatementBreakpoint.MODEL)
        : Set.of();
  }

  @Override
  public String getDefaultToggleTarget(IWorkbenchPart part, ISelection selection) {
    return StatementBreakpoint.MODEL;
  }

  @Override
  public IToggleBreakpointsTarget createToggleTarget(String id) {
    return new BreakpointToggleTarget();
  }

  @Override
  public String getToggleTargetName(String id) {
    return "Armature breakpoints";
  }

  @Override
  public String getToggleTargetDescription(String id) {
    return "Stop a task before a statement";
  }
}
