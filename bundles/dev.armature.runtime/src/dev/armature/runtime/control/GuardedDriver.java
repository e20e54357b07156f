package dev.armature.runtime.control;

import dev.armature.base.Extension;
import dev.armature.base.PluginException;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.driver.Driver;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/**
 * Calls a driver, and turns whatever goes wrong in its code into a fault that names the plug-in.
 */
final class GuardedDriver {
  /** How long a call may take. */
  static final Duration PATIENCE = Duration.ofSeconds(2);

  /** For those that open the link. A board may have to start first. */
  static final Duration PATIENCE_TO_OPEN = Duration.ofSeconds(20);

  @FunctionalInterface
  interface DriverCall {
    void on(Driver driver) throws DeviceFault;
  }

  private final Driver driver;
  private final Extension<Driver> plugin;
  private final AtomicLong progress = new AtomicLong();

  GuardedDriver(Driver driver, Extension<Driver> plugin) {
    this.driver = driver;
    this.plugin = plugin;
  }

  /** Calls on this thread, at no cost. Somebody else has to watch {@link #progress}. */
  void direct(DriverCall call) throws DeviceFault {
    progress.incrementAndGet();
    try {
      call.on(driver);
    } catch (RuntimeException | Error e) {
      throw new DeviceFault(plugin.blame(e).getMessage(), e);
    } finally {
      progress.incrementAndGet();
    }
  }

  /** Calls on a thread that is left behind if the call does not return. */
  void within(Duration patience, BooleanSupplier cancelled, DriverCall call) throws DeviceFault {
    Optional<DeviceFault> fault;
    try {
      fault = plugin.within(patience, cancelled, () -> attempt(call));
    } catch (CancellationException e) {
      throw DeviceFaults.stop();
    } catch (PluginException e) {
      throw new DeviceFault(e.getMessage(), e);
    }
    if (fault.isPresent()) {
      throw fault.get();
    }
  }

  /** It rises as each call begins and ends, so it is odd and stands still while one hangs. */
  long progress() {
    return progress.get();
  }

  DeviceFault hung() {
    return new DeviceFault(plugin.hung(PATIENCE).getMessage());
  }

  private Optional<DeviceFault> attempt(DriverCall call) {
    try {
      direct(call);
      return Optional.empty();
    } catch (DeviceFault fault) {
      return Optional.of(fault);
    }
  }
}
