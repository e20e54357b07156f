package dev.armature.runtime.sensor;

public final class Picture {
  public Picture(int p0, int p1, byte[] p2, java.util.List<Picture.Box> p3) {}
  public java.util.List<Picture.Box> boxes() { throw null; }
  public int height() { throw null; }
  public byte[] rgb() { throw null; }
  public int width() { throw null; }
  public record Box(double left, double top, double width, double height, boolean isTarget) {
  }
}
