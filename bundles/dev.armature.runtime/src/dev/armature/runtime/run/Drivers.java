package dev.armature.runtime.run;

import dev.armature.base.Extension;
import dev.armature.runtime.driver.Driver;
import java.util.List;

/** The contributions to the extension point {@code dev.armature.runtime.drivers}. */
public final class Drivers {
  /** The driver that a run uses unless it is given a device. */
  public static final String SIMULATOR = "simulator";

  private static final String POINT = "dev.armature.runtime.drivers";

  /**
   * An installed driver.
   *
   * @param provider the bundle that contributes it
   */
  public record Description(String id, String name, String provider) {}

  private Drivers() {}

  /** Every driver, by id. None of their code is loaded. */
  public static List<Description> installed() {
    return Extension.all(POINT, Driver.class).stream()
        .map(e -> new Description(e.id(), e.attribute("name"), e.provider()))
        .toList();
  }
}
