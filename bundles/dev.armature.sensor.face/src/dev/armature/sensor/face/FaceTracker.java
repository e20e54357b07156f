package dev.armature.sensor.face;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Tracks one face among several. It begins with the largest, and matches it in later frames by its
 * position. Nobody is recognised, so two faces that cross may be swapped.
 */
final class FaceTracker {
  /** Seconds for which a face that has vanished is waited for, before another is chosen. */
  private static final double LOST_TIMEOUT = 1;

  /** A face may be this many of its widths from where it was, and this many more each second. */
  private static final double MAX_JUMP_WIDTHS = 1.5;

  private static final double MAX_WIDTHS_PER_SECOND = 10;

  private @Nullable DetectedFace target;
  private List<DetectedFace> otherFaces = List.of();
  private double seenAt;

  Optional<DetectedFace> choose(List<DetectedFace> faces, double time) {
    DetectedFace last = target;
    double elapsed = time - seenAt;
    Optional<DetectedFace> chosen = Optional.empty();
    if (last != null) {
      chosen =
          faces.stream()
              .filter(face -> couldBeSameFace(last, face, elapsed))
              .min(Comparator.comparingDouble(last::distanceTo));
    }
    if (chosen.isEmpty() && (last == null || elapsed > LOST_TIMEOUT)) {
      chosen = faces.stream().max(Comparator.comparingDouble(DetectedFace::width));
    }
    if (chosen.isPresent()) {
      target = chosen.get();
      seenAt = time;
    }
    otherFaces = faces.stream().filter(face -> !face.equals(target)).toList();
    return chosen;
  }

  private boolean couldBeSameFace(DetectedFace last, DetectedFace face, double elapsed) {
    double distance = face.distanceTo(last);
    return distance <= last.width() * (MAX_JUMP_WIDTHS + MAX_WIDTHS_PER_SECOND * elapsed)
        && otherFaces.stream().allMatch(other -> face.distanceTo(other) > distance);
  }
}
