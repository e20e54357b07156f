package dev.armature.sensor.face;

/** A centre and a size, in pixels from the top left corner. */
record DetectedFace(double x, double y, double width, double height) {
  double distanceTo(DetectedFace other) {
    return Math.hypot(x - other.x, y - other.y);
  }
}
