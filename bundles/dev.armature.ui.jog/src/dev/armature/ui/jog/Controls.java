package dev.armature.ui.jog;

import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Control;

/** What the parts of the view need of the whole. */
@FunctionalInterface
interface Controls {
  /** Something that the user asked for. */
  @FunctionalInterface
  interface Request {
    void run() throws Refused;
  }

  /** A request with a value, in SI units. */
  @FunctionalInterface
  interface Setting {
    void set(double value) throws Refused;
  }

  /** Runs a request, and shows why if it is refused. */
  void attempt(Request request);

  static int widthOf(String sample, Control control) {
    var gc = new GC(control);
    int width = gc.textExtent(sample).x;
    gc.dispose();
    return width;
  }

  /** Shows or hides a control of a grid, and says whether that changed anything. */
  static boolean reveal(Control control, boolean shown) {
    if (control.getLayoutData() == null) {
      control.setLayoutData(new GridData());
    }
    var data = (GridData) control.getLayoutData();
    boolean changed = data.exclude == shown;
    if (changed) {
      data.exclude = !shown;
      control.setVisible(shown);
    }
    return changed;
  }
}
