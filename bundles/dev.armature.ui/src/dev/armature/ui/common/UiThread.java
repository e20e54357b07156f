package dev.armature.ui.common;

import org.eclipse.swt.widgets.Display;

/** Hands work to the UI thread. */
public final class UiThread {
  private UiThread() {}

  /** The work is dropped if the workbench has ended, which a thread that holds an arm outlives. */
  public static void asyncExec(Display display, Runnable work) {
    synchronized (org.eclipse.swt.graphics.Device.class) { // which disposing a display takes too
      if (!display.isDisposed()) {
        display.asyncExec(work);
      }
    }
  }
}
