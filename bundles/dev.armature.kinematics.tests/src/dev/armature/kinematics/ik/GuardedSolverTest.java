package dev.armature.kinematics.ik;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.base.Extension;
import dev.armature.base.PluginException;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Pose;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.core.runtime.ContributorFactorySimple;
import org.eclipse.core.runtime.IConfigurationElement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class GuardedSolverTest {
  private static final Chain CHAIN = new Chain(List.of(), List.of(), Pose.IDENTITY);
  private static final IkQuery QUERY = IkQuery.of(Target.pose(Pose.IDENTITY), CHAIN.home());
  private static final Duration SHORT = Duration.ofMillis(600);

  private static Extension<Solver> extension(String id, String provider, Solver solver) {
    Object element =
        Proxy.newProxyInstance(
            IConfigurationElement.class.getClassLoader(),
            new Class<?>[] {IConfigurationElement.class},
            (proxy, method, arguments) ->
                switch (method.getName()) {
                  case "createExecutableExtension" -> solver;
                  case "getContributor" -> ContributorFactorySimple.createContributor(provider);
                  default -> id;
                });
    return new Extension<>((IConfigurationElement) element, Solver.class);
  }

  @Test
  void oneThatHangsIsNamedAndNotCalledAgainWhileItDoes() {
    var release = new Semaphore(0);
    var calls = new AtomicInteger();
    Solver stuck =
        (chain, kind) -> {
          calls.incrementAndGet();
          release.acquireUninterruptibly();
          return Optional.empty();
        };
    var guarded = new GuardedSolver(extension("stuck", "com.acme", stuck), SHORT);
    for (int i = 0; i < 3; i++) {
      String message =
          assertThrows(PluginException.class, () -> guarded.prepare(CHAIN, Target.Kind.POSE))
              .getMessage();
      assertTrue(message.startsWith("The plug-in 'stuck' (com.acme) has not answered"), message);
    }
    assertEquals(1, calls.get());
    release.release();
  }

  @Test
  void anEndlessSearchIsEnded() throws InterruptedException {
    var ended = new CountDownLatch(1);
    Solver.Prepared search =
        (query, candidates) -> {
          try {
            while (!candidates.offer()) {
              Thread.yield();
            }
          } finally {
            ended.countDown();
          }
        };
    Solver.Prepared guarded =
        new GuardedSolver(extension("endless", "com.acme", (c, k) -> Optional.of(search)), SHORT)
            .prepare(CHAIN, Target.Kind.POSE)
            .orElseThrow();
    assertThrows(PluginException.class, () -> guarded.solve(QUERY, joints -> false));
    ended.await();
  }

  @Test
  void onlyOurOwnAreCalledDirectly() {
    Solver solver = (chain, kind) -> Optional.empty();
    assertEquals(solver, GuardedSolver.of(extension("own", "dev.armature.solver.own", solver)));
    assertInstanceOf(GuardedSolver.class, GuardedSolver.of(extension("other", "com.acme", solver)));
  }
}
