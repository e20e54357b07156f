package dev.armature.lang.ide.server;

import dev.armature.base.InputException;
import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.text.FoldRegion;
import dev.armature.lang.ide.text.LineIndex;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.TextDocumentService;

/** Tracks the client's documents, and hands each request to a worker with their texts. */
final class ArmDocumentService implements TextDocumentService {
  private final ArmLanguageServer server;
  private final OpenDocuments files;
  private final Executor workers;

  ArmDocumentService(ArmLanguageServer server, OpenDocuments files, Executor workers) {
    this.server = server;
    this.files = files;
    this.workers = workers;
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem document = params.getTextDocument();
    update(
        new OpenDocuments.OpenDocument(
            document.getUri(), document.getVersion(), document.getText()));
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    String uri = params.getTextDocument().getUri();
    String text =
        files.find(OpenDocuments.pathOf(uri)).map(OpenDocuments.OpenDocument::text).orElse("");
    for (TextDocumentContentChangeEvent change : params.getContentChanges()) {
      Range range = change.getRange();
      var lines = new LineIndex(text);
      int offset = range == null ? 0 : LspConverter.offset(lines, range.getStart());
      int end = range == null ? text.length() : LspConverter.offset(lines, range.getEnd());
      text = text.substring(0, offset) + change.getText() + text.substring(Math.max(offset, end));
    }
    update(
        new OpenDocuments.OpenDocument(
            uri, Objects.requireNonNullElse(params.getTextDocument().getVersion(), 0), text));
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    String uri = params.getTextDocument().getUri();
    files.close(uri);
    server.client().publishDiagnostics(new PublishDiagnosticsParams(uri, List.of()));
    server.publisher().changed(OpenDocuments.pathOf(uri)); // unsaved edits are gone
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    // The text is known already.
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    return respond(
        params.getTextDocument(),
        requests -> Either.forLeft(requests.completion(params.getPosition())));
  }

  @Override
  public CompletableFuture<Hover> hover(HoverParams params) {
    return respond(params.getTextDocument(), requests -> requests.hover(params.getPosition()));
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return respond(
        params.getTextDocument(),
        requests -> Either.forLeft(requests.definition(params.getPosition())));
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
    return respond(
        params.getTextDocument(),
        requests ->
            requests.references(params.getPosition(), params.getContext().isIncludeDeclaration()));
  }

  @Override
  public CompletableFuture<List<? extends DocumentHighlight>> documentHighlight(
      DocumentHighlightParams params) {
    return respond(params.getTextDocument(), requests -> requests.highlights(params.getPosition()));
  }

  @Override
  public CompletableFuture<Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>>
      prepareRename(PrepareRenameParams params) {
    return respond(
        params.getTextDocument(),
        requests -> Either3.forFirst(requests.prepareRename(params.getPosition())));
  }

  @Override
  public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
    return respond(
        params.getTextDocument(),
        requests -> requests.rename(params.getPosition(), params.getNewName()));
  }

  @Override
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams params) {
    return respond(params.getTextDocument(), DocumentRequests::symbols);
  }

  @Override
  public CompletableFuture<List<FoldingRange>> foldingRange(FoldingRangeRequestParams params) {
    return respond(
        params.getTextDocument(),
        requests ->
            FoldRegion.of(requests.program().tree()).stream().map(LspConverter::fold).toList());
  }

  @Override
  public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams params) {
    return respond(params.getTextDocument(), DocumentRequests::formatting);
  }

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
    List<String> only = params.getContext().getOnly();
    boolean wanted = only == null || only.contains(CodeActionKind.QuickFix);
    return respond(
        params.getTextDocument(),
        requests -> requests.fixes(wanted ? params.getContext().getDiagnostics() : List.of()));
  }

  @Override
  public CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams params) {
    return respond(
        params.getTextDocument(), requests -> LspConverter.tokens(requests.program().text()));
  }

  @Override
  public CompletableFuture<List<InlayHint>> inlayHint(InlayHintParams params) {
    DocumentRequests requests = requestsFor(params.getTextDocument());
    Path file = requests.program().path();
    return server
        .publisher()
        .hints(file, files.find(file).map(OpenDocuments.OpenDocument::text).orElse(""))
        .thenApply(hints -> requests.hints(hints, params.getRange()));
  }

  private void update(OpenDocuments.OpenDocument document) {
    files.put(document);
    server.publisher().changed(OpenDocuments.pathOf(document.uri()));
  }

  private DocumentRequests requestsFor(TextDocumentIdentifier document) {
    return new DocumentRequests(
        new ProgramText(OpenDocuments.pathOf(document.getUri()), files.snapshot()),
        files,
        server.features());
  }

  private <T> CompletableFuture<T> respond(
      TextDocumentIdentifier document, Function<DocumentRequests, T> request) {
    DocumentRequests requests = requestsFor(document);
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            return request.apply(requests);
          } catch (InputException e) {
            throw new ResponseErrorException(
                new ResponseError(ResponseErrorCode.RequestFailed, e.getMessage(), null));
          }
        },
        workers);
  }
}
