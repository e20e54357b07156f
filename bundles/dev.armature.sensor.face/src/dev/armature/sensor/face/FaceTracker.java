package dev.armature.sensor.face;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps to one face among several. It begins with the largest, and knows it again by where it was.
 * Nobody is recognised, so two faces that cross may be swapped.
 */
final class FaceTracker {
  /** Seconds for which a face that has vanished is waited for, before another is chosen. */
  private static final double MEMORY = 1;

  /** A face may be this many of its widths from where it was, and this many more each second. */
  private static final double JUMP = 1.5;

  private static final double SPEED = 10;

  private @Nullable DetectedFace target;
  private List<DetectedFace> bystanders = List.of();
  private double seenAt;

  Optional<DetectedFace> choose(List<DetectedFace> faces, double time) {
    DetectedFace last = target;
    double elapsed = time - seenAt;
    Optional<DetectedFace> chosen = Optional.empty();
    if (last != null) {
      chosen =
          faces.stream()
              .filter(face -> mayBe(last, face, elapsed))
              .min(Comparator.comparingDouble(last::distanceTo));
    }
    if (chosen.isEmpty() && (last == null || elapsed > MEMORY)) {
      chosen = faces.stream().max(Comparator.comparingDouble(DetectedFace::width));
    }
    if (chosen.isPresent()) {
      target = chosen.get();
      seenAt = time;
    }
    bystanders = faces.stream().filter(face -> !face.equals(target)).toList();
    return chosen;
  }

  private boolean mayBe(DetectedFace last, DetectedFace face, double elapsed) {
    double distance = face.distanceTo(last);
    return distance <= last.width() * (JUMP + SPEED * elapsed)
        && bystanders.stream().allMatch(other -> face.distanceTo(other) > distance);
  }
}
