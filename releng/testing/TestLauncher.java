package dev.armature.testing;

import dev.armature.benchmarks.StandaloneRegistry;
import org.junit.platform.console.ConsoleLauncher;

/** Starts JUnit's console for {@code releng/test}, with the bundles' extensions registered. */
public final class TestLauncher {
  private TestLauncher() {}

  public static void main(String[] arguments) {
    StandaloneRegistry.start();
    ConsoleLauncher.main(arguments);
  }
}
