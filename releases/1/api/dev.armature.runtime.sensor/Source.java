package dev.armature.runtime.sensor;

public interface Source {
  java.nio.file.Path folder();
  boolean isWatched();
  double now();
  dev.armature.runtime.driver.Settings settings();
  void show(Picture p0);
  String text();
  void warn(String p0);
}
