package dev.armature.plugins;

import dev.armature.base.Extension;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.wiring.FrameworkWiring;

/** Judges which of some jars can be loaded together, beside the product's own bundles. */
final class Admission {
  private final BundleContext context;
  private final Predicate<Bundle> isUsers;

  Admission(BundleContext context, Predicate<Bundle> isUsers) {
    this.context = context;
    this.isUsers = isUsers;
  }

  /** A verdict on each. Of two that claim one name or id, the earlier keeps it. */
  List<Plugin> judge(List<Path> files) {
    Map<Path, Plugin> verdicts = new LinkedHashMap<>();
    List<Jar> admitted = new ArrayList<>();
    for (Path file : files) {
      try {
        Jar jar = Jar.read(file);
        verdicts.put(file, jar.plugin());
        admitted.add(jar);
      } catch (Refusal refusal) {
        verdicts.put(file, Plugin.unreadable(file, refusal));
      }
    }
    Map<Contribution, String> builtIn = admitted.isEmpty() ? Map.of() : builtInContributions();
    // Each refusal may leave another jar without what it needs, so the rest are judged anew.
    for (int i = 0; i < admitted.size(); i++) {
      Jar jar = admitted.get(i);
      try {
        requireUnique(jar, admitted.subList(0, i), builtIn);
        requireNeeds(jar, admitted);
      } catch (Refusal refusal) {
        verdicts.put(jar.plugin().file(), jar.plugin().refused(refusal));
        admitted.remove(i);
        i = -1;
      }
    }
    return List.copyOf(verdicts.values());
  }

  private Map<Contribution, String> builtInContributions() {
    Set<String> users =
        Stream.of(context.getBundles())
            .filter(isUsers)
            .map(Bundle::getSymbolicName)
            .collect(Collectors.toSet());
    Map<Contribution, String> owners = new HashMap<>();
    for (Contribution.Kind kind : Contribution.Kind.values()) {
      Extension.all(kind.point(), Object.class).stream()
          .filter(extension -> !users.contains(extension.provider()))
          .forEach(e -> owners.put(new Contribution(kind, e.id()), e.provider()));
    }
    return owners;
  }

  private void requireUnique(Jar jar, List<Jar> earlier, Map<Contribution, String> builtIn)
      throws Refusal {
    String name = jar.plugin().name();
    if (Stream.of(context.getBundles())
        .anyMatch(bundle -> !isUsers.test(bundle) && name.equals(bundle.getSymbolicName()))) {
      throw new Refusal(Refusal.DUPLICATE, "comes with Armature already. Do without this copy.");
    }
    Map<Contribution, String> owners = new HashMap<>(builtIn);
    for (Jar other : earlier) {
      if (other.plugin().name().equals(name)) {
        throw new Refusal(
            Refusal.DUPLICATE, "is also in " + other.plugin().file() + ". Remove one of the two.");
      }
      other.plugin().contributions().forEach(taken -> owners.put(taken, other.plugin().name()));
    }
    for (Contribution contribution : jar.plugin().contributions()) {
      String owner = owners.put(contribution, name);
      if (owner != null) {
        throw new Refusal(
            Refusal.DUPLICATE,
            "declares the %s, which %s has already. Give it another id."
                .formatted(contribution.describe(), owner));
      }
    }
  }

  private void requireNeeds(Jar jar, List<Jar> peers) throws Refusal {
    try {
      for (Need need : jar.bundle().getRequirements().stream().map(Need::new).toList()) {
        if (need.isMandatory() && !isMet(need, peers)) {
          throw need.unmet();
        }
      }
    } catch (InvalidSyntaxException e) {
      throw new Refusal(Refusal.MALFORMED, "has a mistake in its manifest: " + e.getMessage());
    }
  }

  private boolean isMet(Need need, List<Jar> peers) throws InvalidSyntaxException {
    for (Jar peer : peers) {
      if (need.isMetBy(peer)) {
        return true;
      }
    }
    return context
        .getBundle(Constants.SYSTEM_BUNDLE_ID)
        .adapt(FrameworkWiring.class)
        .findProviders(need)
        .stream()
        .anyMatch(capability -> !isUsers.test(capability.getRevision().getBundle()));
  }
}
