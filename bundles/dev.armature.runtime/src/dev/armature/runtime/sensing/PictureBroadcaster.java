package dev.armature.runtime.sensing;

import dev.armature.runtime.sensor.Picture;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Carries the pictures of all open sensors to whoever shows them. */
public final class PictureBroadcaster {
  /** It is called on a sensor's thread, and must return at once. */
  public interface PictureListener {
    void shown(String sensor, Picture picture);
  }

  private static final List<PictureListener> WATCHERS = new CopyOnWriteArrayList<>();

  private PictureBroadcaster() {}

  public static void watch(PictureListener listener) {
    WATCHERS.add(listener);
  }

  public static void unwatch(PictureListener listener) {
    WATCHERS.remove(listener);
  }

  static boolean isWatched() {
    return !WATCHERS.isEmpty();
  }

  static void show(String sensor, Picture picture) {
    WATCHERS.forEach(listener -> listener.shown(sensor, picture));
  }
}
