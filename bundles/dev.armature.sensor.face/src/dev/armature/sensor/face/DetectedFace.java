package dev.armature.sensor.face;

/** Holds the centre and the size of a face, in pixels from the top left corner. */
record DetectedFace(double x, double y, double width, double height) {
  double distanceTo(DetectedFace other) {
    return Math.hypot(x - other.x, y - other.y);
  }
}
