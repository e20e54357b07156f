package dev.armature.formats.mesh;

import dev.armature.base.InputException;
import dev.armature.base.TextNormalizer;
import dev.armature.base.UserFiles;
import dev.armature.model.mesh.MeshReader;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** The elements of a COLLADA file, with their text. No DTD, entity or other file is read. */
final class ColladaDocument {
  private static final int MAX_NODES = 1_000_000;
  private static final int MAX_NUMBERS = 30_000_000;

  private final MeshBuilder mesh;
  private final ColladaElement document = new ColladaElement("", 1);

  /** By name and id, since exporters give one id to elements of several kinds. */
  private final Map<String, ColladaElement> identified = new HashMap<>();

  private int nodeCount;
  private int numberCount;

  ColladaDocument(Path file, MeshBuilder mesh) {
    this.mesh = mesh;
    String text = UserFiles.readText(file, MeshReader.MAX_MEGABYTES).content();
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    try {
      parse(factory.createXMLStreamReader(new StringReader(text.stripLeading())));
    } catch (XMLStreamException e) {
      mesh.atLine(e.getLocation() == null ? 1 : e.getLocation().getLineNumber());
      throw mesh.damaged("It is cut short, or is not well-formed XML.");
    }
  }

  private void parse(XMLStreamReader xml) throws XMLStreamException {
    Deque<ColladaElement> open = new ArrayDeque<>(List.of(document));
    while (xml.hasNext()) {
      switch (xml.next()) {
        case XMLStreamConstants.START_ELEMENT -> {
          var element = new ColladaElement(xml.getLocalName(), xml.getLocation().getLineNumber());
          mesh.atLine(element.line);
          nodeCount += 1 + xml.getAttributeCount();
          mesh.limit(nodeCount, MAX_NODES, "elements and attributes");
          for (int i = 0; i < xml.getAttributeCount(); i++) {
            element.attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
          }
          identified.putIfAbsent(element.name + "#" + element.attribute("id"), element);
          open.element().children.add(element);
          open.push(element);
        }
        case XMLStreamConstants.END_ELEMENT -> open.pop().text.trimToSize();
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
            open.element().text.append(xml.getText());
        default -> {}
      }
    }
  }

  ColladaElement root() {
    return document.required("COLLADA");
  }

  /** An element. Looking through its children counts as work of the mesh. */
  final class ColladaElement {
    private final String name;
    private final int line;
    private final Map<String, String> attributes = new HashMap<>(2);
    private final List<ColladaElement> children = new ArrayList<>();
    private final StringBuilder text = new StringBuilder(0);
    private float @Nullable [] numbers;

    private ColladaElement(String name, int line) {
      this.name = name;
      this.line = line;
    }

    String name() {
      return name;
    }

    /** Empty if it is not there. */
    String attribute(String key) {
      String value = attributes.getOrDefault(key, "");
      mesh.step(value.length());
      return value;
    }

    double number(String key, double otherwise) {
      String value = attribute(key);
      return value.isBlank() ? otherwise : new NumberScanner(value, line, mesh).next();
    }

    /** An attribute that is a count or an offset. */
    int count(String key, int otherwise) {
      double value = number(key, otherwise);
      if (!(value >= 0 && value <= MAX_NUMBERS)) {
        throw damaged("has " + key + "=" + TextNormalizer.quote(attribute(key)) + ".");
      }
      return (int) value;
    }

    List<ColladaElement> children() {
      mesh.step(10 + children.size());
      return children;
    }

    List<ColladaElement> children(String wanted) {
      return children().stream().filter(child -> child.name.equals(wanted)).toList();
    }

    /** The first element at the end of a path of names, in which "*" stands for any. */
    Optional<ColladaElement> find(String... path) {
      return path.length == 0
          ? Optional.of(this)
          : children().stream()
              .filter(child -> path[0].equals("*") || child.name.equals(path[0]))
              .flatMap(child -> child.find(Arrays.copyOfRange(path, 1, path.length)).stream())
              .findFirst();
    }

    ColladaElement required(String... path) {
      return find(path).orElseThrow(() -> damaged("has no <" + path[path.length - 1] + ">."));
    }

    /** The element of a kind to which an attribute refers, if this file has it. */
    Optional<ColladaElement> target(String key, String kind) {
      String url = attribute(key);
      return Optional.ofNullable(identified.get(kind + (url.startsWith("#") ? "" : "#") + url));
    }

    ColladaElement requiredTarget(String key, String kind) {
      return target(key, kind)
          .orElseThrow(
              () ->
                  damaged(
                      "refers to %s, which is no <%s> of this file."
                          .formatted(TextNormalizer.quote(attribute(key)), kind)));
    }

    /** The numbers of the text. A float holds every index up to the limit on vertices exactly. */
    float[] numbers(int atLeast) {
      float[] all = numbers;
      if (all == null) {
        int size = new NumberScanner(text, line, mesh).count();
        numberCount += size;
        mesh.atLine(line);
        mesh.limit(numberCount, MAX_NUMBERS, "numbers");
        all = new float[size];
        var scanner = new NumberScanner(text, line, mesh);
        for (int i = 0; i < size; i++) {
          all[i] = (float) scanner.next();
        }
        numbers = all;
      }
      if (all.length < atLeast) {
        throw damaged("has " + all.length + " numbers, and needs " + atLeast + ".");
      }
      mesh.atLine(line);
      return all;
    }

    InputException damaged(String predicate) {
      mesh.atLine(line);
      return mesh.damaged((name.isEmpty() ? "It " : "Its <" + name + "> ") + predicate);
    }
  }
}
