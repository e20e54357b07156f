package dev.armature.motion;

import java.util.Locale;

/** How speed rises and falls along a motion. */
public enum VelocityProfile {
  /** {@link #QUINTIC} for a move that starts or ends moving, otherwise {@link #OPTIMAL}. */
  DEFAULT,
  /** A polynomial of degree 3. Acceleration steps at both ends. */
  CUBIC,
  /** A polynomial of degree 5. Acceleration is continuous. */
  QUINTIC,
  /** Constant acceleration, constant speed, constant deceleration. */
  TRAPEZOID,
  /** A trapezoid whose acceleration rises and falls at a limited jerk. */
  SCURVE,
  /** As fast as the limits allow at every point of the path. */
  OPTIMAL;

  /** The name as programs write it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean isPolynomial() {
    return this == CUBIC || this == QUINTIC;
  }

  /** Whether acceleration is continuous even on an arm without jerk limits. */
  public boolean isSmooth() {
    return this == QUINTIC || this == SCURVE;
  }

  /** Whether acceleration steps by definition, so that no limit on jerk can hold. */
  public boolean steps() {
    return this == CUBIC || this == TRAPEZOID;
  }
}
