package dev.armature.lang.ide.explain;

import dev.armature.kinematics.ik.Solvers;
import dev.armature.lang.ide.Slot;
import dev.armature.runtime.run.Drivers;
import java.util.LinkedHashMap;
import java.util.Map;

/** The solvers and drivers that are installed. */
public final class Plugins {
  private Plugins() {}

  /** Those that an argument may name, by id. */
  public static Map<String, Info> forSlot(Slot slot) {
    Map<String, Info> found = new LinkedHashMap<>();
    if (slot.label().equals("solver") && slot.owner() == Slot.Owner.OPTIONS) {
      Solvers.installed()
          .forEach(
              s ->
                  found.put(
                      s.id(), Info.of(s.id(), s.name(), "A solver from " + s.provider() + ".")));
    } else if (slot.label().equals("driver") && slot.owner() == Slot.Owner.DECLARATION) {
      Drivers.installed()
          .forEach(
              d ->
                  found.put(
                      d.id(), Info.of(d.id(), d.name(), "A driver from " + d.provider() + ".")));
    }
    return found;
  }
}
