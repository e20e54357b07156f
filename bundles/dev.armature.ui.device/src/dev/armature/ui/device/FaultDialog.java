package dev.armature.ui.device;

import dev.armature.ui.common.WorkbenchWindows;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Shell;

/** Tells the user why a real arm has stopped, where it cannot be missed. */
public final class FaultDialog {
  private FaultDialog() {}

  /** For the UI thread. The dialog blocks nothing, so that the plots can be studied beside it. */
  public static void show(String message) {
    Shell parent = WorkbenchWindows.dialogParent();
    String text = LegacyActionTools.escapeMnemonics(message);
    new MessageDialog(parent, "Device Fault", null, text, MessageDialog.ERROR, 0, "OK") {
      {
        setShellStyle(SWT.DIALOG_TRIM);
        setBlockOnOpen(false);
      }
    }.open();
  }
}
