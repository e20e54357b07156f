package dev.armature.runtime.sensor;

import java.util.List;

/** Holds a camera's picture, with boxes around what was found in it. It is immutable. */
public final class Picture {
  /**
   * A rectangle in pixels, from the picture's top left corner.
   *
   * @param isTarget whether it is the one that the samples are about
   */
  public record Box(double left, double top, double width, double height, boolean isTarget) {}

  private final int width;
  private final int height;
  private final byte[] rgb;
  private final List<Box> boxes;

  /** Takes red, green and blue for each pixel, in rows from the top. */
  public Picture(int width, int height, byte[] rgb, List<Box> boxes) {
    if (width < 1 || height < 1 || rgb.length != 3L * width * height) {
      throw new IllegalArgumentException(
          rgb.length + " bytes are no picture of " + width + " by " + height + " pixels");
    }
    this.width = width;
    this.height = height;
    this.rgb = rgb.clone();
    this.boxes = List.copyOf(boxes);
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  /** A copy of the pixels. */
  public byte[] rgb() {
    return rgb.clone();
  }

  public List<Box> boxes() {
    return boxes;
  }
}
