package dev.armature.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.armature.base.Diagnostic;
import dev.armature.base.Location;
import dev.armature.kinematics.Vector3;
import java.util.Collection;
import java.util.function.Function;

/** Builds the JSON that several commands print. Its keys must not change between releases. */
final class JsonOutput {
  private JsonOutput() {}

  static JsonArray numbers(double... values) {
    var array = new JsonArray();
    for (double value : values) {
      array.add(value + 0.0); // no negative zero
    }
    return array;
  }

  static JsonArray vector(Vector3 v) {
    return numbers(v.x(), v.y(), v.z());
  }

  static <T> JsonArray array(Collection<T> items, Function<T, JsonObject> toJson) {
    var array = new JsonArray();
    items.stream().map(toJson).forEach(array::add);
    return array;
  }

  /** An object with the key "diagnostics". */
  static JsonObject diagnostics(Collection<Diagnostic> diagnostics) {
    var object = new JsonObject();
    object.add("diagnostics", array(diagnostics, JsonOutput::diagnostic));
    return object;
  }

  static JsonObject withLocation(JsonObject object, Location location) {
    object.addProperty("file", location.pathRelativeTo(Subcommand.WORKING_FOLDER));
    object.addProperty("line", location.line());
    object.addProperty("column", location.column());
    return object;
  }

  private static JsonObject diagnostic(Diagnostic diagnostic) {
    var object = new JsonObject();
    object.addProperty("severity", diagnostic.severity().label());
    object.addProperty("code", diagnostic.code().id());
    object.addProperty("message", diagnostic.message());
    return withLocation(object, diagnostic.location());
  }
}
