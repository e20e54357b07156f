package dev.armature.lang.ide.server;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.InputException;
import dev.armature.lang.ide.FormattingEdits;
import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.complete.CompletionEntry;
import dev.armature.lang.ide.complete.CompletionResult;
import dev.armature.lang.ide.complete.Snippet;
import dev.armature.lang.ide.explain.DurationHint;
import dev.armature.lang.ide.explain.HoverResult;
import dev.armature.lang.ide.fix.QuickFix;
import dev.armature.lang.ide.navigate.DefinitionLink;
import dev.armature.lang.ide.navigate.ReferenceFinder;
import dev.armature.lang.ide.navigate.ReferenceFinder.NameReference;
import dev.armature.lang.ide.navigate.RenameRefactoring;
import dev.armature.lang.ide.text.LineIndex;
import dev.armature.lang.ide.text.OutlineEntry;
import dev.armature.lang.ide.text.SourceEdit;
import dev.armature.lang.ide.text.SourceRange;
import java.nio.file.Path;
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
record DocumentRequests(ProgramText program, OpenDocuments files, ClientFeatures client) {
  List<CompletionItem> completion(Position position) {
    CompletionResult completion = CompletionResult.at(program, offset(position));
    List<CompletionItem> items = new ArrayList<>();
    for (CompletionEntry proposal : completion.proposals()) {
      var item = new CompletionItem(proposal.word());
      item.setKind(LspConverter.kind(proposal.kind()));
      item.setDetail(proposal.detail());
      item.setDocumentation(LspConverter.markup(proposal.info(), client.markdownCompletion()));
      item.setSortText(String.format(Locale.ROOT, "%05d", items.size()));
      Snippet snippet =
          proposal.snippet().withBreaks(lines().newline() + lines().indent(position.getLine()));
      String text = snippet.text();
      if (client.snippets() && !snippet.fields().isEmpty()) {
        item.setInsertTextFormat(InsertTextFormat.Snippet);
        text = LspConverter.snippet(proposal.snippet()); // the client indents a snippet itself
      }
      item.setTextEdit(
          Either.forLeft(new TextEdit(range(completion.offset(), completion.end()), text)));
      items.add(item);
    }
    return items;
  }

  @Nullable Hover hover(Position position) {
    return HoverResult.at(program, offset(position))
        .map(
            found ->
                new Hover(
                    LspConverter.markup(found.info(), client.markdownHover()),
                    range(found.offset(), found.end())))
        .orElse(null);
  }

  List<Location> definition(Position position) {
    return DefinitionLink.at(program, offset(position))
        .map(DefinitionLink::targets)
        .orElse(List.of())
        .stream()
        .map(this::location)
        .toList();
  }

  List<Location> references(Position position, boolean withDeclarations) {
    return ReferenceFinder.at(program, offset(position))
        .map(ReferenceFinder::all)
        .orElse(List.of())
        .stream()
        .filter(reference -> withDeclarations || !reference.declares())
        .map(reference -> location(reference.range()))
        .toList();
  }

  List<DocumentHighlight> highlights(Position position) {
    List<DocumentHighlight> found = new ArrayList<>();
    for (NameReference reference : ReferenceFinder.inFile(program, offset(position))) {
      found.add(
          new DocumentHighlight(
              range(reference.range().offset(), reference.range().end()),
              reference.declares() ? DocumentHighlightKind.Write : DocumentHighlightKind.Read));
    }
    return found;
  }

  Range prepareRename(Position position) {
    SourceRange name = RenameRefactoring.target(program, offset(position)).range();
    return range(name.offset(), name.end());
  }

  WorkspaceEdit rename(Position position, String name) {
    Map<String, List<TextEdit>> changes = new LinkedHashMap<>();
    RenameRefactoring.edits(program, offset(position), name)
        .forEach(
            (file, edits) ->
                changes.put(
                    files.uriOf(file), LspConverter.edits(program.tree(file).lines(), edits)));
    return new WorkspaceEdit(changes);
  }

  /**
   * A client that cannot show a tree gets a list, in the older form that the protocol has for it.
   */
  @SuppressWarnings("deprecation")
  List<Either<SymbolInformation, DocumentSymbol>> symbols() {
    List<Either<SymbolInformation, DocumentSymbol>> symbols = new ArrayList<>();
    for (OutlineEntry item : OutlineEntry.of(program.tree())) {
      DocumentSymbol symbol = LspConverter.symbol(lines(), item);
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
      return LspConverter.edits(lines(), FormattingEdits.edits(program.path(), program.text()));
    } catch (InputException syntaxError) {
      return List.of();
    }
  }

  List<Either<Command, CodeAction>> fixes(List<Diagnostic> diagnostics) {
    List<Either<Command, CodeAction>> actions = new ArrayList<>();
    for (Diagnostic diagnostic : diagnostics) {
      int start = offset(diagnostic.getRange().getStart());
      int end = offset(diagnostic.getRange().getEnd());
      String id = diagnostic.getCode() == null ? "" : String.valueOf(diagnostic.getCode().get());
      List<QuickFix> fixes =
          DiagnosticCode.byId(id)
              .map(code -> QuickFix.all(program, code, start, end))
              .orElse(List.of());
      for (QuickFix fix : fixes) {
        List<SourceEdit> edits = fix.edits().get();
        if (!edits.isEmpty()) {
          Path file = fix.fileIn(program);
          var action = new CodeAction(fix.title());
          action.setKind(CodeActionKind.QuickFix);
          action.setDiagnostics(List.of(diagnostic));
          action.setIsPreferred(fix == fixes.get(0));
          action.setEdit(
              new WorkspaceEdit(
                  Map.of(
                      files.uriOf(file), LspConverter.edits(program.tree(file).lines(), edits))));
          actions.add(Either.forRight(action));
        }
      }
    }
    return actions;
  }

  List<InlayHint> hints(List<DurationHint> hints, Range shown) {
    List<InlayHint> found = new ArrayList<>();
    for (DurationHint hint : hints) {
      if (offset(shown.getStart()) <= hint.offset() && hint.offset() <= offset(shown.getEnd())) {
        var inlay =
            new InlayHint(
                LspConverter.position(lines(), hint.offset()), Either.forLeft(hint.text()));
        inlay.setPaddingLeft(true);
        found.add(inlay);
      }
    }
    return found;
  }

  private LineIndex lines() {
    return program.tree().lines();
  }

  private int offset(Position position) {
    return LspConverter.offset(lines(), position);
  }

  private Range range(int offset, int end) {
    return LspConverter.range(lines(), offset, end);
  }

  /** A link to the start of a file needs no text, and that file may not be a program. */
  private Location location(SourceRange range) {
    LineIndex lines = range.end() == 0 ? new LineIndex("") : program.tree(range.file()).lines();
    return new Location(
        files.uriOf(range.file()), LspConverter.range(lines, range.offset(), range.end()));
  }
}
