package dev.armature.lang.syntax;

import static java.util.Map.entry;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The grammar's keywords by where they may stand, with an example of each statement. */
public final class GrammarKeywords {
  /** The words that begin a declaration. */
  public static final Map<String, String> DECLARATIONS =
      inOrder(
          List.of(
              entry("import", "import \"arms/anno.arm\""),
              entry("let", "let height = 80 mm"),
              entry("arm", "arm Name { dh standard { ... } }"),
              entry("tool", "tool Name(at: pose(z: 100 mm))"),
              entry("cell", "cell Name { ... }"),
              entry("device", "device Name(arm: Anno, driver: \"simulator\")"),
              entry("sensor", "sensor slot(driver: \"json\", source: \"tcp:5005\")"),
              entry("input", "input ready(simulated: true)"),
              entry("output", "output valve"),
              entry("sequence", "sequence name(target: Pose) { ... }"),
              entry("task", "task Name(arm: Anno) { ... }")));

  /** The words that begin a statement. */
  public static final Map<String, String> STATEMENTS =
      inOrder(
          List.of(
              entry("start", "start joints(0 deg, 30 deg, 0 deg)"),
              entry("move", "move target via middle with time: 2 s"),
              entry("line", "line target with speed: 50 mm/s"),
              entry("arc", "arc target via middle"),
              entry("step", "step socket with profile: quintic"),
              entry("glide", "glide(x: 20 mm/s) for 5 s"),
              entry("track", "track slot.pose for 10 s"),
              entry("nudge", "nudge \"Line it up\" with within: 20 mm"),
              entry("with", "with speed: 50 % { ... }"),
              entry("wait", "wait 1 s"),
              entry("grip", "grip block"),
              entry("release", "release"),
              entry("supply", "supply block at place"),
              entry("set", "set valve = true"),
              entry("count", "count rings"),
              entry("print", "print \"at\", here()"),
              entry("assert", "assert here().z > 0 mm, \"too low\""),
              entry("call", "call name(target)"),
              entry("repeat", "repeat 3 { ... }"),
              entry("for", "for i in 1 .. 3 { ... }"),
              entry("while", "while rings < 3 { ... }"),
              entry("if", "if rings == 3 { ... } else { ... }"),
              entry("on", "on Left { ... }"),
              entry("parallel", "parallel { on Left { ... } on Right { ... } }"),
              entry("sync", "sync ready"),
              entry("break", "break"),
              entry("continue", "continue"),
              entry("return", "return"),
              entry("let", "let height = 80 mm"),
              entry("var", "var height = 80 mm")));

  /** Keywords only after a value. */
  static final Set<String> INFIX = Set.of("via", "in", "by", "at", "as", "and", "or", "else");

  /** Keywords wherever a value may begin. */
  static final Set<String> PREFIX = Set.of("not", "true", "false");

  /** Keywords only straight after the keyword that is their key. */
  static final Map<String, String> SECOND = Map.of("repeat", "for", "wait", "until", "else", "if");

  /** Keywords that need nothing after them. */
  static final Set<String> COMPLETE =
      Set.of("true", "false", "release", "break", "continue", "return");

  private GrammarKeywords() {}

  static boolean beginsStatement(String word) {
    return STATEMENTS.containsKey(word) || DECLARATIONS.containsKey(word);
  }

  private static Map<String, String> inOrder(List<Map.Entry<String, String>> entries) {
    Map<String, String> map = new LinkedHashMap<>();
    entries.forEach(entry -> map.put(entry.getKey(), entry.getValue()));
    return Collections.unmodifiableMap(map);
  }
}
