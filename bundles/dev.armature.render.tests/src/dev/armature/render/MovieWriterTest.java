package dev.armature.render;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.kinematics.Vector3;
import dev.armature.render.preview.PreviewItem;
import dev.armature.render.raster.OrbitCamera;
import dev.armature.render.raster.RenderScene;
import dev.armature.render.raster.SceneRenderer;
import dev.armature.render.raster.SceneTheme;
import dev.armature.render.scene.SceneFactory;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MovieWriterTest {
  private record Frame(int[] pixels, int hundredths) {}

  @TempDir Path folder;

  @Test
  void playsARunInRealTimeAndHoldsItsEnd() throws IOException {
    Path file = folder.resolve("run.gif");
    try (var movie = new MovieWriter(file, 0.5)) {
      feed(
          movie,
          "move joints(0.1 rad, -0.2 rad, 0 rad, 0 rad, 0 rad, 0 rad) with time: 1 s\nwait 9 s");
      movie.finish();
    }
    List<Frame> frames = play(Files.readAllBytes(file), MovieWriter.WIDTH, MovieWriter.HEIGHT);
    assertEquals(11, frames.size());
    assertEquals(50 + 100, frames.stream().mapToInt(Frame::hundredths).sum());
    int[] first = frames.get(0).pixels;
    int[] last = frames.get(10).pixels;
    assertTrue(
        IntStream.range(0, first.length / 2).filter(i -> first[i] != last[i]).count() > 1000);
  }

  @Test
  void speedsUpALongRunAndKeepsAnOldFileUntilItIsDone() throws IOException {
    Path file = Files.writeString(folder.resolve("run.gif"), "old");
    for (var run : new int[][] {{30, 1}, {31, 2}, {100, 4}, {86_400, 4096}}) {
      try (var movie = new MovieWriter(file, Double.POSITIVE_INFINITY)) {
        feed(movie, "wait " + run[0] + " s");
        assertEquals(run[1], movie.speedUp(), run[0] + " s");
      }
    }
    assertEquals("old", Files.readString(file));
    assertEquals(List.of("run.gif"), Arrays.asList(folder.toFile().list()));
  }

  @Test
  void decodesToNearlyWhatWasDrawnEvenWhenAFrameRepeats() throws IOException {
    PreviewItem item = Programs.check(Programs.example("pallet.arm")).items().get(0);
    List<int[]> drawn = new ArrayList<>();
    OrbitCamera camera = new OrbitCamera(new Vector3(0.1, 0, 0.2), -1, 0.4, 1.6);
    for (double time : new double[] {0, 2, 2, 3}) {
      var slice = item.recording().orElseThrow().at(time).slice();
      RenderScene scene =
          new SceneFactory().of(slice.world(), slice.jointsAt(time)).frames().build();
      drawn.add(
          new SceneRenderer(240, 180, 1)
              .drawSmooth(scene, camera, SceneTheme.LIGHT, 4, () -> false)
              .pixels());
    }
    var bytes = new ByteArrayOutputStream();
    var gif = new GifEncoder(240, 180, ColourQuantizer.of(drawn), bytes::writeBytes);
    drawn.forEach(pixels -> gif.add(pixels, 5));
    gif.end();
    List<Frame> frames = play(bytes.toByteArray(), 240, 180);
    for (int frame = 0; frame < drawn.size(); frame++) {
      int[] wanted = drawn.get(frame);
      int[] got = frames.get(frame).pixels;
      var errors =
          IntStream.range(0, 3 * wanted.length)
              .map(
                  i ->
                      Math.abs(
                          (wanted[i / 3] >> i % 3 * 8 & 0xFF) - (got[i / 3] >> i % 3 * 8 & 0xFF)))
              .summaryStatistics();
      assertTrue(errors.getAverage() < 1 && errors.getMax() < 40, errors.toString());
    }
  }

  private static void feed(MovieWriter movie, String body) {
    String text = "import \"arms/anno.arm\"\ntask T(arm: Anno) {\n" + body + "\n}";
    Programs.check(text).items().get(0).entries().forEach(entry -> movie.accept(entry.slice()));
  }

  /** Lays each frame over the last, as a viewer does. */
  private static List<Frame> play(byte[] gif, int width, int height) throws IOException {
    List<Frame> frames = new ArrayList<>();
    ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
    try (var stream = new MemoryCacheImageInputStream(new ByteArrayInputStream(gif))) {
      reader.setInput(stream);
      int[] screen = new int[width * height];
      for (int index = 0; index < reader.getNumImages(true); index++) {
        BufferedImage image = reader.read(index);
        var tree =
            (IIOMetadataNode)
                reader.getImageMetadata(index).getAsTree("javax_imageio_gif_image_1.0");
        int left = number(tree, "ImageDescriptor", "imageLeftPosition");
        int top = number(tree, "ImageDescriptor", "imageTopPosition");
        for (int y = 0; y < image.getHeight(); y++) {
          for (int x = 0; x < image.getWidth(); x++) {
            if (image.getRGB(x, y) >>> 24 != 0) {
              screen[(top + y) * width + left + x] = image.getRGB(x, y) & 0xFFFFFF;
            }
          }
        }
        frames.add(new Frame(screen.clone(), number(tree, "GraphicControlExtension", "delayTime")));
      }
    }
    return frames;
  }

  private static int number(IIOMetadataNode tree, String node, String attribute) {
    return Integer.parseInt(
        ((IIOMetadataNode) tree.getElementsByTagName(node).item(0)).getAttribute(attribute));
  }
}
