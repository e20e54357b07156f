package dev.armature.ui.plot;

import dev.armature.base.InputException;
import dev.armature.plot.Quantity;
import dev.armature.ui.parts.Later;
import dev.armature.ui.view.Stage;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageDataProvider;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.jspecify.annotations.Nullable;

/**
 * Shows the stage's task with the playhead over it, or a run on a device. The picture is drawn in
 * the background, and only when painting finds it out of date, so a hidden view costs nothing.
 */
final class PlotCanvas {
  static final double ZOOM_STEP = 2;

  /** Seconds shown of a long task at first. Its motions would otherwise blur into a band. */
  private static final double FIRST_SPAN = 10;

  private static final double WHEEL_STEP = 1.3;
  private static final double PAN_STEP = 0.15;
  private static final Color PLAYHEAD = new Color(0xe5, 0x39, 0x35);
  private static final String NO_TASK = "Open a program with a task to see its motion.";

  private record Order(Plotted task, Sheet.Look look) {}

  private final Stage stage = Stage.get();
  private final Canvas canvas;
  private final Display display;
  private final Consumer<Map<String, RGB>> legend;
  private final AtomicReference<@Nullable Order> waiting = new AtomicReference<>();
  private final Job job = Job.createSystem("Drawing plots", (ICoreRunnable) monitor -> draw());
  private final int screenZoom;
  private List<Quantity> quantities = Quantity.shown(false);
  private Set<String> hidden = Set.of();
  private @Nullable Plotted task;
  private @Nullable Span zoomed;
  private Sheet.@Nullable Look ordered;
  private @Nullable Sheet sheet;
  private @Nullable Image image;
  private @Nullable Rectangle2D dragged;
  private String message = NO_TASK;
  private double playhead;

  /** The legend is told the joints' colours whenever there is a new picture. */
  PlotCanvas(Composite parent, Consumer<Map<String, RGB>> legend) {
    this.legend = legend;
    canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED);
    display = canvas.getDisplay();
    screenZoom = screenZoom();
    canvas.addListener(SWT.Paint, event -> paint(event.gc));
    canvas.addListener(SWT.MouseDown, this::press);
    canvas.addListener(SWT.MouseMove, this::drag);
    canvas.addListener(SWT.MouseUp, event -> dragged = null);
    canvas.addListener(SWT.MouseVerticalWheel, this::wheel);
    canvas.addListener(SWT.MouseHorizontalWheel, this::pan);
    Runnable follow = this::follow;
    stage.addListener(follow);
    DeviceRun.watch(canvas, follow);
    canvas.addListener(
        SWT.Dispose,
        event -> {
          stage.removeListener(follow);
          waiting.set(null);
          Optional.ofNullable(image).ifPresent(Image::dispose);
        });
    follow();
  }

  Canvas control() {
    return canvas;
  }

  /** Those of what is plotted now. */
  List<Quantity> available() {
    return Optional.ofNullable(task).map(Plotted::quantities).orElse(Quantity.shown(false));
  }

  boolean showsRun() {
    return task != null && task.isRun();
  }

  void choose(List<Quantity> shown, Set<String> hiddenJoints) {
    quantities = shown;
    hidden = hiddenJoints;
    canvas.redraw();
  }

  /** Makes the window of time that many times as long, about the playhead if that is in it. */
  void zoom(double factor) {
    Span span = span();
    double about = span.contains(playhead) ? playhead : span.from() + span.length() / 2;
    setSpan(span.zoomed(factor, about, duration()));
  }

  void showAll() {
    setSpan(new Span(0, duration()));
  }

  private double duration() {
    return Optional.ofNullable(task).map(Plotted::duration).orElse(0.0);
  }

  private Span span() {
    Span part = zoomed;
    return part == null
        ? new Span(0, duration())
        : Span.within(part.from(), part.length(), duration());
  }

  private void setSpan(Span span) {
    zoomed = span.length() < duration() ? span : null;
    canvas.redraw();
  }

  private void follow() {
    Plotted next =
        DeviceRun.onShow()
            .or(() -> stage.recording().flatMap(recording -> stage.task()).map(Plotted::of))
            .orElse(null);
    if (next == null ? task != null : !next.looksLike(task)) {
      turnTo(next);
    }
    if (showsRun()) {
      playhead = Double.NaN;
    } else if (stage.time() != playhead) {
      redrawPlayhead();
      playhead = stage.time();
      redrawPlayhead();
      Span span = span();
      if (zoomed != null && dragged == null && !span.contains(playhead)) {
        setSpan(Span.within(playhead - span.length() / 10, span.length(), duration()));
      }
    }
  }

  private void turnTo(@Nullable Plotted next) {
    boolean same = identity(next).equals(identity(task));
    Span before = span();
    boolean atEnd = before.to() >= duration() - 1e-9;
    boolean wasShort = duration() <= 2 * FIRST_SPAN;
    task = next;
    ordered = null;
    boolean isLong = duration() > 2 * FIRST_SPAN;
    if (!same) {
      zoomed = isLong ? new Span(0, FIRST_SPAN) : null;
      show(null, next == null ? NO_TASK : "");
    }
    // A run's window keeps to its end, unless the user has moved it away or asked for all.
    if (showsRun() && isLong && (!same || wasShort && zoomed == null)) {
      zoomed = new Span(duration() - FIRST_SPAN, duration());
    } else if (showsRun() && atEnd && zoomed != null) {
      zoomed = new Span(duration() - before.length(), duration());
    }
    canvas.redraw();
  }

  private static List<Object> identity(@Nullable Plotted task) {
    return task == null ? List.of() : task.identity();
  }

  private void redrawPlayhead() {
    Sheet shown = sheet;
    if (shown != null && shown.span().contains(playhead)) {
      for (Rectangle2D area : shown.areas()) {
        int left = shown.column(area, playhead) - 2;
        canvas.redraw(left, (int) area.getY() - 1, 5, (int) area.getHeight() + 3, false);
      }
    }
  }

  private void paint(GC gc) {
    order();
    Sheet shown = sheet;
    if (shown != null) {
      gc.drawImage(image, 0, 0);
      gc.setBackground(PLAYHEAD);
      for (Rectangle2D area :
          shown.span().contains(playhead) ? shown.areas() : List.<Rectangle2D>of()) {
        gc.fillRectangle(
            shown.column(area, playhead) - 1, (int) area.getY(), 2, (int) area.getHeight());
      }
    }
    gc.drawText(message, 8, 8, true);
  }

  private void order() {
    RGB background = canvas.getBackground().getRGB();
    var look = new Sheet.Look(span(), quantities, hidden, canvas.getSize(), screenZoom, background);
    Plotted shown = task;
    if (shown != null && !look.equals(ordered)) {
      ordered = look;
      waiting.set(new Order(shown, look));
      job.schedule();
    }
  }

  /** In the background. */
  private void draw() {
    Order order = waiting.getAndSet(null);
    if (order == null) {
      return;
    }
    try {
      Sheet drawn = Sheet.draw(order.task(), order.look());
      boolean cramped = drawn.areas().size() < order.look().quantities().size();
      deliver(
          order,
          drawn,
          cramped ? "There is no room. Enlarge this view, or choose fewer plots." : "");
    } catch (InputException e) {
      deliver(order, null, e.getMessage());
    }
  }

  private void deliver(Order order, @Nullable Sheet drawn, String text) {
    Later.on(
        display,
        () -> {
          if (!canvas.isDisposed() && identity(order.task()).equals(identity(task))) {
            show(drawn, text);
          }
        });
  }

  private void show(@Nullable Sheet drawn, String text) {
    Optional.ofNullable(image).ifPresent(Image::dispose);
    sheet = drawn;
    message = text;
    image = drawn == null ? null : new Image(display, atAnyZoom(drawn.pixels()));
    legend.accept(drawn == null ? Map.of() : drawn.colours());
    canvas.redraw();
  }

  private ImageDataProvider atAnyZoom(ImageData pixels) {
    return zoom ->
        zoom == screenZoom
            ? pixels
            : pixels.scaledTo(
                Math.max(1, pixels.width * zoom / screenZoom),
                Math.max(1, pixels.height * zoom / screenZoom));
  }

  /**
   * The monitor's zoom does not reflect {@code swt.autoScale}, but what images are asked for does.
   */
  private int screenZoom() {
    int[] highest = {canvas.getMonitor().getZoom()};
    ImageDataProvider probe =
        zoom -> {
          highest[0] = Math.max(highest[0], zoom);
          return new ImageData(zoom / 25, zoom / 25, 24, new PaletteData(0xff0000, 0xff00, 0xff));
        };
    new Image(display, probe).dispose();
    return highest[0];
  }

  private Optional<Rectangle2D> areaNear(Event event) {
    return Optional.ofNullable(sheet).stream()
        .flatMap(shown -> shown.areas().stream())
        .min(
            Comparator.comparingDouble(
                a -> Math.hypot(a.getCenterX() - event.x, a.getCenterY() - event.y)));
  }

  private void press(Event event) {
    dragged = event.button == 1 ? areaNear(event).orElse(null) : null;
    drag(event);
  }

  private void drag(Event event) {
    Sheet shown = sheet;
    Rectangle2D area = dragged;
    if (shown != null && area != null && !showsRun()) {
      stage.seek(shown.time(area, event.x));
    }
  }

  private void wheel(Event event) {
    Sheet shown = sheet;
    if ((event.stateMask & SWT.SHIFT) != 0) {
      pan(event);
    } else if (shown != null) {
      double factor = Math.pow(WHEEL_STEP, -Integer.signum(event.count));
      areaNear(event)
          .ifPresent(area -> setSpan(span().zoomed(factor, shown.time(area, event.x), duration())));
    }
  }

  private void pan(Event event) {
    Span span = span();
    double shift = -Integer.signum(event.count) * PAN_STEP * span.length();
    setSpan(Span.within(span.from() + shift, span.length(), duration()));
  }
}
