package dev.armature.render.raster;

/** Arithmetic on colours that are packed as 0xRRGGBB. */
public final class RgbColours {
  private RgbColours() {}

  /** That fraction of the way from one colour to another. */
  public static int mix(int from, int to, double fraction) {
    return blend(from, to, (int) (256 * Math.max(0, Math.min(1, fraction))));
  }

  /** As {@link #mix}, in 256ths. Red and blue are far enough apart to share one multiplication. */
  static int blend(int from, int to, int amount) {
    int rest = 256 - amount;
    int redBlue = (from & 0xFF00FF) * rest + (to & 0xFF00FF) * amount + 0x800080;
    int green = (from & 0xFF00) * rest + (to & 0xFF00) * amount + 0x8000;
    return (redBlue & 0xFF00FF00 | green & 0xFF0000) >>> 8;
  }
}
