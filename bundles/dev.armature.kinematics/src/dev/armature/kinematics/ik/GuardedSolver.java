package dev.armature.kinematics.ik;

import dev.armature.base.Extension;
import dev.armature.kinematics.Chain;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/**
 * Calls a third-party solver with a timeout, on a thread that can be abandoned. Handing over takes
 * microseconds, longer than a closed form does, so the solvers that come with Armature are called
 * directly.
 */
record GuardedSolver(Extension<Solver> extension, Duration timeout) implements Solver {
  private static final Duration TIMEOUT = Duration.ofSeconds(5);

  /**
   * By id, whether a call that was given up on still runs. Until it ends the solver is not called
   * again, or each keystroke in the editor would leave another busy thread.
   */
  private static final Map<String, AtomicBoolean> ABANDONED = new ConcurrentHashMap<>();

  static Solver of(Extension<Solver> extension) {
    return extension.provider().startsWith("dev.armature.solver.")
        ? extension.create()
        : new GuardedSolver(extension, TIMEOUT);
  }

  @Override
  public Optional<Prepared> prepare(Chain chain, Target.Kind kind) {
    return call(() -> extension.create().prepare(chain, kind).map(this::guarded));
  }

  private Prepared guarded(Prepared prepared) {
    return (query, candidates) ->
        call(
            () -> {
              prepared.solve(query, joints -> offer(candidates, joints));
              return true;
            });
  }

  /** This ends a search that would go on offering for ever. */
  private static boolean offer(Candidates candidates, double[] joints) {
    if (Thread.currentThread().isInterrupted()) {
      throw new IllegalStateException("the time is up");
    }
    return candidates.offer(joints);
  }

  private <T> T call(Supplier<T> work) {
    AtomicBoolean earlier = ABANDONED.get(extension.id());
    if (earlier != null && earlier.get()) {
      throw extension.timeoutFailure(timeout);
    }
    var running = new AtomicBoolean();
    try {
      return extension.callWithTimeout(
          timeout,
          () -> {
            running.set(true);
            try {
              return work.get();
            } finally {
              running.set(false);
            }
          });
    } finally {
      if (running.get()) {
        ABANDONED.put(extension.id(), running);
      }
    }
  }
}
