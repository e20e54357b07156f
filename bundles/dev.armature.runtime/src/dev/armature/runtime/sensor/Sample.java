package dev.armature.runtime.sensor;

import dev.armature.kinematics.Pose;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Holds what a sensor measured at one time, or says that it found no target. It is immutable. */
public final class Sample {
  private final double time;
  private final boolean lost;
  private final @Nullable Pose pose;
  private final Map<String, Double> numbers;

  private Sample(double time, boolean lost, @Nullable Pose pose, Map<String, Double> numbers) {
    this.time = time;
    this.lost = lost;
    this.pose = pose;
    this.numbers = Map.copyOf(numbers);
  }

  public static Sample of(double time, Pose pose) {
    return of(time, pose, Map.of());
  }

  public static Sample of(double time, Map<String, Double> numbers) {
    return new Sample(time, false, null, numbers);
  }

  public static Sample of(double time, Pose pose, Map<String, Double> numbers) {
    return new Sample(time, false, Objects.requireNonNull(pose), numbers);
  }

  /** The target is not there. */
  public static Sample lost(double time) {
    return new Sample(time, true, null, Map.of());
  }

  /** The same values at another time. */
  public Sample at(double other) {
    return new Sample(other, lost, pose, numbers);
  }

  /** Seconds since the start. */
  public double time() {
    return time;
  }

  public boolean isLost() {
    return lost;
  }

  public Optional<Pose> pose() {
    return Optional.ofNullable(pose);
  }

  public Map<String, Double> numbers() {
    return numbers;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Sample that
        && Double.compare(time, that.time) == 0
        && lost == that.lost
        && Objects.equals(pose, that.pose)
        && numbers.equals(that.numbers);
  }

  @Override
  public int hashCode() {
    return Objects.hash(time, lost, pose, numbers);
  }

  @Override
  public String toString() {
    return time + " s: " + (lost ? "lost" : (pose == null ? "" : pose + " ") + numbers);
  }
}
