package dev.armature.plugins;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.Extension;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.wiring.FrameworkWiring;

/** Works out which of some jars can be loaded together, beside the product's own bundles. */
record PluginResolver(BundleContext context) {

  /**
   * Gives each jar with its problem, if it has one. Of two that claim one name or id, the earlier
   * keeps it.
   */
  List<UserPlugin> check(List<Path> files) {
    Map<Path, UserPlugin> results = new LinkedHashMap<>();
    List<PluginJar> accepted = new ArrayList<>();
    for (Path file : files) {
      try {
        PluginJar jar = PluginJar.read(file);
        results.put(file, jar.plugin());
        accepted.add(jar);
      } catch (PluginLoadException problem) {
        results.put(file, UserPlugin.unreadable(file, problem));
      }
    }
    Map<PluginContribution, String> builtIn =
        accepted.isEmpty() ? Map.of() : builtInContributions();
    // Each refusal may leave another jar without what it needs, so the rest are checked again.
    for (int i = 0; i < accepted.size(); i++) {
      PluginJar jar = accepted.get(i);
      try {
        requireUnique(jar, accepted.subList(0, i), builtIn);
        requireDependencies(jar, accepted);
      } catch (PluginLoadException problem) {
        results.put(jar.plugin().file(), jar.plugin().withProblem(problem));
        accepted.remove(i);
        i = -1;
      }
    }
    return List.copyOf(results.values());
  }

  private Map<PluginContribution, String> builtInContributions() {
    Set<String> users =
        Stream.of(context.getBundles())
            .filter(PluginHost::isUserBundle)
            .map(Bundle::getSymbolicName)
            .collect(Collectors.toSet());
    Map<PluginContribution, String> owners = new HashMap<>();
    for (PluginContribution.ContributionKind kind : PluginContribution.ContributionKind.values()) {
      Extension.all(kind.point(), Object.class).stream()
          .filter(extension -> !users.contains(extension.provider()))
          .forEach(e -> owners.put(new PluginContribution(kind, e.id()), e.provider()));
    }
    return owners;
  }

  private void requireUnique(
      PluginJar jar, List<PluginJar> earlier, Map<PluginContribution, String> builtIn)
      throws PluginLoadException {
    String name = jar.plugin().name();
    if (Stream.of(context.getBundles())
        .anyMatch(
            bundle -> !PluginHost.isUserBundle(bundle) && name.equals(bundle.getSymbolicName()))) {
      throw new PluginLoadException(
          DiagnosticCode.PLUGIN_DUPLICATE, "comes with Armature already. Do without this copy.");
    }
    Map<PluginContribution, String> owners = new HashMap<>(builtIn);
    for (PluginJar other : earlier) {
      if (other.plugin().name().equals(name)) {
        throw new PluginLoadException(
            DiagnosticCode.PLUGIN_DUPLICATE,
            "is also in " + other.plugin().file() + ". Remove one of the two.");
      }
      other.plugin().contributions().forEach(taken -> owners.put(taken, other.plugin().name()));
    }
    for (PluginContribution contribution : jar.plugin().contributions()) {
      String owner = owners.put(contribution, name);
      if (owner != null) {
        throw new PluginLoadException(
            DiagnosticCode.PLUGIN_DUPLICATE,
            "declares the %s, which %s has already. Give it another id."
                .formatted(contribution.describe(), owner));
      }
    }
  }

  private void requireDependencies(PluginJar jar, List<PluginJar> peers)
      throws PluginLoadException {
    try {
      for (BundleRequirement requirement :
          jar.bundle().getRequirements().stream().map(BundleRequirement::new).toList()) {
        if (requirement.isMandatory() && !isMet(requirement, peers)) {
          throw requirement.unmet();
        }
      }
    } catch (InvalidSyntaxException e) {
      throw new PluginLoadException(
          DiagnosticCode.PLUGIN_MALFORMED, "has a mistake in its manifest: " + e.getMessage());
    }
  }

  private boolean isMet(BundleRequirement requirement, List<PluginJar> peers)
      throws InvalidSyntaxException {
    for (PluginJar peer : peers) {
      if (requirement.isMetBy(peer)) {
        return true;
      }
    }
    return context
        .getBundle(Constants.SYSTEM_BUNDLE_ID)
        .adapt(FrameworkWiring.class)
        .findProviders(requirement)
        .stream()
        .anyMatch(capability -> !PluginHost.isUserBundle(capability.getRevision().getBundle()));
  }
}
