package dev.armature.formats.mjcf;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.InputException;
import dev.armature.base.TextNormalizer;
import dev.armature.formats.ResourceResolver;
import dev.armature.formats.xml.XmlElement;
import dev.armature.formats.xml.XmlElement.XmlAttribute;
import dev.armature.formats.xml.XmlReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Replaces each {@code include} with the children of its file's root. */
final class IncludeExpander {
  private static final int MAX_DEPTH = 100;
  private static final int MAX_FILES = 200;
  private static final int MAX_MEGABYTES = 32;

  private final Path main;
  private final ResourceResolver resolver;
  private final Set<Path> files = new HashSet<>();
  private int nodes;
  private long bytes;

  private IncludeExpander(Path main) {
    this.main = main;
    resolver = new ResourceResolver(main);
    files.add(main.toAbsolutePath().normalize());
  }

  static XmlElement expand(XmlElement root) {
    return new IncludeExpander(root.location().file()).expand(root, 1);
  }

  private XmlElement expand(XmlElement element, int depth) {
    nodes += 1 + element.attributes().size();
    require(
        nodes <= XmlReader.MAX_NODES, XmlReader.MAX_NODES + " elements and attributes", element);
    require(depth <= MAX_DEPTH, MAX_DEPTH + " levels", element);
    List<XmlElement> children = new ArrayList<>();
    for (XmlElement child : element.children()) {
      if (child.is("include")) {
        children.addAll(expand(read(child), depth + 1).children());
      } else {
        children.add(expand(child, depth + 1));
      }
    }
    return new XmlElement(element.name(), element.attributes(), children, element.location());
  }

  private XmlElement read(XmlElement include) {
    XmlAttribute address = include.required("file");
    String name = TextNormalizer.quote(address.value());
    Path file =
        resolver
            .find(address.value(), main)
            .or(() -> resolver.find(address.value(), include.location().file()))
            .orElseThrow(
                () ->
                    MjcfModel.invalid(
                        "Cannot find %s. Give its path from the folder of %s."
                            .formatted(name, main.getFileName()),
                        address.location()));
    if (!files.add(file)) {
      throw MjcfModel.invalid(
          name + " is part of the model already, and may be so only once. Remove this <include>.",
          address.location());
    }
    bytes += file.toFile().length();
    require(files.size() <= MAX_FILES, MAX_FILES + " files", include);
    require(bytes <= MAX_MEGABYTES << 20, MAX_MEGABYTES + " MB of included files", include);
    return XmlReader.read(file);
  }

  private static void require(boolean withinLimit, String limit, XmlElement where) {
    if (!withinLimit) {
      throw new InputException(
          DiagnosticCode.TOO_COMPLEX,
          "With its includes, this model has more than " + limit + ", the limit. Simplify it.",
          where.location());
    }
  }
}
