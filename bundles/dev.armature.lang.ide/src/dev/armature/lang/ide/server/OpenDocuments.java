package dev.armature.lang.ide.server;

import dev.armature.lang.ide.SourceProvider;
import dev.armature.lang.source.FileKind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The client's open documents and its folders. Safe on any thread. */
final class OpenDocuments {
  private static final int MAX_PROGRAMS = 2000;
  private static final int MAX_FOLDERS = 50_000;
  private static final int MAX_DEPTH = 12;

  /** An open document, under the client's own spelling of its address. */
  record OpenDocument(String uri, int version, String text) {}

  private final Map<Path, OpenDocument> open = new ConcurrentHashMap<>();
  private final Set<Path> folders = ConcurrentHashMap.newKeySet();

  /** A document that is no file, such as one not saved yet, gets a path in the working folder. */
  static Path pathOf(String uri) {
    try {
      if (uri.startsWith("file:")) {
        return Path.of(URI.create(URI.create(uri.replace(" ", "%20")).toASCIIString())).normalize();
      }
    } catch (IllegalArgumentException notLocal) {
      // It is then served from its text alone.
    }
    return Path.of(
            "untitled-" + UUID.nameUUIDFromBytes(uri.getBytes(StandardCharsets.UTF_8)) + ".arm")
        .toAbsolutePath();
  }

  String uriOf(Path file) {
    return find(file).map(OpenDocument::uri).orElseGet(() -> file.toUri().toString());
  }

  Optional<OpenDocument> find(Path file) {
    return Optional.ofNullable(open.get(file));
  }

  void put(OpenDocument document) {
    open.put(pathOf(document.uri()), document);
  }

  void close(String uri) {
    open.remove(pathOf(uri));
  }

  void addFolder(String uri) {
    folders.add(pathOf(uri));
  }

  void removeFolder(String uri) {
    folders.remove(pathOf(uri));
  }

  /** The texts as they are now. A request is answered for these, whatever is typed meanwhile. */
  SourceProvider snapshot() {
    Map<Path, OpenDocument> now = Map.copyOf(open);
    return new SourceProvider(
        file -> Optional.ofNullable(now.get(file)).map(OpenDocument::text), this::programs);
  }

  /** The open documents, then the programs in the folders, leaving out hidden folders. */
  Set<Path> programs() {
    Set<Path> found = new LinkedHashSet<>(open.keySet());
    Deque<Path> pending = new ArrayDeque<>(folders);
    int depth = folders.stream().mapToInt(Path::getNameCount).max().orElse(0) + MAX_DEPTH;
    for (int visited = 0;
        !pending.isEmpty() && visited < MAX_FOLDERS && found.size() < MAX_PROGRAMS;
        visited++) {
      try (Stream<Path> entries = Files.list(pending.pop())) {
        for (Path entry :
            entries.filter(e -> !e.getFileName().toString().startsWith(".")).sorted().toList()) {
          if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS) && entry.getNameCount() < depth) {
            pending.add(entry);
          } else if (FileKind.of(entry).equals(Optional.of(FileKind.PROGRAM))
              && Files.isRegularFile(entry)) {
            found.add(entry);
          }
        }
      } catch (IOException | UncheckedIOException unreadable) {
        continue; // one such folder must not hide the others
      }
    }
    return found;
  }
}
