package dev.armature.ui.common;

import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.ui.PlatformUI;

/** Hands work to the UI thread. */
public final class UiThread {
  private UiThread() {}

  /** The work is dropped if the workbench has ended, which a thread that holds an arm outlives. */
  public static void asyncExec(Runnable work) {
    Display display = PlatformUI.getWorkbench().getDisplay();
    synchronized (org.eclipse.swt.graphics.Device.class) { // which disposing a display takes too
      if (!display.isDisposed()) {
        display.asyncExec(work);
      }
    }
  }

  /** The work is also dropped if a widget has been disposed by then. */
  public static void asyncExec(Widget owner, Runnable work) {
    asyncExec(
        () -> {
          if (!owner.isDisposed()) {
            work.run();
          }
        });
  }
}
