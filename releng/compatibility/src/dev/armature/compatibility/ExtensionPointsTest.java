package dev.armature.compatibility;

import static dev.armature.compatibility.ResultComparison.list;
import static dev.armature.compatibility.XmlElements.below;
import static dev.armature.compatibility.XmlElements.children;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IExtensionPoint;
import org.eclipse.core.runtime.Platform;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.w3c.dom.Element;

/** The extension points take what they took, and the built-in extensions keep their settings. */
class ExtensionPointsTest {
  private static final Path BUNDLES = FrozenRelease.CHECKOUT.resolve("bundles");

  @TestFactory
  Stream<DynamicTest> points() throws IOException {
    return ResultFile.tests("extension-points.txt", frozen -> schema(frozen.subject()));
  }

  @TestFactory
  Stream<DynamicTest> builtIn() throws IOException {
    return ResultFile.tests(
        "extensions.txt", frozen -> extension(frozen.words()[0], frozen.words()[1]));
  }

  private static Map<String, String> schema(String id) throws IOException {
    Map<String, String> results = new LinkedHashMap<>();
    IExtensionPoint point = Platform.getExtensionRegistry().getExtensionPoint(id);
    if (point != null) {
      Path bundle = BUNDLES.resolve(point.getContributor().getName());
      addElement("extension", definitions(bundle.resolve(point.getSchemaReference())), results);
    }
    return results;
  }

  /** The elements that a schema and those that it includes define, by name. */
  private static Map<String, Element> definitions(Path file) throws IOException {
    Element schema = XmlElements.read(file);
    Map<String, Element> definitions = new LinkedHashMap<>();
    for (Element include : children(schema, "include")) {
      definitions.putAll(definitions(file.resolveSibling(include.getAttribute("schemaLocation"))));
    }
    children(schema, "element").forEach(each -> definitions.put(each.getAttribute("name"), each));
    return definitions;
  }

  private static void addElement(
      String name, Map<String, Element> definitions, Map<String, String> results) {
    List<Element> attributes = below(definitions.get(name), "attribute");
    List<Element> required =
        attributes.stream().filter(each -> each.getAttribute("use").equals("required")).toList();
    results.put("has attributes in " + name, list(values(attributes, "name")));
    results.put("required in " + name, list(values(required, "name")));
    for (Element attribute : attributes) {
      List<String> choices = values(below(attribute, "enumeration"), "value");
      if (!choices.isEmpty()) {
        results.put(
            "has choices for " + name + "." + attribute.getAttribute("name"), list(choices));
      }
    }
    List<String> nested = values(below(definitions.get(name), "element"), "ref");
    if (!nested.isEmpty()) {
      results.put("has elements in " + name, list(nested));
      nested.forEach(each -> addElement(each, definitions, results));
    }
  }

  /** Reads the checkout, since the product has no vision feature and so no face sensor. */
  private static Map<String, String> extension(String kind, String id) throws IOException {
    List<Element> all = new ArrayList<>();
    try (Stream<Path> bundles = Files.list(BUNDLES)) {
      for (Path bundle : bundles.filter(each -> !each.toString().endsWith(".tests")).toList()) {
        if (Files.exists(bundle.resolve("plugin.xml"))) {
          all.addAll(below(XmlElements.read(bundle.resolve("plugin.xml")), kind));
        }
      }
    }
    all.removeIf(each -> !each.getAttribute("id").equals(id));
    Map<String, String> results = new LinkedHashMap<>();
    for (Element extension : all) {
      results.put("has attributes", describe(extension));
      children(extension, "setting")
          .forEach(each -> results.put("has setting " + each.getAttribute("name"), describe(each)));
    }
    return results;
  }

  /** The attributes, but for the class and those that are text for people. */
  private static String describe(Element element) {
    Map<String, String> attributes = XmlElements.attributes(element);
    attributes.keySet().removeAll(List.of("class", "name", "doc", "source"));
    List<String> pairs = new ArrayList<>();
    attributes.forEach(
        (name, value) -> Stream.of(value.split(",\\s*")).forEach(v -> pairs.add(name + "=" + v)));
    return list(pairs);
  }

  private static List<String> values(List<Element> elements, String attribute) {
    return elements.stream().map(each -> each.getAttribute(attribute)).toList();
  }
}
