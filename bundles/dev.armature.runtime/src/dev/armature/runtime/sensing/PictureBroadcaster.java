package dev.armature.runtime.sensing;

import dev.armature.runtime.sensor.Picture;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Passes the pictures of all open sensors to the listeners that display them. */
public final class PictureBroadcaster {
  /** It is called on a sensor's thread, and must return at once. */
  public interface PictureListener {
    void shown(String sensor, Picture picture);
  }

  private static final List<PictureListener> LISTENERS = new CopyOnWriteArrayList<>();

  private PictureBroadcaster() {}

  public static void addListener(PictureListener listener) {
    LISTENERS.add(listener);
  }

  public static void removeListener(PictureListener listener) {
    LISTENERS.remove(listener);
  }

  static boolean isWatched() {
    return !LISTENERS.isEmpty();
  }

  static void show(String sensor, Picture picture) {
    LISTENERS.forEach(listener -> listener.shown(sensor, picture));
  }
}
