package dev.armature.formats.xacro;

import static dev.armature.formats.xacro.PythonValues.NONE;
import static dev.armature.formats.xacro.PythonValues.integer;

import dev.armature.base.TextNormalizer;
import dev.armature.formats.xacro.PythonFunction.PythonCall;
import dev.armature.formats.xacro.PythonValues.PythonTuple;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The methods of Python's strings, lists and dictionaries. */
record PythonMethods(PythonOperators operators) {
  @SuppressWarnings("unchecked") // every list and dictionary of an expansion holds any value
  Object call(Object receiver, PythonCall call) {
    operators.budget().chargeCharacters(PythonValues.size(receiver));
    if (receiver instanceof String text) {
      return ofText(text, call);
    }
    if (receiver instanceof List) {
      return ofList((List<Object>) receiver, call);
    }
    if (receiver instanceof Map) {
      return ofDictionary((Map<Object, Object>) receiver, call);
    }
    if (receiver instanceof XacroScope namespace) {
      return PythonFunction.of(namespace.property(call.name())).apply(call);
    }
    throw XacroException.expression(
        "%s has no method %s. If it is meant as text, convert it with str()."
            .formatted(PythonValues.describe(receiver), TextNormalizer.quote(call.name())));
  }

  private Object ofText(String text, PythonCall call) {
    for (Object value : call.values()) {
      operators.budget().chargeSearch(text.length(), PythonValues.size(value));
    }
    return switch (call.name()) {
      case "lower" -> text.toLowerCase(Locale.ROOT);
      case "upper" -> text.toUpperCase(Locale.ROOT);
      case "capitalize" -> capitalized(text);
      case "title" ->
          Pattern.compile("\\p{L}++").matcher(text).replaceAll(word -> capitalized(word.group()));
      case "strip", "lstrip", "rstrip" -> strip(text, call.expect(0, 1));
      case "split", "rsplit" -> split(text, call.expect(0, 2, "sep", "maxsplit"));
      case "join" -> join(text, operators.items(call.only()));
      case "replace" -> replace(text, call.expect(2, 3));
      case "startswith" -> choices(call).stream().anyMatch(text::startsWith);
      case "endswith" -> choices(call).stream().anyMatch(text::endsWith);
      case "removeprefix" -> text.replaceFirst("^" + Pattern.quote(onlyText(call)), "");
      case "removesuffix" -> text.replaceFirst(Pattern.quote(onlyText(call)) + "\\z", "");
      case "find" -> (long) text.indexOf(onlyText(call));
      case "rfind" -> (long) text.lastIndexOf(onlyText(call));
      case "index" -> found(text.indexOf(onlyText(call)), text, call);
      case "count" ->
          Pattern.compile(onlyText(call), Pattern.LITERAL).matcher(text).results().count();
      case "isdigit", "isnumeric" -> text.matches("\\d++");
      case "isalpha" -> text.matches("\\p{L}++");
      case "zfill" -> {
        int width = Math.max(0, integer(call.only()));
        operators.budget().chargeCharacters(width);
        yield PythonFormatter.zeroFilled(text, width);
      }
      case "format" -> new PythonFormatter(operators).format(text, call);
      default -> throw unsupported(call, "text");
    };
  }

  private static String capitalized(String text) {
    int first = Math.min(1, text.length());
    return text.substring(0, first).toUpperCase(Locale.ROOT)
        + text.substring(first).toLowerCase(Locale.ROOT);
  }

  private String onlyText(PythonCall call) {
    return operators.text(call.only());
  }

  private List<String> choices(PythonCall call) {
    List<?> choices = call.only() instanceof List<?> list ? list : call.values();
    return choices.stream().map(operators::text).toList();
  }

  private String strip(String text, PythonCall call) {
    Object given = call.get(0, "", NONE);
    String marks = given == NONE ? " \t\r\n" : PythonValues.text(given);
    int start = 0;
    int end = text.length();
    while (!call.name().equals("rstrip") && start < end && marks.indexOf(text.charAt(start)) >= 0) {
      start++;
    }
    while (!call.name().equals("lstrip")
        && start < end
        && marks.indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    return text.substring(start, end);
  }

  /** Splitting from the right is splitting the reversed text. */
  private List<Object> split(String text, PythonCall call) {
    operators.budget().chargeItems(text.length());
    boolean reversed = call.name().equals("rsplit");
    Object separator = call.get(0, "sep", NONE);
    int splits = Math.min(text.length(), integer(call.get(1, "maxsplit", -1L)));
    String whole = reversedIf(reversed, text);
    String pattern =
        separator == NONE
            ? "\\s++"
            : Pattern.quote(reversedIf(reversed, operators.text(separator)));
    List<Object> parts = new ArrayList<>();
    for (String part :
        (separator == NONE ? whole.stripLeading() : whole)
            .split(pattern, splits < 0 ? -1 : splits + 1)) {
      if (separator != NONE || !part.isEmpty()) {
        parts.add(reversedIf(reversed, part));
      }
    }
    if (reversed) {
      Collections.reverse(parts);
    }
    return parts;
  }

  private static String reversedIf(boolean reversed, String text) {
    return reversed ? new StringBuilder(text).reverse().toString() : text;
  }

  String join(String separator, List<Object> items) {
    operators.budget().chargeCharacters((long) separator.length() * items.size());
    return String.join(separator, items.stream().map(operators::text).toList());
  }

  private String replace(String text, PythonCall call) {
    var split = new PythonCall("split", List.of(call.get(0), call.get(2, "", -1L)));
    return join(operators.text(call.get(1)), split(text, split));
  }

  private Object ofList(List<Object> list, PythonCall call) {
    switch (call.name()) {
      case "append" -> list.add(call.only());
      case "extend" -> list.addAll(operators.items(call.only()));
      case "insert" -> {
        int at = integer(call.expect(2, 2).get(0));
        list.add(at < 0 ? Math.max(0, at + list.size()) : Math.min(at, list.size()), call.get(1));
      }
      case "remove" -> list.remove((int) indexOf(list, call));
      case "reverse" -> Collections.reverse(list);
      default -> {
        return query(list, call);
      }
    }
    return NONE;
  }

  private Object query(List<Object> list, PythonCall call) {
    return switch (call.name()) {
      case "pop" -> {
        Object index = call.expect(0, 1).get(0, "", -1L);
        Object item = operators.item(list, index);
        list.remove(Math.floorMod(integer(index), list.size()));
        yield item;
      }
      case "index" -> indexOf(list, call);
      case "count" -> list.stream().filter(item -> operators.same(item, call.only())).count();
      case "copy" -> operators.items(list);
      default -> throw unsupported(call, "lists");
    };
  }

  private long indexOf(List<Object> list, PythonCall call) {
    return found(
        list.stream().map(item -> operators.same(item, call.only())).toList().indexOf(true),
        list,
        call);
  }

  private static long found(int index, Object container, PythonCall call) {
    if (index < 0) {
      throw XacroException.undefined(
          "%s has no item %s. Test for it with 'in' first."
              .formatted(PythonValues.describe(container), PythonValues.describe(call.only())));
    }
    return index;
  }

  private Object ofDictionary(Map<Object, Object> map, PythonCall call) {
    return switch (call.name()) {
      case "keys" -> operators.items(map);
      case "values" -> operators.items(new ArrayList<>(map.values()));
      case "items" ->
          operators.items(
              map.entrySet().stream()
                  .map(entry -> new PythonTuple(List.of(entry.getKey(), entry.getValue())))
                  .toList());
      case "get", "setdefault" -> {
        Object found = operators.lookUp(map, call.expect(1, 2).get(0));
        Object value = found != null ? found : call.get(1, "", NONE);
        if (call.name().equals("setdefault")) {
          map.put(PythonValues.key(call.get(0)), value);
        }
        yield value;
      }
      case "pop" -> {
        Object found = map.remove(PythonValues.key(call.expect(1, 2).get(0)));
        yield found != null
            ? found
            : call.values().size() > 1 ? call.get(1) : operators.item(map, call.get(0));
      }
      case "update" -> {
        map.putAll(dictionary(call));
        yield NONE;
      }
      case "copy" -> dictionary(new PythonCall("copy", List.of(map)));
      default -> throw unsupported(call, "dictionaries");
    };
  }

  /** Python's {@code dict}: the entries of a dictionary or a list of pairs, then the named ones. */
  Map<Object, Object> dictionary(PythonCall call) {
    Object source = new PythonCall(call.name(), call.values()).expect(0, 1).get(0, "", List.of());
    Map<Object, Object> result = new LinkedHashMap<>();
    operators.budget().chargeItems(2L * PythonValues.size(source) + call.keywords().size());
    if (source instanceof Map<?, ?> map) {
      result.putAll(map);
    } else {
      for (Object pair : operators.items(source)) {
        result.put(PythonValues.key(operators.item(pair, 0L)), operators.item(pair, 1L));
      }
    }
    result.putAll(call.keywords());
    return result;
  }

  private static XacroException unsupported(PythonCall call, String kind) {
    return XacroException.unsupported(
        "the method " + TextNormalizer.quote(call.name()) + " of " + kind);
  }
}
