package dev.armature.lang.ide.complete;

import dev.armature.lang.ide.explain.HoverText;
import java.util.List;

/** Whole declarations and statements to fill in. */
final class StatementTemplates {
  static final List<CompletionEntry> DECLARATIONS =
      List.of(
          template("task", "a task with an arm", "task «Main»(arm: «Arm») {\n  «»\n}"),
          template(
              "sequence",
              "a sequence with a pose",
              "sequence «visit»(«target»: «Pose») {\n  «»\n}"),
          template(
              "let",
              "a pose",
              "let «target» = pose(x: «300» mm, y: «0» mm, z: «200» mm, roll: «180» deg)"),
          template(
              "arm",
              "an arm from a Denavit-Hartenberg table",
              """
              arm «Arm» {
                dh «standard» {
                  joint j1(d: «100» mm, alpha: «90» deg, range: -180 deg .. 180 deg)
                  joint j2(a: «200» mm, range: -120 deg .. 120 deg)
                  joint j3(a: «200» mm, range: -150 deg .. 150 deg)
                }
                limits(speed: «120» deg/s, accel: «600» deg/s2)
              }\
              """),
          template(
              "cell",
              "a cell with an obstacle",
              """
              cell «Bench» {
                box «wall»(at: pose(x: «300» mm, z: «50» mm), size: [«80» mm, «40» mm, «100» mm])
              }\
              """),
          template(
              "tool",
              "a tool with a gripper",
              "tool «Hand»(at: pose(z: «100» mm)) {\n  gripper(time: «300» ms)\n}"),
          template(
              "sensor", "a sensor", "sensor «slot»(driver: \"«json»\", source: \"«tcp:5005»\")"),
          template("device", "a device", "device «Desk»(arm: «Arm», driver: \"«simulator»\")"));

  static final List<CompletionEntry> STATEMENTS =
      List.of(
          template("move", "move through a point", "move «target» via «middle»"),
          template("line", "line at a speed", "line «target» with speed: «50» mm/s"),
          template("arc", "arc through a point", "arc «target» via «middle»"),
          template("glide", "glide for a time", "glide(«z»: «20» mm/s) for «1» s"),
          template("track", "follow a sensor", "track «slot».pose for «10» s"),
          template("with", "options for a block", "with «speed: 50 %» {\n  «»\n}"),
          template("step", "step to a socket", "step «socket» with profile: «quintic»"),
          template(
              "parallel",
              "two arms at once",
              "parallel {\n  on «Left» {\n    «»\n  }\n  on «Right» {}\n}"),
          template("wait", "wait for a condition", "wait until «true» with timeout: «5» s"),
          template("repeat", "repeat a number of times", "repeat «3» {\n  «»\n}"),
          template("repeat", "repeat for a time", "repeat for «10» s {\n  «»\n}"),
          template("for", "for each number of a range", "for «i» in «1» .. «3» {\n  «»\n}"),
          template("while", "while a condition holds", "while «elapsed() < 10 s» {\n  «»\n}"),
          template("if", "if, and else", "if «true» {\n  «»\n} else {\n}"),
          template(
              "pick",
              "approach, grip and lift",
              """
              let above = offset(«target», z: «50» mm)
              move above
              line offset(above, z: -«50» mm) with speed: 50 mm/s
              grip
              line above\
              """));

  private StatementTemplates() {}

  private static CompletionEntry template(String word, String detail, String pattern) {
    Snippet snippet = Snippet.of(pattern);
    return new CompletionEntry(
        word, CompletionEntry.ProposalKind.TEMPLATE, detail, HoverText.of(snippet.text()), snippet);
  }
}
