package dev.armature.ui.camera;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.armature.runtime.sensor.Picture;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.junit.jupiter.api.Test;

class CameraCanvasTest {
  private static Picture plain(int red, Picture.Box... boxes) {
    byte[] rgb = new byte[3 * 101 * 50];
    for (int i = 0; i < rgb.length; i += 3) {
      rgb[i] = (byte) red;
      rgb[i + 2] = 40;
    }
    return new Picture(101, 50, rgb, List.of(boxes));
  }

  private static RGB pixel(ImageData data, int x, int y) {
    return data.palette.getRGB(data.getPixel(x, y));
  }

  @Test
  void drawsTheNewestPictureCentredWithItsBox() {
    Display display = Display.getDefault();
    var shell = new Shell(display);
    var canvas = new CameraCanvas(shell);
    CompletableFuture.runAsync(
            () -> {
              canvas.shown("face", plain(10));
              canvas.shown("face", plain(200, new Picture.Box(50, 20, 20, 20, true)));
            })
        .join();

    // Four times the size, in a margin of 4, and 50 from the top and the bottom.
    var image = new Image(display, 412, 300);
    var gc = new GC(image);
    canvas.paint(gc, image.getBounds());
    gc.dispose();
    ImageData data = image.getImageData();
    image.dispose();
    assertEquals(new RGB(255, 255, 255), pixel(data, 300, 45));
    assertEquals(new RGB(200, 0, 40), pixel(data, 300, 55));
    assertEquals(new RGB(200, 0, 40), pixel(data, 244, 170));
    assertEquals(CameraCanvas.TARGET_BOX.getRGB(), pixel(data, 204, 170));
    assertEquals(CameraCanvas.TARGET_BOX.getRGB(), pixel(data, 244, 210));

    // The redraw that is still waiting meets a closed view.
    shell.dispose();
    while (display.readAndDispatch()) {
      Thread.onSpinWait();
    }
  }
}
