package dev.armature.ui.view;

import dev.armature.render.raster.Camera;
import dev.armature.render.raster.Picture;
import dev.armature.render.raster.Renderer;
import dev.armature.render.raster.Scene;
import dev.armature.render.raster.Theme;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;
import org.jspecify.annotations.Nullable;

/** The part of a canvas that works in the background: it builds a scene and draws it. */
final class Easel {
  /** Cairo's and GDI's own order of bytes, so that SWT has nothing to convert. */
  private static final PaletteData PALETTE = new PaletteData(0xFF00, 0xFF0000, 0xFF000000);

  /**
   * A picture that is wanted.
   *
   * @param fit whether the camera is first to be fitted to the scene
   * @param width in points, as is the height
   * @param zoom of the screen, in percent
   */
  record Order(
      Supplier<Scene> source,
      Camera camera,
      boolean fit,
      Theme theme,
      int width,
      int height,
      int zoom,
      boolean smooth) {}

  /** A finished picture, and the camera that took it. */
  record Frame(Order order, Scene scene, Camera camera, ImageData image, Picture tags) {}

  private @Nullable Renderer renderer;

  /** A smooth picture is cut short as soon as it has been overtaken. */
  Frame draw(Order order, BooleanSupplier overtaken) {
    double scale = order.zoom / 100.0;
    int width = (int) Math.round(order.width * scale);
    int height = (int) Math.round(order.height * scale);
    Renderer sized = renderer;
    if (sized == null || !sized.hasSize(width, height, scale)) {
      sized = new Renderer(width, height, scale);
      renderer = sized;
    }
    Scene scene = order.source.get();
    Camera camera =
        order.fit ? order.camera.fitting(scene.landmarks(), (double) width / height) : order.camera;
    Picture picture =
        order.smooth
            ? sized.drawSmooth(scene, camera, order.theme, Renderer.FINEST, overtaken)
            : sized.draw(scene, camera, order.theme);
    ByteBuffer bytes = ByteBuffer.allocate(4 * width * height).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asIntBuffer().put(picture.pixels());
    var image = new ImageData(width, height, 32, PALETTE, 4, bytes.array());
    var tags = new Picture(width, height, new int[0], picture.tags().clone());
    return new Frame(order, scene, camera, image, tags);
  }
}
