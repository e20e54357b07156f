package dev.armature.runtime.control;

import dev.armature.runtime.driver.DeviceFault;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Notices a driver's call that does not return, and stops the arms in the control thread's place.
 * It counts its own rounds and not the time, so that a process that was suspended as a whole blames
 * nobody.
 */
final class Watchdog {
  private static final int ROUNDS = 20;
  private static final long ROUND = GuardedDriver.PATIENCE.toNanos() / ROUNDS;

  private Watchdog() {}

  /** Watches until {@code over}. It tells of a hang at once, and again when the arms are held. */
  static void watch(
      SupervisorGroup supervisors,
      Thread control,
      BooleanSupplier over,
      Consumer<DeviceFault> hung,
      Runnable held) {
    var thread =
        new Thread(
            () ->
                findHang(supervisors.members(), over)
                    .ifPresent(
                        member -> {
                          hung.accept(supervisors.hangOf(member));
                          supervisors.holdAllBut(member);
                          control.interrupt();
                          LockSupport.parkNanos(
                              ROUND); // the driver may come back, and can then hold as usual
                          supervisors.holdAllBut(null);
                          held.run();
                        }),
            "Armature watchdog");
    thread.setDaemon(true);
    thread.start();
  }

  private static Optional<Supervisor> findHang(List<Supervisor> members, BooleanSupplier over) {
    long[] seen = new long[members.size()];
    int[] rounds = new int[members.size()];
    while (!over.getAsBoolean()) {
      LockSupport.parkNanos(ROUND);
      for (int i = 0; i < seen.length; i++) {
        Supervisor member = members.get(i);
        long progress = member.calls().progress();
        rounds[i] = progress == seen[i] && progress % 2 == 1 ? rounds[i] + 1 : 0;
        seen[i] = progress;
        if (rounds[i] == ROUNDS) {
          return Optional.of(member);
        }
      }
    }
    return Optional.empty();
  }
}
