package dev.armature.ui.tests.debug;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.ui.check.ProblemsView;
import dev.armature.ui.tests.Ide;
import dev.armature.ui.tests.Widgets;
import dev.armature.ui.view.SceneViewModel;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.ui.IViewPart;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class PlotsTest {
  private static final RGB PLAYHEAD = new RGB(0xe5, 0x39, 0x35);

  @RegisterExtension final Ide ide = new Ide();
  private Canvas canvas;

  @Test
  void thePlotsFollowTheTimelineAndMoveIt() throws Exception {
    Ide.open(ide.example("bells.arm"));
    IViewPart view = Ide.page().showView("dev.armature.ui.plot.view");
    Composite area =
        Ide.widgets(view.getSite().getShell(), Button.class).stream()
            .filter(button -> button.getText().equals("Tool speed"))
            .findFirst()
            .orElseThrow()
            .getParent()
            .getParent();
    canvas = Ide.widgets(area, Canvas.class).get(0);
    Ide.await(10, () -> Ide.widgets(area, Button.class).size());
    for (String name :
        List.of("Speed", "Acceleration", "Tool speed", "j2", "j3", "j4", "j5", "j6")) {
      Widgets.button(area, name).setSelection(false);
      Widgets.send(Widgets.button(area, name), SWT.Selection);
    }
    SceneViewModel viewModel = SceneViewModel.get();
    viewModel.seek(0);
    Widgets.click("Show the Whole Task");
    Ide.await(true, () -> !playhead().isEmpty() && playhead().size() <= 2);
    int left = playhead().get(0);
    double duration = viewModel.recording().orElseThrow().duration();
    viewModel.seek(duration);
    Ide.await(true, () -> playhead().stream().anyMatch(x -> x > canvas.getSize().x * 0.9));
    int right = playhead().get(0);

    int quarter = left + (right - left) / 4;
    double pixel = duration / (right - left);
    assertEquals(duration / 4, timeAt(quarter), 3 * pixel);
    Ide.await(true, () -> playhead().contains(quarter));

    // Zooming is about the playhead, which stays put. So it is moved to show that the plot is new.
    Widgets.click("Zoom In");
    viewModel.seek(duration * 0.6);
    Ide.await(true, () -> playhead().stream().anyMatch(x -> x > left + (right - left) * 0.9));
    assertEquals(duration / 2, timeAt(right) - timeAt(left), 3 * pixel);

    viewModel.seek(duration * 0.9);
    Ide.await(true, () -> !playhead().isEmpty());
    Widgets.click("Show the Whole Task");
    viewModel.seek(duration / 4);
    Ide.await(true, () -> playhead().stream().anyMatch(x -> Math.abs(x - quarter) <= 3));
    assertTrue(timeAt(left) < 3 * pixel);
    assertTrue(timeAt(right) > duration - 3 * pixel);
    Ide.page().showView(ProblemsView.ID);
  }

  /** Clicks there, and returns where that puts the timeline. */
  private double timeAt(int x) {
    var event = new Event();
    event.x = x;
    event.y = canvas.getSize().y / 2;
    event.button = 1;
    canvas.notifyListeners(SWT.MouseDown, event);
    canvas.notifyListeners(SWT.MouseUp, event);
    return SceneViewModel.get().time();
  }

  /** The columns in which the canvas paints the playhead. */
  private List<Integer> playhead() {
    var image = new Image(canvas.getDisplay(), canvas.getSize().x, canvas.getSize().y);
    var event = new Event();
    event.gc = new GC(image);
    canvas.notifyListeners(SWT.Paint, event);
    event.gc.dispose();
    ImageData pixels = image.getImageData();
    image.dispose();
    return IntStream.range(0, pixels.width)
        .filter(
            x -> pixels.palette.getRGB(pixels.getPixel(x, pixels.height * 2 / 5)).equals(PLAYHEAD))
        .boxed()
        .toList();
  }
}
