package dev.armature.render.raster;

/**
 * The colours around a scene, as 0xRRGGBB.
 *
 * @param top of the background, which fades to {@code bottom}
 * @param text legible on the background
 * @param shadow how much light a full shadow takes from the floor, from 0 to 1
 */
public record SceneTheme(int top, int bottom, int floor, int grid, int text, double shadow) {
  public static final SceneTheme LIGHT =
      new SceneTheme(0xF7F9FC, 0xDFE5ED, 0xD5DCE6, 0x96A3B5, 0x2B3442, 0.26);
  public static final SceneTheme DARK =
      new SceneTheme(0x1C2027, 0x252A33, 0x3A424F, 0x6A768A, 0xD9DFE8, 0.5);
}
