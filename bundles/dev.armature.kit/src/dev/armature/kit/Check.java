package dev.armature.kit;

/** Checks one rule of a contract on one plug-in. */
public final class Check {
  @FunctionalInterface
  interface CheckBody {
    void run() throws Exception;
  }

  private final String name;
  private final CheckBody body;

  Check(String name, CheckBody body) {
    this.name = name;
    this.body = body;
  }

  /** The rule, in a few words. */
  public String name() {
    return name;
  }

  /**
   * Tries the rule.
   *
   * @throws AssertionError if the plug-in breaks it, throws or hangs; the message says how
   */
  public void run() {
    try {
      body.run();
    } catch (Exception e) {
      throw new AssertionError(name + ": " + e, e);
    }
  }

  static void require(boolean condition, String message) {
    if (!condition) {
      throw new AssertionError(message);
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
