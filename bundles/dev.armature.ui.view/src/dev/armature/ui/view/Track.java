package dev.armature.ui.view;

import dev.armature.base.Show;
import dev.armature.render.raster.Rgb;
import dev.armature.render.scenery.Paint;
import dev.armature.render.show.Collisions;
import dev.armature.render.show.Cue;
import dev.armature.runtime.check.Recording;
import dev.armature.runtime.check.Recording.Entry;
import dev.armature.ui.parts.Widgets;
import java.util.Comparator;
import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;

/** The bar that scrubs a task, with marks for collisions and for the statement at the caret. */
final class Track extends Canvas {
  private static final int KNOB = 6;
  private static final int MARGIN = KNOB + 2;

  /** A click within this many points of a collision's mark goes to that very moment. */
  private static final int SNAP = 5;

  private static final double KEY_STEP = 0.02;

  private final Stage stage;

  /** The room that the clock takes on the right. */
  private int clockWidth;

  Track(Composite parent, Stage stage) {
    super(parent, SWT.DOUBLE_BUFFERED);
    this.stage = stage;
    setToolTipText("Timeline");
    addListener(SWT.Paint, event -> stage.recording().ifPresent(all -> paint(event.gc, all)));
    addListener(SWT.MouseDown, this::pressed);
    addListener(SWT.MouseMove, this::moved);
    addListener(SWT.KeyDown, this::typed);
    addListener(SWT.Traverse, Steering::traversed);
  }

  private void pressed(Event event) {
    setFocus();
    stage.seek(
        stage.recording().map(Collisions::times).orElse(List.of()).stream()
            .filter(time -> Math.abs(xOf(time) - event.x) <= SNAP)
            .min(Comparator.comparingDouble(time -> Math.abs(time - timeAt(event.x))))
            .orElse(timeAt(event.x)));
  }

  private void moved(Event event) {
    if ((event.stateMask & SWT.BUTTON1) != 0) {
      stage.seek(timeAt(event.x));
    }
  }

  private void typed(Event event) {
    double now = stage.time();
    var starts =
        stage.recording().stream()
            .flatMap(recording -> recording.entries().stream())
            .mapToDouble(entry -> entry.stretch().start());
    switch (event.keyCode) {
      case SWT.ARROW_LEFT -> stage.seek(now - KEY_STEP);
      case SWT.ARROW_RIGHT -> stage.seek(now + KEY_STEP);
      case SWT.PAGE_UP -> stage.seek(starts.filter(start -> start < now).max().orElse(0));
      case SWT.PAGE_DOWN ->
          stage.seek(starts.filter(start -> start > now).min().orElse(duration()));
      case SWT.HOME -> stage.seek(0);
      case SWT.END -> stage.seek(duration());
      default -> {}
    }
  }

  private void paint(GC gc, Recording recording) {
    gc.setAntialias(SWT.ON);
    int middle = getClientArea().height / 2;
    String whole = " / " + Show.fixed(duration(), 2) + (recording.cutShort() ? "+ s" : " s");
    clockWidth =
        gc.stringExtent(Show.fixed(duration(), 2).replaceAll("\\d", "0") + whole).x + MARGIN;
    String clock = Show.fixed(stage.time(), 2) + whole;
    var size = gc.stringExtent(clock);
    boolean dark = Widgets.isDark(this);
    gc.setForeground(Widgets.colour(dark ? 0xDDDDDD : 0x333333));
    gc.drawString(clock, getClientArea().width - size.x - 2, middle - size.y / 2, true);

    gc.setBackground(Widgets.colour(Rgb.mix(rgb(getBackground()), rgb(gc.getForeground()), 0.22)));
    gc.fillRoundRectangle(MARGIN, middle - 2, length(), 4, 4, 4);
    int head = xOf(stage.time());
    gc.setBackground(Widgets.colour(stage.mode() == Stage.Mode.JOGGED ? 0x8A93A0 : Paint.PATH));
    gc.fillRoundRectangle(MARGIN, middle - 2, head - MARGIN, 4, 4, 4);
    gc.fillOval(head - KNOB, middle - KNOB, 2 * KNOB, 2 * KNOB);

    gc.setBackground(Widgets.colour(Paint.HIGHLIGHT));
    int drawn = -1;
    for (Entry entry : stage.cue().map(Cue::caused).orElse(List.of())) {
      int from = xOf(entry.stretch().start());
      int to = Math.max(from + 1, xOf(entry.stretch().end()));
      if (to > drawn) {
        gc.fillRectangle(from, middle + KNOB + 1, to - from, 3);
        drawn = to;
      }
    }
    gc.setBackground(Widgets.colour(Paint.COLLISION));
    for (int x : Collisions.times(recording).stream().mapToInt(this::xOf).distinct().toArray()) {
      int tip = middle - KNOB + 1;
      gc.fillPolygon(new int[] {x - 4, tip - 7, x + 4, tip - 7, x, tip});
    }
  }

  private static int rgb(Color colour) {
    return colour.getRed() << 16 | colour.getGreen() << 8 | colour.getBlue();
  }

  private double duration() {
    return stage.recording().map(Recording::duration).orElse(0.0);
  }

  private int length() {
    return Math.max(1, getClientArea().width - clockWidth - 2 * MARGIN);
  }

  private int xOf(double time) {
    return MARGIN + (int) Math.round(length() * Math.min(1, time / Math.max(1e-9, duration())));
  }

  private double timeAt(int x) {
    return duration() * (x - MARGIN) / length();
  }
}
