package dev.armature.runtime.sensing;

import dev.armature.runtime.sensor.Picture;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Carries the pictures of all open sensors to whoever shows them. */
public final class Pictures {
  /** It is called on a sensor's thread, and must return at once. */
  public interface Watcher {
    void shown(String sensor, Picture picture);
  }

  private static final List<Watcher> WATCHERS = new CopyOnWriteArrayList<>();

  private Pictures() {}

  public static void watch(Watcher watcher) {
    WATCHERS.add(watcher);
  }

  public static void unwatch(Watcher watcher) {
    WATCHERS.remove(watcher);
  }

  static boolean isWatched() {
    return !WATCHERS.isEmpty();
  }

  static void show(String sensor, Picture picture) {
    WATCHERS.forEach(watcher -> watcher.shown(sensor, picture));
  }
}
