package dev.armature.formats.xacro;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.TextNormalizer;
import dev.armature.formats.MeasureKind;
import dev.armature.formats.ResourceResolver;
import dev.armature.formats.xml.XmlElement;
import dev.armature.formats.xml.XmlReader;
import dev.armature.formats.yaml.YamlNode;
import dev.armature.formats.yaml.YamlReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Loads the XML and YAML files that an expansion includes, each once. */
final class IncludeLoader {
  private final ResourceResolver resolver;
  private final ExpansionBudget budget;
  private final Map<List<Object>, Optional<Path>> resolved = new HashMap<>();
  private final Map<Path, XmlElement> documents = new HashMap<>();
  private final Map<Path, Object> yamlFiles = new HashMap<>();

  IncludeLoader(Path description, ExpansionBudget budget) {
    resolver = new ResourceResolver(description);
    this.budget = budget;
  }

  Optional<Path> find(String address, Path from) {
    return resolved.computeIfAbsent(
        List.of(address, from),
        key -> {
          budget.chargeNodes(100); // a search of the disk takes about as long as making that many
          return resolver.find(address, from);
        });
  }

  Path require(String address, Path from) {
    String remedy =
        address.startsWith("package://")
            ? "Put its package beside this one, or list the package's folder in ROS_PACKAGE_PATH."
            : "Correct the path, which starts at this file's folder.";
    return find(address, from)
        .orElseThrow(
            () ->
                new XacroException(
                    DiagnosticCode.XACRO_INCLUDE,
                    "Cannot find " + TextNormalizer.quote(address) + ". " + remedy));
  }

  XmlElement document(Path file) {
    return documents.computeIfAbsent(file, key -> charged(XmlReader.read(file)));
  }

  Object table(Path file) {
    return yamlFiles.computeIfAbsent(file, key -> value(YamlReader.read(file)));
  }

  private XmlElement charged(XmlElement element) {
    budget.chargeNodes(1 + element.attributes().size());
    element.attributes().forEach(attribute -> budget.chargeCharacters(attribute.value().length()));
    element.children().forEach(this::charged);
    return element;
  }

  private Object value(YamlNode yaml) {
    budget.chargeNodes(1);
    if (yaml instanceof YamlNode.YamlSequence list) {
      return list.items().stream().map(this::value).toList();
    }
    if (yaml instanceof YamlNode.YamlMapping mapping) {
      Map<String, Object> table = new LinkedHashMap<>();
      mapping.entries().forEach((key, entry) -> table.put(key, value(entry.value())));
      return table;
    }
    var scalar = (YamlNode.YamlScalar) yaml;
    budget.chargeCharacters(scalar.text().length());
    Object value = PythonValues.literal(scalar.text());
    if (scalar.tag().isEmpty()) {
      return value;
    }
    try {
      return MeasureKind.unit(scalar.tag().substring(1))
          .orElseThrow(
              () -> XacroException.unsupported("the tag " + TextNormalizer.quote(scalar.tag())))
          .toSi(PythonValues.number(value));
    } catch (XacroException error) {
      throw error.at(scalar.location());
    }
  }
}
