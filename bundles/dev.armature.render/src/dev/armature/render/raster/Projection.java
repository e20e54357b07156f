package dev.armature.render.raster;

import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;

/**
 * A camera's perspective projection onto an image of some size. Its frame has X right, Y up and Z
 * as depth.
 */
final class Projection {
  final Vector3 eye;
  final Vector3 right;
  final Vector3 up;
  final Vector3 forward;
  final float focalLength;
  final float near;
  final float centreX;
  final float centreY;

  Projection(OrbitCamera camera, int width, int height) {
    eye = camera.eye();
    right = camera.right();
    up = camera.up();
    forward = camera.forward();
    focalLength = (float) OrbitCamera.focalLength(height);
    near = (float) camera.near();
    centreX = width / 2f;
    centreY = height / 2f;
  }

  /** A point of the scene, in this frame. */
  Vector3 toCameraFrame(Vector3 point) {
    Vector3 ray = point.minus(eye);
    return new Vector3(ray.dot(right), ray.dot(up), ray.dot(forward));
  }

  /** The 3 × 4 matrix, row by row, that takes a frame's points into this frame. */
  float[] matrix(Pose frame) {
    return matrix(frame, eye, right, up, forward);
  }

  /** The matrix that measures a frame's points from an origin, along three vectors. */
  static float[] matrix(Pose frame, Vector3 origin, Vector3... rows) {
    float[] matrix = new float[12];
    for (int i = 0; i < 3; i++) {
      matrix[4 * i] = (float) rows[i].dot(frame.rotation().axisX());
      matrix[4 * i + 1] = (float) rows[i].dot(frame.rotation().axisY());
      matrix[4 * i + 2] = (float) rows[i].dot(frame.rotation().axisZ());
      matrix[4 * i + 3] = (float) rows[i].dot(frame.position().minus(origin));
    }
    return matrix;
  }

  /** The ray through a place in the image, one unit of depth long. */
  Vector3 ray(double x, double y) {
    return forward
        .plus(right.times((x - centreX) / focalLength))
        .plus(up.times((centreY - y) / focalLength));
  }
}
