package dev.armature.base;

import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.eclipse.core.runtime.RegistryFactory;

/**
 * One plug-in's contribution to an extension point. Its code is not loaded until it is used.
 *
 * @param <T> the interface that the point asks for
 */
public record Extension<T>(IConfigurationElement element, Class<T> type) {
  /** The contributions to a point, by id. There are none outside a running platform. */
  public static <T> List<Extension<T>> all(String point, Class<T> type) {
    IExtensionRegistry registry = RegistryFactory.getRegistry();
    if (registry == null) {
      return List.of();
    }
    return Arrays.stream(registry.getConfigurationElementsFor(point))
        .map(element -> new Extension<>(element, type))
        .sorted(Comparator.comparing(Extension::id))
        .toList();
  }

  public String id() {
    return attribute("id");
  }

  /** The bundle that contributes it. */
  public String provider() {
    return element.getContributor().getName();
  }

  /** An attribute's value; empty if it is not given. */
  public String attribute(String name) {
    return Objects.requireNonNullElse(element.getAttribute(name), "");
  }

  /**
   * A new instance of its class.
   *
   * @throws PluginException if that cannot be loaded
   */
  public T create() {
    try {
      return type.cast(element.createExecutableExtension("class"));
    } catch (CoreException | RuntimeException | LinkageError e) {
      throw wrapFailure(e);
    }
  }

  /**
   * Calls the plug-in's code on another thread, which is interrupted and abandoned on a timeout.
   *
   * @throws PluginException if the call throws or times out
   */
  public <R> R callWithTimeout(Duration timeout, Callable<R> call) {
    return callWithTimeout(timeout, () -> false, call);
  }

  /**
   * The same for a call that may be cancelled, and is then interrupted.
   *
   * @param cancelled asked often, on this thread
   * @throws java.util.concurrent.CancellationException if it was cancelled
   */
  public <R> R callWithTimeout(Duration timeout, BooleanSupplier cancelled, Callable<R> call) {
    return TimedCalls.callWithTimeout(this, timeout, cancelled, call);
  }

  /** Wraps what the plug-in threw in an exception that names it, unless one is named already. */
  public PluginException wrapFailure(Throwable cause) {
    return cause instanceof PluginException named
        ? named
        : new PluginException(this, "failed: " + cause, cause);
  }

  /** The exception for a call that has not returned within the timeout. */
  public PluginException timeoutFailure(Duration timeout) {
    return new PluginException(
        this, "has not answered for " + DisplayFormat.time(timeout.toMillis() / 1000.0), null);
  }
}
