package dev.armature.formats.yaml;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.InputException;
import dev.armature.base.Location;
import dev.armature.base.TextNormalizer;
import dev.armature.base.UserFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Reads a file's first YAML document. No tag makes an object. */
public final class YamlReader {
  private static final int MAX_MEGABYTES = 1;
  private static final int MAX_DEPTH = 50;
  private static final int MAX_VALUES = 200_000;
  private static final Pattern INDENT = Pattern.compile("(?m)^[ \\t]+");

  /** An anchor's value, with what it adds to the limits each time that it is used. */
  private record AnchoredNode(YamlNode value, int size, int height) {}

  private final Path file;
  private final Iterator<Event> events;
  private final Map<String, AnchoredNode> anchors = new HashMap<>();
  private final boolean keysMayRepeat;
  private int values;
  private int deepest;

  private YamlReader(Path file, String text, boolean keysMayRepeat) {
    this.file = file;
    this.keysMayRepeat = keysMayRepeat;
    events = new Parse(LoadSettings.builder().build()).parseString(text).iterator();
  }

  /**
   * The document; an empty scalar if there is none.
   *
   * @throws InputException if the file is unreadable, is not YAML, or is too large or deep
   */
  public static YamlNode read(Path file) {
    return read(file, false);
  }

  /** The same, but a key that is given twice has its last value, as in ROS's xacro. */
  public static YamlNode readKeepingLast(Path file) {
    return read(file, true);
  }

  private static YamlNode read(Path file, boolean keysMayRepeat) {
    String content = UserFiles.readText(file, MAX_MEGABYTES).content();
    // A full-width colon has its space built in. YAML forbids tabs, which editors insert anyway.
    String text = TextNormalizer.normalize(content.replace("：", ": "));
    text = INDENT.matcher(text).replaceAll(m -> m.group().replace("\t", "    ")).replace('\t', ' ');
    try {
      return new YamlReader(file, text, keysMayRepeat).document();
    } catch (MarkedYamlEngineException e) {
      throw malformed(e.getProblem(), at(file, e.getProblemMark()));
    } catch (YamlEngineException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw malformed(String.valueOf(e.getMessage()), Location.of(file)); // as for a bad escape
    }
  }

  private YamlNode document() {
    while (events.hasNext()) {
      if (events.next() instanceof NodeEvent first) {
        return value(first, 0);
      }
    }
    return new YamlNode.YamlScalar("", "", false, Location.of(file));
  }

  private YamlNode value(Event event, int depth) {
    Location where = at(file, event.getStartMark());
    if (event instanceof AliasEvent alias) {
      AnchoredNode known = anchors.get(alias.getAlias().getValue());
      if (known == null) {
        throw malformed("no anchor above is called " + alias.getAlias().getValue(), where);
      }
      count(known.size(), depth + known.height(), where);
      return known.value();
    }
    int valuesBefore = values;
    int deepestBefore = deepest;
    deepest = 0;
    count(1, depth, where);
    YamlNode value;
    if (event instanceof ScalarEvent scalar) {
      String tag = scalar.getTag().filter(t -> t.startsWith("!")).orElse("");
      value = new YamlNode.YamlScalar(scalar.getValue(), tag, !scalar.isPlain(), where);
    } else {
      value = event instanceof SequenceStartEvent ? sequence(depth, where) : mapping(depth, where);
    }
    var anchored = new AnchoredNode(value, values - valuesBefore, deepest - depth);
    ((NodeEvent) event).getAnchor().ifPresent(name -> anchors.put(name.getValue(), anchored));
    deepest = Math.max(deepest, deepestBefore);
    return value;
  }

  private YamlNode sequence(int depth, Location where) {
    List<YamlNode> items = new ArrayList<>();
    for (Event e = events.next(); !(e instanceof CollectionEndEvent); e = events.next()) {
      items.add(value(e, depth + 1));
    }
    return new YamlNode.YamlSequence(List.copyOf(items), where);
  }

  private YamlNode mapping(int depth, Location where) {
    Map<String, YamlNode.YamlEntry> entries = new LinkedHashMap<>();
    List<YamlNode> merged = new ArrayList<>();
    for (Event e = events.next(); !(e instanceof CollectionEndEvent); e = events.next()) {
      if (!(value(e, depth + 1) instanceof YamlNode.YamlScalar key)) {
        throw malformed("a key must be a name", at(file, e.getStartMark()));
      }
      YamlNode value = value(events.next(), depth + 1);
      if (key.text().equals("<<")) {
        merged.addAll(value instanceof YamlNode.YamlSequence list ? list.items() : List.of(value));
      } else if (entries.put(key.text(), new YamlNode.YamlEntry(value, key.location())) != null
          && !keysMayRepeat) {
        throw malformed(TextNormalizer.quote(key.text()) + " is given twice", key.location());
      }
    }
    for (YamlNode defaults : merged) {
      if (defaults instanceof YamlNode.YamlMapping mapping) {
        mapping.entries().forEach(entries::putIfAbsent);
      }
    }
    return new YamlNode.YamlMapping(Collections.unmodifiableMap(entries), where);
  }

  private void count(int more, int depth, Location where) {
    values += more;
    deepest = Math.max(deepest, depth);
    if (values > MAX_VALUES || depth > MAX_DEPTH) {
      throw new InputException(
          DiagnosticCode.TOO_COMPLEX,
          "%s has more than %s values or %s levels, the limits. Simplify it."
              .formatted(file.getFileName(), MAX_VALUES, MAX_DEPTH),
          where);
    }
  }

  private static Location at(Path file, Optional<Mark> mark) {
    return mark.map(m -> new Location(file, m.getLine() + 1, m.getColumn() + 1, 0))
        .orElse(Location.of(file));
  }

  private static InputException malformed(String problem, Location where) {
    return new InputException(
        DiagnosticCode.BAD_YAML,
        "%s is not valid YAML: %s. Check the indentation and the colons."
            .formatted(where.file().getFileName(), problem.strip().replaceAll("\\s+", " ")),
        where);
  }
}
