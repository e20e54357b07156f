package dev.armature.lang.ide.server;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItemCapabilities;
import org.eclipse.lsp4j.DidChangeWatchedFilesCapabilities;
import org.eclipse.lsp4j.DocumentSymbolCapabilities;
import org.eclipse.lsp4j.HoverCapabilities;
import org.eclipse.lsp4j.InlayHintWorkspaceCapabilities;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.RenameCapabilities;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;

/** What the client has said that it can do. */
record ClientFeatures(Optional<ClientCapabilities> declared) {
  boolean snippets() {
    return completionItem().map(CompletionItemCapabilities::getSnippetSupport).orElse(false);
  }

  boolean markdownCompletion() {
    return completionItem()
        .map(CompletionItemCapabilities::getDocumentationFormat)
        .orElse(List.of())
        .contains(MarkupKind.MARKDOWN);
  }

  boolean markdownHover() {
    return text(TextDocumentClientCapabilities::getHover)
        .map(HoverCapabilities::getContentFormat)
        .orElse(List.of())
        .contains(MarkupKind.MARKDOWN);
  }

  boolean symbolTree() {
    return text(TextDocumentClientCapabilities::getDocumentSymbol)
        .map(DocumentSymbolCapabilities::getHierarchicalDocumentSymbolSupport)
        .orElse(false);
  }

  boolean preparesRename() {
    return text(TextDocumentClientCapabilities::getRename)
        .map(RenameCapabilities::getPrepareSupport)
        .orElse(false);
  }

  boolean refreshesHints() {
    return declared
        .map(ClientCapabilities::getWorkspace)
        .map(WorkspaceClientCapabilities::getInlayHint)
        .map(InlayHintWorkspaceCapabilities::getRefreshSupport)
        .orElse(false);
  }

  boolean watchesFiles() {
    return declared
        .map(ClientCapabilities::getWorkspace)
        .map(WorkspaceClientCapabilities::getDidChangeWatchedFiles)
        .map(DidChangeWatchedFilesCapabilities::getDynamicRegistration)
        .orElse(false);
  }

  private Optional<CompletionItemCapabilities> completionItem() {
    return text(TextDocumentClientCapabilities::getCompletion)
        .map(CompletionCapabilities::getCompletionItem);
  }

  private <T> Optional<T> text(Function<TextDocumentClientCapabilities, T> part) {
    return declared.map(ClientCapabilities::getTextDocument).map(part);
  }
}
