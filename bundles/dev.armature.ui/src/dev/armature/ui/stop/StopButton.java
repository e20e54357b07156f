package dev.armature.ui.stop;

import dev.armature.runtime.control.RunControls;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;

/** The red button. It is painted, since no platform and no theme may make it less conspicuous. */
public final class StopButton extends Canvas {
  private static final Color RED = new Color(0xd3, 0x1f, 0x1f);
  private static final Color PRESSED = new Color(0x8e, 0x10, 0x10);
  private static final Color WHITE = new Color(0xff, 0xff, 0xff);
  private static final String TEXT = "STOP";
  private static final String TIP =
      "Hold every arm at once, and end what runs (F12 or Pause; Esc while a real arm may move)."
          + " It is no substitute for a power switch within reach.";
  private static final int ROUNDING = 8;

  private boolean down;

  private StopButton(Composite parent) {
    super(parent, SWT.DOUBLE_BUFFERED | SWT.NO_FOCUS);
    setToolTipText(TIP);
    getAccessible().addAccessibleListener(AccessibleListener.getNameAdapter(e -> e.result = TEXT));
    addListener(SWT.Paint, event -> paint(event.gc));
    // It acts as the mouse goes down, with any button: a hurried hand may slide off before it
    // lifts.
    addListener(SWT.MouseDown, event -> RunControls.stopAll());
    addListener(SWT.MouseDown, event -> press(true));
    addListener(SWT.MouseUp, event -> press(false));
    addListener(SWT.MenuDetect, event -> event.doit = false);
  }

  public static StopButton addTo(Composite parent) {
    return new StopButton(parent);
  }

  @Override
  public Point computeSize(int widthHint, int heightHint, boolean changed) {
    return new Point(130, 34);
  }

  private void press(boolean pressed) {
    down = pressed;
    redraw();
  }

  private void paint(GC gc) {
    Point size = getSize();
    gc.setAntialias(SWT.ON);
    gc.setBackground(down ? PRESSED : RED);
    gc.fillRoundRectangle(0, 0, size.x, size.y, ROUNDING, ROUNDING);
    gc.setFont(JFaceResources.getHeaderFont());
    gc.setForeground(WHITE);
    Point text = gc.stringExtent(TEXT);
    gc.drawString(TEXT, (size.x - text.x) / 2, (size.y - text.y) / 2, true);
  }
}
