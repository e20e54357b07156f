package dev.armature.lang.ide.server;

import dev.armature.base.InputException;
import dev.armature.lang.ide.Formatting;
import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.complete.Completion;
import dev.armature.lang.ide.complete.Proposal;
import dev.armature.lang.ide.complete.Snippet;
import dev.armature.lang.ide.explain.Explanation;
import dev.armature.lang.ide.explain.Hint;
import dev.armature.lang.ide.fix.Fix;
import dev.armature.lang.ide.navigate.Link;
import dev.armature.lang.ide.navigate.References;
import dev.armature.lang.ide.navigate.References.Reference;
import dev.armature.lang.ide.navigate.Rename;
import dev.armature.lang.ide.text.Edit;
import dev.armature.lang.ide.text.Lines;
import dev.armature.lang.ide.text.Outline;
import dev.armature.lang.ide.text.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightKind;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/** Answers the requests about one document, as it was when they arrived. */
record Answers(ProgramText program, OpenFiles files, Abilities client) {
  List<CompletionItem> completion(Position position) {
    Completion completion = Completion.at(program, offset(position));
    List<CompletionItem> items = new ArrayList<>();
    for (Proposal proposal : completion.proposals()) {
      var item = new CompletionItem(proposal.word());
      item.setKind(Protocol.kind(proposal.kind()));
      item.setDetail(proposal.detail());
      item.setDocumentation(Protocol.markup(proposal.info(), client.markdownCompletion()));
      item.setSortText(String.format(Locale.ROOT, "%05d", items.size()));
      Snippet snippet =
          proposal.snippet().withBreaks(lines().newline() + lines().indent(position.getLine()));
      String text = snippet.text();
      if (client.snippets() && !snippet.fields().isEmpty()) {
        item.setInsertTextFormat(InsertTextFormat.Snippet);
        text = Protocol.snippet(proposal.snippet()); // the client indents a snippet itself
      }
      item.setTextEdit(
          Either.forLeft(new TextEdit(range(completion.offset(), completion.end()), text)));
      items.add(item);
    }
    return items;
  }

  @Nullable Hover hover(Position position) {
    return Explanation.at(program, offset(position))
        .map(
            found ->
                new Hover(
                    Protocol.markup(found.info(), client.markdownHover()),
                    range(found.offset(), found.end())))
        .orElse(null);
  }

  List<Location> definition(Position position) {
    return Link.at(program, offset(position)).map(Link::targets).orElse(List.of()).stream()
        .map(this::location)
        .toList();
  }

  List<Location> references(Position position, boolean withDeclarations) {
    return References.at(program, offset(position)).map(References::all).orElse(List.of()).stream()
        .filter(reference -> withDeclarations || !reference.declares())
        .map(reference -> location(reference.span()))
        .toList();
  }

  List<DocumentHighlight> highlights(Position position) {
    List<DocumentHighlight> found = new ArrayList<>();
    for (Reference reference : References.inFile(program, offset(position))) {
      found.add(
          new DocumentHighlight(
              range(reference.span().offset(), reference.span().end()),
              reference.declares() ? DocumentHighlightKind.Write : DocumentHighlightKind.Read));
    }
    return found;
  }

  Range prepareRename(Position position) {
    Span name = Rename.target(program, offset(position)).span();
    return range(name.offset(), name.end());
  }

  WorkspaceEdit rename(Position position, String name) {
    Map<String, List<TextEdit>> changes = new LinkedHashMap<>();
    Rename.edits(program, offset(position), name)
        .forEach(
            (file, edits) ->
                changes.put(
                    files.uriOf(file), Protocol.edits(program.syntax(file).lines(), edits)));
    return new WorkspaceEdit(changes);
  }

  /**
   * A client that cannot show a tree gets a list, in the older form that the protocol has for it.
   */
  @SuppressWarnings("deprecation")
  List<Either<SymbolInformation, DocumentSymbol>> symbols() {
    List<Either<SymbolInformation, DocumentSymbol>> symbols = new ArrayList<>();
    for (Outline item : Outline.of(program.syntax())) {
      DocumentSymbol symbol = Protocol.symbol(lines(), item);
      var place = new Location(files.uriOf(program.path()), symbol.getRange());
      symbols.add(
          client.symbolTree()
              ? Either.forRight(symbol)
              : Either.forLeft(new SymbolInformation(symbol.getName(), symbol.getKind(), place)));
    }
    return symbols;
  }

  /** A syntax error is already underlined, and must not stop a client that formats as it saves. */
  List<TextEdit> formatting() {
    try {
      return Protocol.edits(lines(), Formatting.edits(program.path(), program.text()));
    } catch (InputException syntaxError) {
      return List.of();
    }
  }

  List<Either<Command, CodeAction>> fixes(List<Diagnostic> diagnostics) {
    List<Either<Command, CodeAction>> actions = new ArrayList<>();
    for (Diagnostic diagnostic : diagnostics) {
      String code = diagnostic.getCode() == null ? "" : String.valueOf(diagnostic.getCode().get());
      List<Fix> fixes =
          Fix.all(
              program,
              code,
              offset(diagnostic.getRange().getStart()),
              offset(diagnostic.getRange().getEnd()));
      for (Fix fix : fixes) {
        List<Edit> edits = fix.edits().get();
        if (!edits.isEmpty()) {
          var action = new CodeAction(fix.title());
          action.setKind(CodeActionKind.QuickFix);
          action.setDiagnostics(List.of(diagnostic));
          action.setIsPreferred(fix == fixes.get(0));
          action.setEdit(
              new WorkspaceEdit(
                  Map.of(files.uriOf(program.path()), Protocol.edits(lines(), edits))));
          actions.add(Either.forRight(action));
        }
      }
    }
    return actions;
  }

  List<InlayHint> hints(List<Hint> hints, Range shown) {
    List<InlayHint> found = new ArrayList<>();
    for (Hint hint : hints) {
      if (offset(shown.getStart()) <= hint.offset() && hint.offset() <= offset(shown.getEnd())) {
        var inlay =
            new InlayHint(Protocol.position(lines(), hint.offset()), Either.forLeft(hint.text()));
        inlay.setPaddingLeft(true);
        found.add(inlay);
      }
    }
    return found;
  }

  private Lines lines() {
    return program.syntax().lines();
  }

  private int offset(Position position) {
    return Protocol.offset(lines(), position);
  }

  private Range range(int offset, int end) {
    return Protocol.range(lines(), offset, end);
  }

  /** A link to the start of a file needs no text, and that file may not be a program. */
  private Location location(Span span) {
    Lines lines = span.end() == 0 ? new Lines("") : program.syntax(span.file()).lines();
    return new Location(files.uriOf(span.file()), Protocol.range(lines, span.offset(), span.end()));
  }
}
