package dev.armature.ui.common;

import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;

/** Finds the window that the user works in. */
public final class WorkbenchWindows {
  private WorkbenchWindows() {}

  /** The active one or, while a dialog or another program has the focus, the first. */
  public static IWorkbenchWindow current() {
    IWorkbenchWindow active = PlatformUI.getWorkbench().getActiveWorkbenchWindow();
    return active != null ? active : PlatformUI.getWorkbench().getWorkbenchWindows()[0];
  }

  /** What a new dialog must belong to, so that it is not hidden behind another. */
  public static Shell dialogParent() {
    return PlatformUI.getWorkbench().getModalDialogShellProvider().getShell();
  }
}
