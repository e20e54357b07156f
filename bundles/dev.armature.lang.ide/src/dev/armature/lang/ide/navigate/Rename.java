package dev.armature.lang.ide.navigate;

import dev.armature.base.Diagnostic;
import dev.armature.base.InputException;
import dev.armature.base.Location;
import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.Sources;
import dev.armature.lang.ide.navigate.References.Reference;
import dev.armature.lang.ide.text.Edit;
import dev.armature.lang.ide.text.Span;
import dev.armature.lang.ide.text.Syntax;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.syntax.Lexeme;
import dev.armature.lang.syntax.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Renames something in every program that can see it. The result is tried first: it is refused
 * unless every name still means what it meant, and no program has a new error.
 */
public final class Rename {
  private static final String REFUSED = "rename-refused";

  private final ProgramText program;
  private final References references;
  private final Map<Path, List<Edit>> edits = new TreeMap<>();

  private Rename(ProgramText program, References references) {
    this.program = program;
    this.references = references;
  }

  /**
   * The name at a caret, if it is one that may be renamed.
   *
   * @throws InputException if not, with the reason
   */
  public static Mention target(ProgramText program, int caret) {
    Mentions mentions =
        Mentions.knowing(program, caret)
            .orElseThrow(
                () ->
                    refusal(
                        program.path(),
                        "There is no name of yours here. Put the caret on one, in a statement"
                            + " without a syntax error."));
    Mention mention = mentions.at(program.path(), caret).orElseThrow();
    Set<Span> written =
        mentions.all().stream()
            .filter(Mention::declares)
            .map(Mention::span)
            .collect(Collectors.toSet());
    if (!written.containsAll(mentions.declarations(mention))) {
      throw foreign(program, mention.name());
    }
    return mention;
  }

  /** Why some text cannot be a name, if it cannot. */
  public static Optional<String> objection(String name) {
    return Words.isName(name)
        ? Optional.empty()
        : Optional.of(
            "'"
                + name
                + "' cannot be a name. Use letters, digits and _, begin with a letter, and avoid"
                + " true, false and not.");
  }

  /**
   * The edits for each file.
   *
   * @throws InputException if it is refused, with the reason
   */
  public static Map<Path, List<Edit>> edits(ProgramText program, int caret, String name) {
    if (target(program, caret).name().equals(name)) {
      return Map.of();
    }
    objection(name)
        .ifPresent(
            reason -> {
              throw refusal(program.path(), reason);
            });
    return new Rename(program, References.at(program, caret).orElseThrow()).to(name);
  }

  private Map<Path, List<Edit>> to(String name) {
    String old = references.name();
    if (!references.isDeclaredInText()) {
      throw foreign(program, old);
    }
    for (Reference reference : references.all()) {
      Span span = reference.span();
      if (references.isShared(reference)) {
        throw refusal(
            span.file(),
            "'"
                + old
                + "' at "
                + Location.of(span.file(), reference.line()).brief()
                + " is used with more than one arm or cell. Rename it there, to rename it in all of"
                + " them.");
      }
      edits
          .computeIfAbsent(span.file(), file -> new ArrayList<>())
          .add(new Edit(span.offset(), span.end(), name));
    }
    Sources before = program.sources();
    var after =
        new Sources(
            file -> Optional.of(Edit.apply(before.text(file), edits.getOrDefault(file, List.of()))),
            List::of);
    references
        .programs()
        .forEach(
            (user, mentions) -> {
              requireWhole(user, old);
              requireSame(user, mentions, new ProgramText(user.path(), after), name);
            });
    return edits;
  }

  /** A use in a statement that does not parse would be left behind. */
  private static void requireWhole(ProgramText user, String old) {
    for (SourceFile file : user.analysis().files()) {
      Syntax syntax = user.syntax(file.path());
      for (Lexeme token : syntax.tokens()) {
        if (token.text().equals(old) && !file.text().startsWith(old, token.offset())) {
          Location place = Location.of(file.path(), syntax.lines().lineOf(token.offset()) + 1);
          throw refusal(
              file.path(),
              "'"
                  + old
                  + "' at "
                  + place.brief()
                  + " is in a statement with a syntax error. Correct that first.");
        }
      }
    }
  }

  private void requireSame(ProgramText user, Mentions mentions, ProgramText renamed, String name) {
    List<String> known =
        new ArrayList<>(user.analysis().diagnostics().stream().map(Diagnostic::code).toList());
    for (Diagnostic found : renamed.analysis().diagnostics()) {
      boolean fresh = !known.remove(found.code()) && found.isError();
      if (fresh && found.code().equals("duplicate-name")) {
        throw refusal(
            found.location().file(),
            "'"
                + name
                + "' is already declared in "
                + found.location().file().getFileName()
                + ". Choose another name.");
      }
      if (fresh) {
        throw refusal(
            found.location().file(),
            "'"
                + name
                + "' would be an error at "
                + found.location().brief()
                + ": "
                + found.message().replace(" Rename one of them.", "")
                + " Choose another name.");
      }
    }
    Map<Span, Set<Span>> expected = bindings(mentions, this::moved);
    Map<Span, Set<Span>> actual = bindings(new Mentions(renamed), span -> span);
    for (Span span : Stream.concat(expected.keySet().stream(), actual.keySet().stream()).toList()) {
      if (!Objects.equals(expected.get(span), actual.get(span))) {
        Location place =
            Location.of(span.file(), renamed.syntax(span.file()).lines().lineOf(span.offset()) + 1);
        throw refusal(
            span.file(),
            "'"
                + name
                + "' would change the meaning of "
                + place.brief()
                + ". Choose another name.");
      }
    }
  }

  private static Map<Span, Set<Span>> bindings(Mentions mentions, UnaryOperator<Span> move) {
    Map<Span, Set<Span>> bindings = new LinkedHashMap<>();
    for (Mention mention : mentions.all()) {
      bindings.put(
          move.apply(mention.span()),
          mentions.declarations(mention).stream().map(move).collect(Collectors.toSet()));
    }
    return bindings;
  }

  /** Where some characters are after the edits. */
  private Span moved(Span span) {
    int offset = span.offset();
    int end = span.end();
    for (Edit edit : edits.getOrDefault(span.file(), List.of())) {
      int growth = edit.text().length() - (edit.end() - edit.offset());
      offset += edit.end() <= span.offset() ? growth : 0;
      end += edit.end() <= span.end() ? growth : 0;
    }
    return new Span(span.file(), offset, end);
  }

  private static InputException foreign(ProgramText program, String name) {
    return refusal(
        program.path(),
        "'"
            + name
            + "' is named in a URDF or XMI file. Rename it there, or give an arm a name of your own"
            + " with: import \"...\" as Name.");
  }

  private static InputException refusal(Path file, String message) {
    return new InputException(REFUSED, message, Location.of(file));
  }
}
