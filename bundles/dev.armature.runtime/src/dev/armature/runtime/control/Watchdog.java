package dev.armature.runtime.control;

import dev.armature.runtime.driver.DeviceFault;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Notices a driver's call that does not return, and stops the arms in the control thread's place.
 * It counts its own checks instead of measuring time, so suspending the whole process does not look
 * like a driver that hangs.
 */
final class Watchdog {
  private static final int CHECKS_PER_TIMEOUT = 20;
  private static final long CHECK_INTERVAL_NANOS =
      GuardedDriver.CALL_TIMEOUT.toNanos() / CHECKS_PER_TIMEOUT;

  private Watchdog() {}

  /**
   * Starts a thread that watches until the loop has ended. It reports a hang at once, and calls
   * back again when the arms are held.
   */
  static void start(
      SupervisorGroup supervisors,
      Thread control,
      BooleanSupplier ended,
      Consumer<DeviceFault> onHang,
      Runnable onHeld) {
    var thread =
        new Thread(
            () ->
                findHang(supervisors.members(), ended)
                    .ifPresent(
                        member -> {
                          onHang.accept(supervisors.timeoutFault(member));
                          supervisors.holdAllBut(member);
                          control.interrupt();
                          // The driver may return now, and can then hold as usual.
                          LockSupport.parkNanos(CHECK_INTERVAL_NANOS);
                          supervisors.holdAllBut(null);
                          onHeld.run();
                        }),
            "Armature watchdog");
    thread.setDaemon(true);
    thread.start();
  }

  private static Optional<Supervisor> findHang(List<Supervisor> members, BooleanSupplier ended) {
    long[] seen = new long[members.size()];
    int[] checksInCall = new int[members.size()];
    while (!ended.getAsBoolean()) {
      LockSupport.parkNanos(CHECK_INTERVAL_NANOS);
      for (int i = 0; i < seen.length; i++) {
        Supervisor member = members.get(i);
        long counter = member.guardedDriver().callCounter();
        checksInCall[i] = counter == seen[i] && counter % 2 == 1 ? checksInCall[i] + 1 : 0;
        seen[i] = counter;
        if (checksInCall[i] == CHECKS_PER_TIMEOUT) {
          return Optional.of(member);
        }
      }
    }
    return Optional.empty();
  }
}
