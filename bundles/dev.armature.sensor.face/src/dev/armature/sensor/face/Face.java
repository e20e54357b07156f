package dev.armature.sensor.face;

/** A centre and a size, in pixels from the top left corner. */
record Face(double x, double y, double width, double height) {
  double distanceTo(Face other) {
    return Math.hypot(x - other.x, y - other.y);
  }
}
