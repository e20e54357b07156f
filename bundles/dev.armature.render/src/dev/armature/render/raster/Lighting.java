package dev.armature.render.raster;

import dev.armature.kinematics.Vector3;

/**
 * A table of the light for every surface normal, from a key light and a fill light that move with
 * the camera, and a sky light that stays above. Shading a pixel is then one look-up.
 */
final class Lighting {
  /** In the camera's frame, with Z towards the viewer. */
  private static final Vector3 KEY = new Vector3(-0.45, 0.42, 0.78).normalized();

  private static final Vector3 FILL = new Vector3(0.85, -0.1, 0.35).normalized();
  private static final Vector3 HALF_VECTOR = KEY.plus(Vector3.Z).normalized();

  private final float[] facing = new float[1 << 16];
  private final float[] diffuse = new float[1 << 16];

  /** A byte each, from the highest: specular, how much it faces the sky, edge-on, brightness. */
  private final int[] table = new int[1 << 16];

  private double elevation = Double.NaN;

  Lighting() {
    for (int i = 0; i < table.length; i++) {
      double x = coordinate(i & 0xFF);
      double y = coordinate(i >> 8);
      var normal = new Vector3(x, y, Math.sqrt(Math.max(0, 1 - x * x - y * y))).normalized();
      double alignment = Math.max(0, normal.dot(HALF_VECTOR));
      double broad = Math.pow(alignment, 12);
      double specular = 0.08 * broad + 0.3 * broad * broad * broad * broad * broad;
      double wrapped = Math.max(0, (normal.dot(KEY) + 0.25) / 1.25);
      facing[i] = (float) normal.z();
      diffuse[i] = (float) (0.27 + 0.55 * wrapped + 0.2 * Math.max(0, normal.dot(FILL)));
      table[i] = (int) (255 * specular) << 24 | (int) (255 * (1 - normal.z())) << 8;
    }
  }

  /** Turns the sky to where a camera at this elevation has it. */
  void setElevation(double newElevation) {
    if (newElevation == elevation) {
      return;
    }
    elevation = newElevation;
    float upwards = (float) Math.cos(elevation);
    float towards = (float) Math.sin(elevation);
    for (int i = 0; i < table.length; i++) {
      float sky = upwards * coordinate(i >> 8) + towards * facing[i];
      int brightness = Math.min(255, (int) (255 * (diffuse[i] + 0.13f + 0.11f * sky)));
      int open = Math.max(0, Math.min(255, (int) (255 * sky)));
      table[i] = table[i] & 0xFF00FF00 | open << 16 | brightness;
    }
  }

  /** The light on a {@link DepthBuffer#surfaces surface}, for the methods below. */
  int lookUp(int surface) {
    return table[surface & 0xFFFF];
  }

  /** From 0, sideways or down, to 255. */
  static int skyward(int light) {
    return light >> 16 & 0xFF;
  }

  /** From 0, facing the viewer, to 255. */
  static int edgeOn(int light) {
    return light >> 8 & 0xFF;
  }

  /** A colour under a light, of which some 256ths are lost to shadow. */
  static int shade(int colour, int light, int lost) {
    int lit = RgbColours.blend(0x04070E, colour, (light & 0xFF) * (256 - lost) >> 8);
    return RgbColours.blend(lit, 0xFFFFFF, light >>> 24);
  }

  private static float coordinate(int index) {
    return (index - 127.5f) * (1 / MeshProjector.NORMAL_SCALE);
  }
}
