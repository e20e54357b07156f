package dev.armature.ui.camera;

import dev.armature.base.DisplayFormat;
import dev.armature.runtime.sensing.PictureBroadcaster;
import dev.armature.runtime.sensor.Picture;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.eclipse.swt.SWT;
import org.eclipse.swt.SWTException;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;

/** Draws pictures side by side, with their boxes. Those that come too quickly are dropped. */
final class CameraCanvas implements PictureBroadcaster.PictureListener {
  static final Color TARGET_BOX = new Color(0xf0, 0x7f, 0x1a);

  private static final Color OTHER_BOX = new Color(0xff, 0xff, 0xff);
  private static final Color DARK = new Color(0x20, 0x24, 0x2a);
  private static final PaletteData RGB = new PaletteData(0xff0000, 0xff00, 0xff);
  private static final String EMPTY_MESSAGE = "Run a task that reads a camera.";
  private static final int MARGIN = 4;

  /** A sensor that has shown nothing for this long makes room for those that do. */
  private static final long STALE_NANOS = TimeUnit.SECONDS.toNanos(5);

  private record ShownPicture(Picture picture, long nanos) {}

  private final Canvas canvas;
  private final Display display;
  private final Map<String, ShownPicture> newest = new TreeMap<>();
  private boolean redrawPending;

  CameraCanvas(Composite parent) {
    display = parent.getDisplay();
    canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED);
    canvas.addListener(SWT.Paint, event -> paint(event.gc, canvas.getClientArea()));
  }

  Control control() {
    return canvas;
  }

  @Override
  public void shown(String sensor, Picture picture) {
    synchronized (newest) {
      long now = System.nanoTime();
      newest.values().removeIf(shown -> now - shown.nanos() > STALE_NANOS);
      newest.put(sensor, new ShownPicture(picture, now));
      if (redrawPending) {
        return;
      }
      redrawPending = true;
    }
    try {
      display.asyncExec(this::redraw);
    } catch (SWTException e) {
      // The workbench has closed while the sensor was still running.
    }
  }

  private void redraw() {
    synchronized (newest) {
      redrawPending = false;
    }
    if (!canvas.isDisposed()) {
      canvas.redraw();
    }
  }

  void paint(GC gc, Rectangle area) {
    Map<String, ShownPicture> all;
    synchronized (newest) {
      all = new TreeMap<>(newest);
    }
    if (all.isEmpty()) {
      Point size = gc.textExtent(EMPTY_MESSAGE);
      gc.drawText(
          EMPTY_MESSAGE,
          Math.max(MARGIN, (area.width - size.x) / 2),
          (area.height - size.y) / 2,
          true);
      return;
    }
    int width = area.width / all.size();
    int left = 0;
    for (Map.Entry<String, ShownPicture> entry : all.entrySet()) {
      var bounds =
          new Rectangle(left + MARGIN, MARGIN, width - 2 * MARGIN, area.height - 2 * MARGIN);
      if (!bounds.isEmpty()) {
        paint(gc, bounds, entry.getKey(), entry.getValue().picture());
      }
      left += width;
    }
  }

  private void paint(GC gc, Rectangle bounds, String sensor, Picture picture) {
    double scale =
        Math.min(
            (double) bounds.width / picture.width(), (double) bounds.height / picture.height());
    int width = round(picture.width() * scale);
    int height = round(picture.height() * scale);
    int left = bounds.x + (bounds.width - width) / 2;
    int top = bounds.y + (bounds.height - height) / 2;
    var image =
        new Image(
            display, new ImageData(picture.width(), picture.height(), 24, RGB, 1, picture.rgb()));
    try {
      gc.setInterpolation(SWT.HIGH);
      gc.drawImage(image, 0, 0, picture.width(), picture.height(), left, top, width, height);
    } finally {
      image.dispose();
    }
    String caption = "no target";
    for (Picture.Box box : picture.boxes()) {
      var outline =
          new Rectangle(
              left + round(box.left() * scale),
              top + round(box.top() * scale),
              round(box.width() * scale),
              round(box.height() * scale));
      outline(gc, outline, DARK, box.isTarget() ? 4 : 3);
      outline(gc, outline, box.isTarget() ? TARGET_BOX : OTHER_BOX, box.isTarget() ? 2 : 1);
      if (box.isTarget()) {
        int others = picture.boxes().size() - 1;
        caption = others == 0 ? "seen" : "seen, and " + DisplayFormat.pluralize(others, "other");
      }
    }
    gc.setForeground(OTHER_BOX);
    gc.setBackground(DARK);
    gc.drawString(" " + sensor + ": " + caption + " ", left, top);
  }

  private static void outline(GC gc, Rectangle outline, Color colour, int width) {
    gc.setForeground(colour);
    gc.setLineWidth(width);
    gc.drawRectangle(outline);
  }

  private static int round(double value) {
    return (int) Math.round(value);
  }
}
