package dev.armature.ui.app;

import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;

/** Makes check boxes for views. */
public final class CheckBoxes {
  private CheckBoxes() {}

  /** One whose text is shown as it stands, and whose tick can be seen in every theme. */
  public static Button create(Composite parent, String text) {
    var box = new Button(parent, SWT.CHECK);
    box.setText(LegacyActionTools.escapeMnemonics(text));
    if (SWT.getPlatform().equals("gtk")) {
      // The light theme would paint the box white, and GTK's tick is white.
      box.setData("org.eclipse.e4.ui.css.disabled", true);
    }
    return box;
  }
}
