package dev.armature.formats.xacro;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.TextNormalizer;
import dev.armature.base.Unit;
import dev.armature.formats.MeasureKind;
import dev.armature.formats.ResourceResolver;
import dev.armature.formats.xml.XmlElement;
import dev.armature.formats.xml.XmlReader;
import dev.armature.formats.yaml.YamlNode;
import dev.armature.formats.yaml.YamlReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Loads the XML and YAML files that an expansion includes, each once. */
final class IncludeLoader {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[]");
  private static final double FOOT = 0.3048;

  /** A message shows the end of a long address, which tells most. */
  private static final int MAX_SHOWN = 59;

  private final ResourceResolver resolver;
  private final ExpansionBudget budget;
  private final PythonFunctions arithmetic;
  private final Map<List<Object>, Optional<Path>> resolved = new HashMap<>();
  private final Map<Path, XmlElement> documents = new HashMap<>();
  private final Map<Path, YamlNode> yamlFiles = new HashMap<>();

  /** The files that are being expanded, the innermost first. */
  private final Deque<Path> open = new ArrayDeque<>();

  IncludeLoader(Path description, ResourceResolver resolver, ExpansionBudget budget) {
    this.resolver = resolver;
    this.budget = budget;
    arithmetic = new PythonFunctions(new PythonOperators(budget));
    open.push(description.toAbsolutePath().normalize());
  }

  /** Expands the content of an included file. */
  List<XmlElement> expand(Path file, UnaryOperator<List<XmlElement>> expansion) {
    if (open.contains(file)) {
      throw new XacroException(
          DiagnosticCode.XACRO_INCLUDE,
          file.getFileName()
              + " includes itself, by way of this line. Remove one of the includes.");
    }
    open.push(file);
    List<XmlElement> content =
        expansion.apply(
            documents.computeIfAbsent(file, key -> charged(XmlReader.read(file))).children());
    open.pop();
    return content;
  }

  String absolute(String path) {
    return path.matches("(?s)(/|\\w++:).*")
        ? path
        : ResourceResolver.folderOf(open.element()) + "/" + path;
  }

  /**
   * As in ROS, a relative path in a macro starts at the file that calls the macro. Failing that, it
   * starts at the file where it is written.
   */
  private Optional<Path> find(String address, Path from) {
    return resolved.computeIfAbsent(
        List.of(address, open.element(), from),
        key -> {
          budget.chargeNodes(100); // a search of the disk takes about as long as making that many
          return resolver.find(address, open.element()).or(() -> resolver.find(address, from));
        });
  }

  Path require(String address, Path from) {
    return find(address, from).orElseThrow(() -> notFound(address));
  }

  private XacroException notFound(String address) {
    if (address.isBlank()) {
      return new XacroException(
          DiagnosticCode.XACRO_INCLUDE,
          "The file's name is empty here. If it comes from an argument, give that a value.");
    }
    String end =
        address.length() > MAX_SHOWN
            ? "…" + address.substring(address.length() - MAX_SHOWN)
            : address;
    String remedy =
        address.contains("package://")
            ? "Its package has no such file. Correct the path."
            : "Correct the path, which starts at this file's folder.";
    return new XacroException(
        DiagnosticCode.XACRO_INCLUDE,
        "Cannot find "
            + TextNormalizer.quote(end)
            + ". "
            + resolver.missingPackage(address).orElse(remedy));
  }

  /** The files that an include names, of which a pattern may match any number. */
  List<Path> files(String address, Path from, boolean optional) {
    Optional<Path> exact = find(address, from);
    // For a missing package, the file of that name nearby may be the very one that includes it.
    if (exact.isPresent()
        && !(open.contains(exact.get()) && resolver.missingPackage(address).isPresent())) {
      return List.of(exact.get());
    }
    Matcher wildcard = WILDCARD.matcher(address);
    if (wildcard.find() && resolver.missingPackage(address).isEmpty()) {
      int start = address.lastIndexOf('/', wildcard.start()) + 1;
      List<Path> found =
          resolver.findFolder(address.substring(0, start), open.element()).stream().toList();
      for (String name : address.substring(start).split("/+")) {
        found = found.stream().flatMap(folder -> matching(folder, name).stream()).toList();
      }
      return found.stream().filter(Files::isRegularFile).map(Path::normalize).toList();
    }
    if (optional) {
      return List.of();
    }
    throw notFound(address);
  }

  private List<Path> matching(Path folder, String pattern) {
    budget.chargeNodes(10);
    if (pattern.equals(".") || pattern.equals("..")) {
      return List.of(folder.resolve(pattern));
    }
    List<Path> found = new ArrayList<>();
    for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
      budget.chargeNodes(1);
      budget.chargeCharacters((long) name.length() * pattern.length());
      if ((!name.startsWith(".") || pattern.startsWith(".")) && matches(name, pattern)) {
        found.add(folder.resolve(name));
      }
    }
    found.sort(null);
    return found;
  }

  /** Matches a shell pattern without backtracking, which could take exponential time. */
  private static boolean matches(String name, String pattern) {
    var ends = new BitSet();
    ends.set(0);
    for (int i = 0; i < pattern.length() && !ends.isEmpty(); i++) {
      char mark = pattern.charAt(i);
      if (mark == '*') {
        ends.set(ends.nextSetBit(0), name.length() + 1);
        continue;
      }
      int close = mark == '[' ? pattern.indexOf(']', i + 2) : -1;
      String set = close < 0 ? "" : pattern.substring(i + 1, close);
      var next = new BitSet();
      ends.stream()
          .filter(at -> at < name.length())
          .filter(
              at ->
                  close < 0 ? mark == '?' || mark == name.charAt(at) : inSet(set, name.charAt(at)))
          .forEach(at -> next.set(at + 1));
      ends = next;
      i = Math.max(i, close);
    }
    return ends.get(name.length());
  }

  private static boolean inSet(String set, char c) {
    boolean negated = set.startsWith("!");
    for (int i = negated ? 1 : 0; i < set.length(); i++) {
      char low = set.charAt(i);
      i += i + 2 < set.length() && set.charAt(i + 1) == '-' ? 2 : 0;
      if (low <= c && c <= set.charAt(i)) {
        return !negated;
      }
    }
    return negated;
  }

  /** Each call gives new lists and dictionaries, since an expression may change them. */
  Object yaml(Path file) {
    return value(yamlFiles.computeIfAbsent(file, YamlReader::readKeepingLast));
  }

  private XmlElement charged(XmlElement element) {
    budget.chargeNodes(1 + element.attributes().size());
    element.attributes().forEach(attribute -> budget.chargeCharacters(attribute.value().length()));
    element.children().forEach(this::charged);
    return element;
  }

  private Object value(YamlNode yaml) {
    budget.chargeItems(4);
    if (yaml instanceof YamlNode.YamlSequence list) {
      return new ArrayList<>(list.items().stream().map(this::value).toList());
    }
    if (yaml instanceof YamlNode.YamlMapping mapping) {
      Map<Object, Object> table = new LinkedHashMap<>();
      mapping
          .entries()
          .forEach(
              (key, entry) ->
                  table.put(
                      key.matches("0|-?[1-9]\\d{0,14}") ? (Object) Long.valueOf(key) : key,
                      value(entry.value())));
      return table;
    }
    var scalar = (YamlNode.YamlScalar) yaml;
    budget.chargeCharacters(scalar.text().length());
    try {
      if (!scalar.tag().isEmpty()) {
        return quantity(scalar);
      }
      return scalar.quoted() ? scalar.text() : plain(scalar.text());
    } catch (XacroException error) {
      throw error.at(scalar.location());
    }
  }

  /** ROS reads YAML 1.1, which has more words for true and false than later versions. */
  private static Object plain(String text) {
    return switch (text) {
      case "", "~", "null", "Null", "NULL" -> PythonValues.NONE;
      case "yes", "Yes", "YES", "on", "On", "ON" -> true;
      case "no", "No", "NO", "off", "Off", "OFF" -> false;
      case ".inf", "-.inf" -> PythonValues.literal(text.replace(".", ""));
      default -> PythonValues.literal(text);
    };
  }

  /** An expression with a unit, such as {@code !degrees 2*90}, in metres or radians. */
  private double quantity(YamlNode.YamlScalar scalar) {
    String tag = scalar.tag().substring(1);
    Optional<Unit> unit = MeasureKind.unit(tag);
    if (unit.isEmpty() && !tag.equals("foot")) {
      throw XacroException.unsupported("the tag " + TextNormalizer.quote(scalar.tag()));
    }
    double value =
        PythonValues.number(
            new PythonExpressionParser(scalar.text(), arithmetic).evaluate(new XacroScope(null)));
    return unit.map(known -> known.toSi(value)).orElse(value * FOOT);
  }
}
