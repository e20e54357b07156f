package dev.armature.render.raster;

/**
 * What a {@link SceneRenderer} drew. The arrays are its own, and hold until it draws again.
 *
 * @param pixels 0xRRGGBB, row by row from the top
 * @param tags of the transparent mesh at each pixel; empty if no mesh has a tag
 */
public record RenderedImage(int width, int height, int[] pixels, byte[] tags) {
  public int colourAt(int x, int y) {
    return pixels[y * width + x];
  }

  /** The tag of the nearest transparent mesh at a pixel, or 0. */
  public int tagAt(int x, int y) {
    boolean inside = x >= 0 && x < width && y >= 0 && y < height;
    return inside && tags.length > 0 ? tags[y * width + x] & 0xFF : 0;
  }
}
