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
  static final Duration CALL_TIMEOUT = Duration.ofSeconds(2);

  /** The timeout of calls that open the link. A board may have to boot first. */
  static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(20);

  @FunctionalInterface
  interface DriverCall {
    void on(Driver driver) throws DeviceFault;
  }

  private final Driver driver;
  private final Extension<Driver> plugin;
  private final AtomicLong callCounter = new AtomicLong();

  GuardedDriver(Driver driver, Extension<Driver> plugin) {
    this.driver = driver;
    this.plugin = plugin;
  }

  /** Calls on this thread, with no timeout. The watchdog has to observe {@link #callCounter}. */
  void callDirectly(DriverCall call) throws DeviceFault {
    callCounter.incrementAndGet();
    try {
      call.on(driver);
    } catch (RuntimeException | Error e) {
      throw new DeviceFault(plugin.wrapFailure(e).getMessage(), e);
    } finally {
      callCounter.incrementAndGet();
    }
  }

  /** Calls on another thread, which is abandoned if the call does not return in time. */
  void callWithTimeout(Duration timeout, BooleanSupplier cancelled, DriverCall call)
      throws DeviceFault {
    Optional<DeviceFault> fault;
    try {
      fault = plugin.callWithTimeout(timeout, cancelled, () -> attempt(call));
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
  long callCounter() {
    return callCounter.get();
  }

  DeviceFault timeoutFault() {
    return new DeviceFault(plugin.timeoutFailure(CALL_TIMEOUT).getMessage());
  }

  private Optional<DeviceFault> attempt(DriverCall call) {
    try {
      callDirectly(call);
      return Optional.empty();
    } catch (DeviceFault fault) {
      return Optional.of(fault);
    }
  }
}
