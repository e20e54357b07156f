package dev.armature.ui.plot;

/** A window of time, in seconds, inside a task. */
record TimeWindow(double from, double to) {
  private static final double MIN_LENGTH = 0.02;

  double length() {
    return to - from;
  }

  boolean contains(double time) {
    return time >= from && time <= to;
  }

  /** That many times as long, with one time staying where it is. */
  TimeWindow zoomed(double factor, double about, double duration) {
    double length = Math.max(MIN_LENGTH, length() * factor);
    double part = length() > 0 ? (about - from) / length() : 0;
    return within(about - part * length, length, duration);
  }

  static TimeWindow within(double from, double length, double duration) {
    double start = Math.max(0, Math.min(duration - length, from));
    return new TimeWindow(start, Math.min(duration, start + length));
  }
}
