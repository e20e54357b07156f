package dev.armature.ui.view;

import dev.armature.render.raster.Camera;
import dev.armature.render.raster.Scene;
import dev.armature.render.raster.Theme;
import dev.armature.ui.parts.Later;
import dev.armature.ui.parts.Widgets;
import dev.armature.ui.view.Easel.Frame;
import dev.armature.ui.view.Easel.Order;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageDataProvider;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.jspecify.annotations.Nullable;

/**
 * Shows a scene that the user can orbit, pan and zoom. Pictures are drawn in the background, one at
 * a time and always of the latest state: quickly while things change, then smoothly.
 */
public class SceneCanvas extends Canvas {
  /** How long nothing must change before the smooth picture is drawn. */
  private static final int REST_MILLIS = 120;

  private static final int PREFERRED_SIZE = 320;

  private final Easel easel = new Easel();
  private final Executor background = new Background("Drawing the 3D view");
  private final Runnable refine = () -> order(true);
  private @Nullable Supplier<Scene> source;
  private @Nullable Frame frame;
  private @Nullable Image image;
  private Camera camera = Camera.of(Camera.View.HOME);

  private String message = "";
  private int zoom = 100;
  private boolean busy;

  /** Whether the picture that is shown or under way is out of date. */
  private volatile boolean dirty;

  /** Counts the requests to fit; they have been met up to {@link #fitsDone}. */
  private int fitsAsked = 1;

  private int fitsDone;

  /** Until the user moves the camera, a new size fits again. */
  private boolean steered;

  SceneCanvas(Composite parent, int style) {
    super(parent, style | SWT.NO_BACKGROUND);
    addListener(SWT.Paint, event -> paint(event.gc));
    addListener(SWT.Resize, event -> resized());
    addListener(SWT.Dispose, event -> setFrame(null));
    Steering.attach(this);
  }

  /** Moves the camera, without turning it, so that everything shows. */
  public void fit() {
    fitsAsked++;
    steered = false;
    refresh();
  }

  /** Turns to a standard view, and fits. */
  public void look(Camera.View view) {
    camera = Camera.of(view);
    fit();
  }

  public Camera camera() {
    return camera;
  }

  /** The scene that is on the screen; nothing while a newer one is on its way. */
  public Optional<Scene> scene() {
    return Optional.ofNullable(busy || dirty ? null : frame).map(Frame::scene);
  }

  /** The picture that is on the screen, without text, in the screen's own pixels. */
  public Optional<ImageData> picture() {
    return Optional.ofNullable(frame).map(Frame::image);
  }

  /** A line to write in the corner, or in the middle if there is no scene. */
  public void setMessage(String text) {
    if (!text.equals(message)) {
      message = text;
      redraw();
    }
  }

  public String getMessage() {
    return message;
  }

  @Override
  public Point computeSize(int widthHint, int heightHint, boolean changed) {
    return new Point(
        widthHint == SWT.DEFAULT ? PREFERRED_SIZE : widthHint,
        heightHint == SWT.DEFAULT ? PREFERRED_SIZE : heightHint);
  }

  /** Shows what a source makes, or nothing. It is asked in the background, perhaps many times. */
  void setSource(@Nullable Supplier<Scene> next) {
    source = next;
    if (next == null) {
      setFrame(null);
      redraw();
    }
    refresh();
  }

  void steer(Camera next) {
    camera = next;
    fitsDone = fitsAsked;
    steered = true;
    refresh();
  }

  /** The tag of the see-through item at a point of the widget, or 0. */
  int tagAt(int x, int y) {
    Frame shown = frame;
    return shown == null ? 0 : shown.tags().tagAt(x * zoom / 100, y * zoom / 100);
  }

  private Theme theme() {
    return Widgets.isDark(getParent()) ? Theme.DARK : Theme.LIGHT;
  }

  private void resized() {
    fitsAsked += steered ? 0 : 1;
    refresh();
  }

  private void refresh() {
    dirty = true;
    order(false);
  }

  private void order(boolean smooth) {
    Supplier<Scene> wanted = source;
    if (isDisposed() || busy || wanted == null || smooth && dirty) {
      return;
    }
    var area = getClientArea();
    if (area.isEmpty() || !isVisible()) {
      return;
    }
    busy = true;
    dirty = false;
    int fits = fitsAsked;
    var order =
        new Order(wanted, camera, fits > fitsDone, theme(), area.width, area.height, zoom, smooth);
    Display display = getDisplay();
    display.timerExec(-1, refine);
    background.execute(
        () -> {
          Frame[] drawn = new Frame[1];
          try {
            drawn[0] = easel.draw(order, () -> dirty);
          } finally {
            Later.on(display, () -> receive(drawn[0], fits));
          }
        });
  }

  private void receive(@Nullable Frame drawn, int fits) {
    busy = false;
    if (isDisposed()) {
      return;
    }
    if (drawn != null && source != null) {
      if (fits == fitsAsked && fits > fitsDone) {
        camera = drawn.camera();
        fitsDone = fits;
      }
      setFrame(drawn);
      redraw();
    }
    if (dirty) {
      order(false);
    } else if (drawn != null && !drawn.order().smooth()) {
      getDisplay().timerExec(REST_MILLIS, refine);
    }
  }

  private void setFrame(@Nullable Frame next) {
    Optional.ofNullable(image).ifPresent(Image::dispose);
    image = null;
    frame = next;
  }

  private void paint(GC gc) {
    Theme suiting = theme();
    Frame shown = frame;
    var area = getClientArea();
    if (shown == null
        || shown.order().width() < area.width
        || shown.order().height() < area.height) {
      gc.setBackground(Widgets.colour(suiting.bottom()));
      gc.fillRectangle(area);
    }
    var captions = new Captions(gc, suiting, area.width, area.height);
    if (shown == null) {
      captions.centre(source == null ? message : "");
    } else {
      if (image == null) {
        image = new Image(getDisplay(), (ImageDataProvider) asked -> imageAt(shown, asked));
      }
      gc.drawImage(image, 0, 0);
      captions.over(shown.scene(), shown.camera(), message);
    }
    if (dirty
        || !busy
            && shown != null
            && (shown.order().zoom() != zoom || shown.order().theme() != suiting)) {
      refresh();
    }
  }

  /** SWT tells the screen's zoom by what it asks for; some platforms ask for 100 % as well. */
  private ImageData imageAt(Frame shown, int asked) {
    zoom = asked == 100 ? zoom : asked;
    Order order = shown.order();
    return asked == order.zoom()
        ? shown.image()
        : shown
            .image()
            .scaledTo(
                Math.round(order.width() * asked / 100f),
                Math.round(order.height() * asked / 100f));
  }
}
