package dev.armature.cli;

import com.google.gson.JsonObject;
import dev.armature.kinematics.ik.Solvers;
import dev.armature.runtime.device.DriverType;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "plugins", description = "List the installed solvers and drivers.")
final class PluginsCommand extends Subcommand {
  private record Entry(String id, String name, String provider) {}

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Override
  public Integer call() {
    List<Entry> solvers =
        Solvers.installed().stream().map(s -> new Entry(s.id(), s.name(), s.provider())).toList();
    List<Entry> drivers =
        DriverType.installed().stream()
            .map(d -> new Entry(d.id(), d.name(), d.provider()))
            .toList();
    if (json) {
      var result = new JsonObject();
      result.add("solvers", Json.array(solvers, PluginsCommand::json));
      result.add("drivers", Json.array(drivers, PluginsCommand::json));
      out().println(result);
    } else {
      print("Solvers, in order of preference:", solvers);
      print("Drivers:", drivers);
    }
    return Armature.SUCCESS;
  }

  private void print(String heading, List<Entry> entries) {
    out().println(heading);
    entries.forEach(
        e -> out().printf(Locale.ROOT, "  %-12s %s (%s)%n", e.id(), e.name(), e.provider()));
  }

  private static JsonObject json(Entry entry) {
    var object = new JsonObject();
    object.addProperty("id", entry.id());
    object.addProperty("name", entry.name());
    object.addProperty("provider", entry.provider());
    return object;
  }
}
