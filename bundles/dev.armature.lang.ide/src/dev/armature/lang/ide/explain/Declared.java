package dev.armature.lang.ide.explain;

import dev.armature.lang.ast.Count;
import dev.armature.lang.ast.LoopVariable;
import dev.armature.lang.ast.Parameter;
import dev.armature.lang.ast.Sequence;
import dev.armature.lang.ast.Symbol;
import dev.armature.lang.ast.Sync;
import dev.armature.lang.ast.Variable;
import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.text.Clause;
import dev.armature.lang.ide.text.Lines;
import dev.armature.lang.ide.text.Span;
import dev.armature.lang.ide.text.Syntax;
import dev.armature.lang.source.Names;
import dev.armature.lang.syntax.Lexeme;
import dev.armature.lang.types.Type;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;

/** Describes something that the user has declared, in the user's own words. */
public final class Declared {
  private Declared() {}

  /** Its first line and its comment. */
  public static Info describe(ProgramText program, EObject declared) {
    String name = Names.nameOf(declared);
    if (!(declared instanceof Symbol)) {
      return Info.of(
          declared.eClass().getName().toLowerCase(Locale.ROOT) + " " + name,
          "From an imported model.");
    }
    Span span = ProgramText.spanOf(declared);
    Syntax syntax = program.syntax(span.file());
    Clause clause = syntax.clauseAt(span.offset()).orElseThrow();
    String origin =
        span.file().equals(program.path()) ? "" : "Declared in " + span.file().getFileName() + ".";
    if (declared instanceof Count) {
      return Info.of("count " + name, "A counter: how often count " + name + " has run.");
    }
    if (declared instanceof Sync) {
      return Info.of(
          "sync " + name, "A point at which the branches that have it wait for each other.");
    }
    if (declared instanceof Parameter || declared instanceof LoopVariable) {
      String owner =
          declared.eContainer() instanceof Sequence sequence
              ? "A parameter of " + sequence.getName() + "."
              : "The variable of a for loop.";
      return Info.of(name + ": " + typeName(program.types().ofSymbol(declared)), owner);
    }
    String heading =
        declared instanceof Variable
            ? clause.word() + " " + name + ": " + typeName(program.types().ofSymbol(declared))
            : syntax.headText(clause);
    return Info.of(heading, comment(syntax, clause), origin);
  }

  /** A type as a program writes it, or else as a phrase. */
  public static String typeName(Type type) {
    if (type instanceof Type.ListOf list && list.element() != Type.Basic.UNKNOWN) {
      return "[" + typeName(list.element()) + "]";
    }
    return Type.named().entrySet().stream()
        .filter(entry -> entry.getValue().equals(type))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElseGet(type::describe);
  }

  /** The comments on the lines just above a clause, or else the one at the end of its line. */
  private static String comment(Syntax syntax, Clause clause) {
    Lines lines = syntax.lines();
    Deque<Lexeme> comments = new ArrayDeque<>();
    for (int from = clause.offset();
        clause.head().get(0).startsLine();
        from = comments.peek().offset()) {
      Lexeme above =
          syntax
              .lastFrom(from - 1)
              .filter(token -> token.isHidden() && token.startsLine())
              .orElse(null);
      if (above == null || lines.lineOf(from) - lines.lineOf(above.end()) > 1) {
        break;
      }
      comments.push(above);
    }
    if (comments.isEmpty()) {
      syntax
          .lastFrom(lines.end(lines.lineOf(clause.headEnd())) - 1)
          .filter(token -> token.isHidden() && token.offset() >= clause.headEnd())
          .ifPresent(comments::push);
    }
    return comments.stream()
        .flatMap(
            token -> token.text().replaceFirst("^//+|^/\\*+", "").replaceFirst("\\*/$", "").lines())
        .map(line -> line.strip().replaceFirst("^\\* ?", ""))
        .collect(Collectors.joining(" "))
        .strip();
  }
}
