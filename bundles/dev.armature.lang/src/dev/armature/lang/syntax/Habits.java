package dev.armature.lang.syntax;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What other languages and word processors write, and how this language writes the same. */
public final class Habits {
  /**
   * In the meaning, $1 and $2 are the pattern's groups. An empty one removes a stray character; in
   * a phrase, it says that no mending is certain.
   */
  private record Habit(Pattern pattern, String meaning, String remedy) {
    Habit(String pattern, String meaning, String remedy) {
      this(Pattern.compile(pattern), meaning, remedy);
    }
  }

  private static final Pattern GROUP = Pattern.compile("\\$(\\d)");
  private static final String QUOTED = "([^\"\\\\'‘’“”„‚«»「」`\\r\\n]*+)";

  private static final List<Habit> STRAYS =
      List.of(
          new Habit("[#＃]", "//", "Comments begin with //."),
          new Habit("&&?", " and ", "Write 'and'."),
          new Habit("\\|\\|?", " or ", "Write 'or'."),
          new Habit("[!！]", " not ", "Write 'not'."),
          new Habit("\\e\\[[\\d;]*m", "", "It begins a terminal's colour code. Remove the code."),
          new Habit("²", "^2", "For a power, write ^2."),
          new Habit("³", "^3", "For a power, write ^3."),
          new Habit("≤", "<=", "Write <=."),
          new Habit("≥", ">=", "Write >=."),
          new Habit("≠", "!=", "Write !=."),
          new Habit("[‐‑‒—―]", "-", "It is a dash; for a minus, write -."),
          new Habit("…", "..", "For a range, write two dots."),
          new Habit(
              "['‘’„‚«»「`]" + QUOTED + "['‘’“”\"«»」`]",
              "\"$1\"",
              "Text goes in straight double quotes."),
          new Habit(
              "\"" + QUOTED + "[“”]",
              "\"$1\"",
              "It opens with a straight quote and ends with a curly one. Make both straight."));

  private static final int LONGEST_LINE = 300;
  private static final String NAME = "([\\p{L}_][\\p{L}\\d_]*)";

  /** Each takes in the token at which the parser stops. */
  private static final List<Habit> PHRASES =
      List.of(
          new Habit("\\*\\*", "^", "For a power, write ^."),
          new Habit("<>", "!=", "For 'not equal', write !=."),
          new Habit("=([<>])", "$1=", "Write $1= in place of =$1."),
          new Habit(NAME + " *([-+])\\2(?= *+($|[;}]|//))", "$1 = $1 $2 1", "Write $1 = $1 $2 1."),
          new Habit(NAME + " *\\+=", "$1 = $1 +", "There is no +=. Write $1 = $1 + ..."),
          new Habit(NAME + " *([-*/])=", "", "There is no $2=. Write $1 = $1 $2 (...)."),
          new Habit("\\bel(?:se?)?if\\b", "else if", "Write 'else if'."),
          new Habit("(?<=\\bfor .{1,80} )to( +\\S)", "..$1", "A range has two dots: 1 .. 3."),
          new Habit("\\b(move|line|arc|step) +to( +\\S)", "$1$2", "Leave out 'to' after '$1'."),
          new Habit("\\bwait +for( +\\d)", "wait$1", "Leave out 'for' after 'wait'."),
          new Habit(
              "(?<=\\d)(?:_|\\h(?=000\\b))(\\d{3}\\b *\\w*)",
              "$1", "Write a number with nothing between its digits."),
          new Habit(
              "\\bprint *\\(([^()]*,[^()]*)\\)", "print $1", "Write 'print' without parentheses."),
          new Habit(
              "(?<=\\b(?:if|while|for|repeat|else)\\b[^(]{0,80}): *$",
              "",
              "A block goes in braces, with no colon: { ... }"));

  private Habits() {}

  /** The habit at the start of a token that has no meaning. Its message is only the remedy. */
  public static Optional<Slip> at(String source, int offset) {
    for (Habit habit : STRAYS) {
      Matcher match = habit.pattern.matcher(source).region(offset, source.length());
      if (match.lookingAt()) {
        String meaning = fitted(filled(habit.meaning, match), source, offset, match.end());
        return Optional.of(new Slip(habit.remedy, offset, match.end(), List.of(meaning)));
      }
    }
    return Optional.empty();
  }

  /** The habit that takes in the offset of a syntax error. */
  public static Optional<Slip> around(String source, int offset) {
    int from = Math.max(source.lastIndexOf('\n', offset) + 1, offset - LONGEST_LINE);
    String line =
        source
            .substring(from, Math.min(source.length(), offset + LONGEST_LINE))
            .lines()
            .findFirst()
            .orElse("");
    for (Habit habit : PHRASES) {
      for (Matcher match = habit.pattern.matcher(line); match.find(); ) {
        if (from + match.start() <= offset && offset < from + match.end()) {
          return Optional.of(
              new Slip(
                  filled(habit.remedy, match),
                  from + match.start(),
                  from + match.end(),
                  habit.meaning.isEmpty() ? List.of() : List.of(filled(habit.meaning, match))));
        }
      }
    }
    return Optional.empty();
  }

  private static String filled(String template, Matcher match) {
    return GROUP
        .matcher(template)
        .replaceAll(
            group -> Matcher.quoteReplacement(match.group(Integer.parseInt(group.group(1)))));
  }

  /** A word, without the spaces around it that the text already has or does not need. */
  private static String fitted(String word, String source, int offset, int end) {
    boolean before = offset == 0 || " \t\n([".indexOf(source.charAt(offset - 1)) >= 0;
    boolean after = end == source.length() || Character.isWhitespace(source.charAt(end));
    String start = before ? word.stripLeading() : word;
    return after ? start.stripTrailing() : start;
  }
}
