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
      throw blame(e);
    }
  }

  /**
   * The result of a call of its code, made on a thread that is interrupted and left behind if it
   * takes longer.
   *
   * @throws PluginException if the call throws or takes longer
   */
  public <R> R within(Duration patience, Callable<R> call) {
    return within(patience, () -> false, call);
  }

  /**
   * The same for a call that may be cancelled, and is then interrupted.
   *
   * @param cancelled asked often, on this thread
   * @throws java.util.concurrent.CancellationException if it was cancelled
   */
  public <R> R within(Duration patience, BooleanSupplier cancelled, Callable<R> call) {
    return TimedCalls.within(this, patience, cancelled, call);
  }

  /** What its code has thrown, with its name; as it is if that names a plug-in already. */
  public PluginException blame(Throwable cause) {
    return cause instanceof PluginException named
        ? named
        : new PluginException(this, "failed: " + cause, cause);
  }

  /** The failure of a call of its code that has not returned. */
  public PluginException hung(Duration patience) {
    return new PluginException(
        this, "has not answered for " + DisplayFormat.time(patience.toMillis() / 1000.0), null);
  }
}
