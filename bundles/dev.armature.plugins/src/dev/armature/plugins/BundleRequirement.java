package dev.armature.plugins;

import dev.armature.base.DiagnosticCode;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.eclipse.osgi.container.ModuleRevisionBuilder.GenericInfo;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.resource.Requirement;
import org.osgi.resource.Resource;

/** One requirement in the manifest of a jar that is not loaded. */
record BundleRequirement(GenericInfo info) implements Requirement {
  private static final Pattern FROM = Pattern.compile("(?<!\\(!)\\([\\w-]*version>?=([^)]+)\\)");
  private static final Pattern BELOW = Pattern.compile("\\(!\\([\\w-]*version>=([^)]+)\\)");

  boolean isMandatory() {
    return getDirectives().getOrDefault("resolution", "mandatory").equals("mandatory")
        && getDirectives().getOrDefault("effective", "resolve").equals("resolve");
  }

  boolean isMetBy(PluginJar jar) throws InvalidSyntaxException {
    for (GenericInfo capability : jar.bundle().getCapabilities()) {
      if (capability.getNamespace().equals(getNamespace())
          && (filter().isEmpty()
              || FrameworkUtil.createFilter(filter()).matches(capability.getAttributes()))) {
        return true;
      }
    }
    return false;
  }

  /** The exception to throw if nothing meets it. */
  PluginLoadException unmet() {
    List<String> from = groups(FROM);
    String what =
        switch (getNamespace()) {
          case "osgi.wiring.package" -> "the package " + name();
          case "osgi.wiring.bundle", "osgi.wiring.host" -> "the bundle " + name();
          case "osgi.native" -> "native code for this system";
          default -> getNamespace() + " " + filter();
        };
    if (getNamespace().equals("osgi.ee") && !from.isEmpty()) {
      return PluginJar.needsJava(from.get(0));
    }
    String versions =
        getNamespace().startsWith("osgi.wiring") && !from.isEmpty()
            ? " from version "
                + from.get(0)
                + groups(BELOW).stream().map(v -> " to below " + v).findFirst().orElse("")
            : "";
    return new PluginLoadException(
        DiagnosticCode.PLUGIN_UNRESOLVED,
        "needs "
            + what
            + versions
            + ", which is not installed. Install that first, or get a build of the plug-in for"
            + " this Armature.");
  }

  private String name() {
    return groups(Pattern.compile(Pattern.quote(getNamespace()) + "=([^)]+)")).get(0);
  }

  private List<String> groups(Pattern pattern) {
    return pattern.matcher(filter()).results().map(found -> found.group(1)).toList();
  }

  private String filter() {
    return getDirectives().getOrDefault("filter", "");
  }

  @Override
  public String getNamespace() {
    return info.getNamespace();
  }

  @Override
  public Map<String, String> getDirectives() {
    return info.getDirectives();
  }

  @Override
  public Map<String, Object> getAttributes() {
    return info.getAttributes();
  }

  @Override
  public @Nullable Resource getResource() {
    return null;
  }
}
