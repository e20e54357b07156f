package dev.armature.runtime.sensor;

import dev.armature.runtime.driver.Settings;
import java.nio.file.Path;

/**
 * Tells a sensor what to read, and passes its warnings and pictures to the user. Any thread may use
 * it. Armature implements this, and may add to it.
 */
public interface Source {
  /** As the program gives it, or the user in its place. It is empty if neither does. */
  String text();

  /** The program's folder, where relative paths begin. */
  Path folder();

  /** The program's values for the settings that the extension declares. */
  Settings settings();

  /** Seconds on the clock that a live sensor stamps its samples by. */
  double now();

  /** Tells the user of something that does not stop the run. The same words are shown once. */
  void warn(String message);

  /** Whether anyone would see a picture, so that it is worth making. */
  boolean isWatched();

  /** Puts a picture in the camera view. It returns at once. */
  void show(Picture picture);
}
