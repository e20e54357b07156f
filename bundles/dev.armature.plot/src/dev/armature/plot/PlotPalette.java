package dev.armature.plot;

import java.awt.Color;
import java.util.List;
import java.util.stream.IntStream;

/** The colours of a plot, chosen to be legible on its background. */
public record PlotPalette(Color background) {
  public static final PlotPalette LIGHT = new PlotPalette(Color.WHITE);

  private static final List<Color> ON_LIGHT =
      colours(0x0072b2, 0xd55e00, 0x009e73, 0xb8549a, 0xb58900, 0x3aa6dd, 0x6a4fc9, 0x7d5a3c);
  private static final List<Color> ON_DARK =
      colours(0x5aa9f0, 0xff8a4c, 0x3fcf9f, 0xe68fcb, 0xe8c547, 0x9fe3f5, 0xab98ff, 0xc7a27f);

  /** The colour of a series, counted from 0. */
  public Color series(int index) {
    List<Color> colours = isDark() ? ON_DARK : ON_LIGHT;
    return colours.get(index % colours.size());
  }

  public Color text() {
    return foreground(0.85);
  }

  /** For axes, and for a limit that several joints share. */
  public Color axis() {
    return foreground(0.55);
  }

  public Color grid() {
    return foreground(0.1);
  }

  private boolean isDark() {
    return background.getRed() + background.getGreen() + background.getBlue() < 3 * 128;
  }

  /** Part of the way from the background to black or white. */
  private Color foreground(double part) {
    float[] rgb = background.getRGBColorComponents(null);
    for (int i = 0; i < rgb.length; i++) {
      rgb[i] += (float) (part * ((isDark() ? 1 : 0) - rgb[i]));
    }
    return new Color(rgb[0], rgb[1], rgb[2]);
  }

  private static List<Color> colours(int... rgb) {
    return IntStream.of(rgb).mapToObj(Color::new).toList();
  }
}
