package dev.armature.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.armature.base.Diagnostic;
import dev.armature.base.Location;
import dev.armature.kinematics.Vector3;
import java.util.Collection;
import java.util.function.Function;

/** The pieces of JSON that several commands print. Their keys are promises. */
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

  static <T> JsonArray array(Collection<T> items, Function<T, JsonObject> form) {
    var array = new JsonArray();
    items.stream().map(form).forEach(array::add);
    return array;
  }

  /** An object with the key "diagnostics". */
  static JsonObject diagnostics(Collection<Diagnostic> diagnostics) {
    var object = new JsonObject();
    object.add("diagnostics", array(diagnostics, JsonOutput::diagnostic));
    return object;
  }

  static JsonObject placed(JsonObject object, Location location) {
    object.addProperty("file", location.fileFrom(Subcommand.HERE));
    object.addProperty("line", location.line());
    object.addProperty("column", location.column());
    return object;
  }

  private static JsonObject diagnostic(Diagnostic diagnostic) {
    var object = new JsonObject();
    object.addProperty("severity", diagnostic.severity().label());
    object.addProperty("code", diagnostic.code().id());
    object.addProperty("message", diagnostic.message());
    return placed(object, diagnostic.location());
  }
}
