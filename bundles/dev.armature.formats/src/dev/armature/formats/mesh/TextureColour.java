package dev.armature.formats.mesh;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Locale;
import java.util.Optional;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;

/** Finds the one colour that stands for a texture, since textures themselves are not drawn. */
public final class TextureColour {
  private static final int MAX_PIXELS_A_SIDE = 4096;
  private static final int SAMPLES_A_SIDE = 32;

  private TextureColour() {}

  /** The mean of a PNG or JPEG image as "#rrggbb"; nothing if it is unreadable or too large. */
  public static Optional<String> of(Path file) {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (var in = new FileImageInputStream(file.toFile())) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      ImageReader reader = readers.next();
      try {
        reader.setInput(in, true, true);
        int side = Math.max(reader.getWidth(0), reader.getHeight(0));
        if (side > MAX_PIXELS_A_SIDE || !reader.getFormatName().matches("(?i)png|jpeg")) {
          return Optional.empty();
        }
        ImageReadParam samples = reader.getDefaultReadParam();
        samples.setSourceSubsampling(1 + side / SAMPLES_A_SIDE, 1 + side / SAMPLES_A_SIDE, 0, 0);
        return Optional.of(mean(reader.read(0, samples)));
      } finally {
        reader.dispose();
      }
    } catch (IOException | RuntimeException e) { // no reader knows it, or it is damaged
      return Optional.empty();
    }
  }

  private static String mean(BufferedImage image) {
    int[] pixels =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    var hex = new StringBuilder("#");
    for (int shift : new int[] {16, 8, 0}) {
      double channel = Arrays.stream(pixels).map(rgb -> rgb >> shift & 0xFF).average().orElse(0);
      hex.append(String.format(Locale.ROOT, "%02x", Math.round(channel)));
    }
    return hex.toString();
  }
}
