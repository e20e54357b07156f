package dev.armature.lang.ide.complete;

import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.Slot;
import dev.armature.lang.ide.complete.Proposal.Kind;
import dev.armature.lang.ide.text.Syntax;
import dev.armature.lang.source.FileKind;
import dev.armature.lang.syntax.Lexeme;
import dev.armature.lang.types.Elements;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/**
 * What may be written in place of the characters from one offset up to another.
 *
 * @param proposals the likeliest first
 */
public record Completion(int offset, int end, List<Proposal> proposals) {
  /** What fits the start of the word at a caret. */
  public static Completion at(ProgramText program, int caret) {
    Completion all = anyAt(program, caret);
    String typed = program.text().substring(all.offset, caret);
    // What is typed in full stays first, or Enter would turn 5 m into 5 mm.
    return new Completion(
        all.offset,
        all.end,
        all.proposals.stream()
            .filter(p -> p.matches(typed))
            .sorted(Comparator.comparing(p -> !p.word().equals(typed)))
            .toList());
  }

  /** All that may stand in place of the word at a caret, however that is spelt. */
  public static Completion anyAt(ProgramText program, int caret) {
    Syntax syntax = program.syntax();
    Lexeme touched = syntax.lastFrom(caret - 1).filter(token -> caret <= token.end()).orElse(null);
    if (touched == null) {
      return inPlaceOf(program, caret, wordEnd(syntax, caret));
    }
    boolean closed =
        touched.kind() == Lexeme.Kind.STRING
            || touched.text().startsWith("/*") && touched.isHidden();
    boolean quoted =
        touched.kind() == Lexeme.Kind.STRING
            || touched.kind() == Lexeme.Kind.INVALID && touched.text().startsWith("\"");
    if (quoted && (caret < touched.end() || !closed)) {
      return inQuotes(program, touched, caret);
    }
    if (touched.isHidden()
        || touched.kind() == Lexeme.Kind.INVALID
        || closed
        || touched.kind() == Lexeme.Kind.NUMBER) {
      return new Completion(caret, caret, List.of());
    }
    boolean word = Syntax.isWord(touched) || touched.kind() == Lexeme.Kind.UNIT;
    int start = word ? touched.offset() : caret;
    Lexeme slash =
        syntax
            .lastFrom(start - 1)
            .filter(token -> token.is("/") && token.end() == start)
            .orElse(null);
    Lexeme unit =
        slash == null
            ? null
            : syntax
                .lastFrom(slash.offset() - 1)
                .filter(t -> t.kind() == Lexeme.Kind.UNIT && t.end() == slash.offset())
                .orElse(null);
    return inPlaceOf(
        program,
        unit == null ? start : unit.offset(),
        word ? touched.end() : wordEnd(syntax, caret));
  }

  /** A word that only begins at the caret is not typed over, but it is the one asked about. */
  private static int wordEnd(Syntax syntax, int caret) {
    return syntax
        .lastFrom(caret)
        .filter(t -> t.offset() == caret && (Syntax.isWord(t) || t.kind() == Lexeme.Kind.UNIT))
        .map(Lexeme::end)
        .orElse(caret);
  }

  private static Completion inPlaceOf(ProgramText program, int offset, int end) {
    String rest = program.text().substring(end).stripLeading();
    List<Proposal> proposals = new ArrayList<>();
    for (Proposal proposal : new Place(program, offset, end).proposals()) {
      String inserted = proposal.snippet().text();
      boolean hasSequel =
          inserted.startsWith(proposal.word() + "(") && rest.startsWith("(")
              || inserted.endsWith(": ") && rest.startsWith(":");
      proposals.add(hasSequel ? proposal.inserting(Snippet.plain(proposal.word())) : proposal);
    }
    return new Completion(offset, end, proposals);
  }

  private static Completion inQuotes(ProgramText program, Lexeme text, int caret) {
    int start = text.offset() + 1;
    int end = text.kind() == Lexeme.Kind.STRING ? text.end() - 1 : caret;
    Slot slot = program.slotAt(text.offset()).orElse(null);
    Predicate<Path> files = null;
    if (program
        .syntax()
        .codeBefore(text.offset())
        .filter(token -> token.is("import"))
        .isPresent()) {
      files = path -> FileKind.of(path).isPresent();
    } else if (slot != null
        && slot.owner() == Slot.Owner.DECLARATION
        && slot.label().equals("file")) {
      files = FileNames.ending(".stl");
    } else if (slot != null
        && slot.signature() == Elements.IMPORT
        && slot.label().equals("limits")) {
      files = FileNames.ending(".yaml", ".yml");
    }
    List<Proposal> found = List.of();
    if (files != null) {
      String typed = program.text().substring(start, caret);
      String folder = typed.substring(0, typed.lastIndexOf('/') + 1);
      start += folder.length();
      found = FileNames.in(program.path(), folder, files);
    } else if (slot != null) {
      found =
          new Place(
                  program,
                  text.offset(),
                  Math.max(caret, text.kind() == Lexeme.Kind.STRING ? text.end() : caret))
              .choices(slot);
    }
    String quote = text.kind() == Lexeme.Kind.STRING ? "" : "\"";
    return new Completion(
        start,
        end,
        found.stream()
            .map(p -> p.inserting(Snippet.plain(p.word() + (p.kind() == Kind.FOLDER ? "" : quote))))
            .toList());
  }
}
