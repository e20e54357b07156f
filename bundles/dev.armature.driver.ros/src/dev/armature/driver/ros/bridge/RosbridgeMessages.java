package dev.armature.driver.ros.bridge;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds and reads the JSON messages of rosbridge v2. In reading, a member that is missing or of
 * another type is empty.
 */
final class RosbridgeMessages {
  private RosbridgeMessages() {}

  static String advertise(String topic, int ros) {
    JsonObject operation = topicOperation("advertise", topic);
    operation.addProperty("type", type("std_msgs", "Float64MultiArray", ros));
    operation.addProperty("queue_size", 1);
    return operation.toString();
  }

  static String subscribe(String topic, int ros) {
    JsonObject operation = topicOperation("subscribe", topic);
    operation.addProperty("type", type("sensor_msgs", "JointState", ros));
    operation.addProperty("queue_length", 1);
    return operation.toString();
  }

  static String publish(String topic, double[] values) {
    var data = new JsonArray();
    Arrays.stream(values).forEach(data::add);
    var message = new JsonObject();
    message.add("data", data);
    JsonObject operation = topicOperation("publish", topic);
    operation.add("msg", message);
    return operation.toString();
  }

  /** Asks rosapi, which is started with the bridge, who subscribes to a topic. */
  static String askForSubscribers(String id, String topic) {
    var arguments = new JsonObject();
    arguments.addProperty("topic", topic);
    var operation = new JsonObject();
    operation.addProperty("op", "call_service");
    operation.addProperty("id", id);
    operation.addProperty("service", "/rosapi/subscribers");
    operation.add("args", arguments);
    return operation.toString();
  }

  static JsonObject topicOperation(String op, String topic) {
    var operation = new JsonObject();
    operation.addProperty("op", op);
    operation.addProperty("topic", topic);
    return operation;
  }

  private static String type(String group, String name, int ros) {
    return group + (ros == 1 ? "/" : "/msg/") + name;
  }

  /** It is lenient, since Python writes a bare NaN. */
  static JsonObject parse(String text) {
    try {
      return object(JsonParser.parseString(text));
    } catch (JsonParseException e) {
      return new JsonObject();
    }
  }

  static JsonObject object(JsonObject parent, String member) {
    return object(parent.get(member));
  }

  private static JsonObject object(@Nullable JsonElement value) {
    return value instanceof JsonObject object ? object : new JsonObject();
  }

  static String text(JsonObject parent, String member) {
    return text(parent.get(member));
  }

  private static String text(@Nullable JsonElement value) {
    return value instanceof JsonPrimitive plain ? plain.getAsString() : "";
  }

  static List<String> texts(JsonObject parent, String member) {
    return items(parent, member).stream().map(RosbridgeMessages::text).toList();
  }

  /** With NaN for whatever is no number, as the null that stands for one that is not finite. */
  static double[] numbers(JsonObject parent, String member) {
    return items(parent, member).stream()
        .mapToDouble(
            item ->
                item instanceof JsonPrimitive value && value.isNumber()
                    ? value.getAsDouble()
                    : Double.NaN)
        .toArray();
  }

  private static List<JsonElement> items(JsonObject parent, String member) {
    return parent.get(member) instanceof JsonArray array ? array.asList() : List.of();
  }
}
