package dev.armature.runtime.sensor;

public interface Sensor {
  default void close() { throw null; }
  void describe(Source p0, SensorDescription p1);
  default boolean hasEnded() { throw null; }
  void open(Source p0) throws SensorFault;
  java.util.Optional<Sample> read(double p0) throws SensorFault;
}
