package dev.armature.sensor.recorded;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import dev.armature.runtime.sensor.Sample;
import java.io.IOException;
import java.io.StringReader;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Parses one JSON object into named values. These all give the same pose:
 *
 * <pre>
 * {"x": 0.3, "y": 0, "z": 0.2}
 * {"position": [0.3, 0, 0.2], "rpy": [0, 0, 0]}
 * {"pose": {"position": {"x": 0.3, "y": 0, "z": 0.2}, "orientation": [0, 0, 0, 1]}}
 * </pre>
 */
public final class JsonSampleParser {
  private static final String TIME = "time";
  private static final JsonPrimitive ZERO = new JsonPrimitive(0);

  /** Not a number where the line has something else. */
  private final Map<String, Double> values = new LinkedHashMap<>();

  private final Set<String> nulls = new HashSet<>();
  private boolean lost;

  private JsonSampleParser() {}

  public static JsonSampleParser parse(String text) throws InvalidSampleException {
    JsonElement element;
    try (var reader = new JsonReader(new StringReader(text))) {
      reader.setStrictness(Strictness.STRICT);
      element = JsonParser.parseReader(reader);
      if (!element.isJsonObject() || reader.peek() != JsonToken.END_DOCUMENT) {
        throw new InvalidSampleException("it is not one whole JSON object");
      }
    } catch (IOException | JsonParseException e) {
      throw new InvalidSampleException("it is not one whole JSON object");
    }
    var line = new JsonSampleParser();
    line.lost = Set.of(TIME).containsAll(element.getAsJsonObject().keySet());
    line.addAll(element.getAsJsonObject());
    return line;
  }

  /** Its own time, which a recording needs. */
  double time() throws InvalidSampleException {
    return SampleSchema.value(values, TIME);
  }

  /** Those of its numbers, without the time; none if it says that the target is lost. */
  List<String> names() {
    return values.keySet().stream()
        .filter(name -> !lost && !name.equals(TIME) && !values.get(name).isNaN())
        .toList();
  }

  /** The target is lost if the line says so, is empty, or has null for a value that is needed. */
  public Sample sample(double time, SampleSchema schema) throws InvalidSampleException {
    return lost || nulls.stream().anyMatch(schema::needs)
        ? Sample.lost(time)
        : schema.sample(time, values);
  }

  private void addAll(JsonObject object) throws InvalidSampleException {
    for (String key : object.keySet()) {
      JsonElement value = object.get(key);
      switch (key) {
        case "seen" ->
            lost |=
                value.isJsonNull() || value.equals(ZERO) || value.equals(new JsonPrimitive(false));
        case "position" -> addParts(key, value, SampleSchema.POSITION, SampleSchema.POSITION);
        case "rpy" -> addParts(key, value, SampleSchema.ANGLES, SampleSchema.ANGLES);
        case "orientation", "quaternion" ->
            addParts(key, value, List.of("x", "y", "z", "w"), SampleSchema.QUATERNION);
        case "pose" -> {
          lost |= value.isJsonNull();
          if (value.isJsonObject()) {
            addAll(value.getAsJsonObject());
          }
        }
        default -> add(key, value);
      }
    }
  }

  private void addParts(String key, JsonElement whole, List<String> parts, List<String> names)
      throws InvalidSampleException {
    for (int i = 0; i < names.size(); i++) {
      if (whole.isJsonNull()) {
        nulls.add(names.get(i));
      } else if (whole instanceof JsonArray array && array.size() == names.size()) {
        add(names.get(i), array.get(i));
      } else if (whole instanceof JsonObject object && object.has(parts.get(i))) {
        add(names.get(i), object.get(parts.get(i)));
      } else if (whole instanceof JsonPrimitive plain && plain.isNumber()) {
        // A plain number of that name, such as an encoder's position, is no part of a pose.
        add(key, whole);
        values.put(names.get(i), Double.NaN);
      } else {
        throw new InvalidSampleException("'" + key + "' is not [" + String.join(", ", parts) + "]");
      }
    }
  }

  private void add(String name, JsonElement value) {
    double number = Double.NaN;
    if (value.isJsonNull()) {
      nulls.add(name);
    } else if (value instanceof JsonPrimitive plain && !plain.isString()) {
      number = plain.isBoolean() ? (plain.getAsBoolean() ? 1 : 0) : plain.getAsDouble();
    }
    values.put(name, number);
  }
}
