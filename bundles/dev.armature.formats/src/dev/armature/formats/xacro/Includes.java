package dev.armature.formats.xacro;

import dev.armature.formats.Addresses;
import dev.armature.formats.Measure;
import dev.armature.formats.Typed;
import dev.armature.formats.xml.Element;
import dev.armature.formats.xml.XmlReader;
import dev.armature.formats.yaml.Yaml;
import dev.armature.formats.yaml.YamlReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The other files of an expansion, each read once. */
final class Includes {
  private final Addresses addresses;
  private final Budget budget;
  private final Map<List<Object>, Optional<Path>> places = new HashMap<>();
  private final Map<Path, Element> documents = new HashMap<>();
  private final Map<Path, Object> tables = new HashMap<>();

  Includes(Path description, Budget budget) {
    addresses = new Addresses(description);
    this.budget = budget;
  }

  Optional<Path> find(String address, Path from) {
    return places.computeIfAbsent(
        List.of(address, from),
        key -> {
          budget.nodes(100); // a search of the disk takes about as long as making that many
          return addresses.find(address, from);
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
                new Fault("xacro-include", "Cannot find " + Typed.quote(address) + ". " + remedy));
  }

  Element document(Path file) {
    return documents.computeIfAbsent(file, key -> weighed(XmlReader.read(file)));
  }

  Object table(Path file) {
    return tables.computeIfAbsent(file, key -> value(YamlReader.read(file)));
  }

  private Element weighed(Element element) {
    budget.nodes(1 + element.attributes().size());
    element.attributes().forEach(attribute -> budget.characters(attribute.value().length()));
    element.children().forEach(this::weighed);
    return element;
  }

  private Object value(Yaml yaml) {
    budget.nodes(1);
    if (yaml instanceof Yaml.Sequence list) {
      return list.items().stream().map(this::value).toList();
    }
    if (yaml instanceof Yaml.Mapping mapping) {
      Map<String, Object> table = new LinkedHashMap<>();
      mapping.entries().forEach((key, entry) -> table.put(key, value(entry.value())));
      return table;
    }
    var scalar = (Yaml.Scalar) yaml;
    budget.characters(scalar.text().length());
    Object value = Python.literal(scalar.text());
    if (scalar.tag().isEmpty()) {
      return value;
    }
    try {
      return Measure.unit(scalar.tag().substring(1))
          .orElseThrow(() -> Fault.unsupported("the tag " + Typed.quote(scalar.tag())))
          .toSi(Python.number(value));
    } catch (Fault fault) {
      throw fault.at(scalar.location());
    }
  }
}
