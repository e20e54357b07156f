package dev.armature.base;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes a file all at once or not at all. Bytes go to a temporary file beside it, which takes its
 * place on {@link #commit()}; closing without that leaves the old file as it was. A pipe or a
 * device, which cannot be replaced, is written directly. A temporary file is left behind only by a
 * process that is killed, and the next write of the same file removes it.
 *
 * <p>Every failure is an {@link InputException}.
 */
public final class AtomicFile implements AutoCloseable {
  private static final int MAX_LINKS = 40;

  private final Path target;
  private final @Nullable Path temporary;
  private final FileChannel channel;
  private final OutputStream stream;

  private AtomicFile(Path target, @Nullable Path temporary) throws IOException {
    this.target = target;
    this.temporary = temporary;
    channel =
        temporary == null
            ? FileChannel.open(target, StandardOpenOption.WRITE)
            : FileChannel.open(temporary, StandardOpenOption.WRITE, StandardOpenOption.CREATE_NEW);
    stream = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
  }

  /** Starts a file. If it is a link, the file that it points to is the one replaced. */
  public static AtomicFile open(Path file) {
    try {
      if (Files.isDirectory(file)) {
        throw new FileSystemException(file.toString(), null, "it is a folder");
      }
      boolean exists = Files.exists(file);
      if (exists && !Files.isRegularFile(file)) {
        return new AtomicFile(file, null);
      }
      if (exists && !Files.isWritable(file)) {
        throw new AccessDeniedException(file.toString());
      }
      Path target = exists ? file.toRealPath() : destination(file.toAbsolutePath());
      String prefix =
          ".armature-" + Integer.toHexString(target.getFileName().toString().hashCode());
      removeOrphans(target.getParent(), prefix);
      long process = ProcessHandle.current().pid();
      Path temporary =
          target.resolveSibling(prefix + "-" + process + "-" + UUID.randomUUID() + ".tmp");
      temporary.toFile().deleteOnExit(); // covers Ctrl-C
      return new AtomicFile(target, temporary);
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  /** Removes a file's temporary files that were left by killed processes. */
  private static void removeOrphans(Path folder, String prefix) {
    Pattern pattern = Pattern.compile(Pattern.quote(prefix) + "-(\\d{1,18})-[-0-9a-f]{36}\\.tmp");
    for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
      Matcher owner = pattern.matcher(name);
      if (owner.matches() && ProcessHandle.of(Long.parseLong(owner.group(1))).isEmpty()) {
        folder.resolve(name).toFile().delete(); // if that fails, it does no harm
      }
    }
  }

  /** Where a file that does not exist will be, if its name is a link. */
  private static Path destination(Path file) throws IOException {
    Path path = file;
    for (int links = 0; Files.isSymbolicLink(path); links++) {
      if (links == MAX_LINKS) {
        throw new FileSystemException(file.toString(), null, "its links form a loop");
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    return path;
  }

  public static void write(Path file, byte[] content) {
    try (AtomicFile out = open(file)) {
      out.append(content);
      out.commit();
    }
  }

  /** Writes text as UTF-8. */
  public static void write(Path file, String content) {
    write(file, content.getBytes(StandardCharsets.UTF_8));
  }

  /**
   * Writes several files, and makes their folders. None is replaced until all are on the disk, so
   * that a failure does not leave a mixture of old and new.
   */
  public static void writeAll(Map<Path, Supplier<byte[]>> contents) {
    List<AtomicFile> pending = new ArrayList<>();
    try {
      contents.forEach(
          (file, content) -> {
            makeFolder(file.toAbsolutePath().getParent());
            AtomicFile out = open(file);
            pending.add(out);
            out.append(content.get());
            out.flushToDisk();
          });
      pending.forEach(AtomicFile::commit);
    } finally {
      pending.forEach(AtomicFile::close);
    }
  }

  private static void makeFolder(Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (FileAlreadyExistsException e) {
      throw failure(Path.of(e.getFile()), new IOException("it is a file, not a folder"));
    } catch (IOException e) {
      throw failure(folder, e);
    }
  }

  public void append(byte[] bytes) {
    try {
      stream.write(bytes);
    } catch (IOException e) {
      throw failure(target, e);
    }
  }

  /** Adds text as UTF-8. */
  public void append(CharSequence text) {
    append(text.toString().getBytes(StandardCharsets.UTF_8));
  }

  /** Makes what was written the file's content, keeping the old file's permissions. */
  public void commit() {
    flushToDisk();
    try {
      if (temporary != null) {
        var old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
        if (old != null && Files.exists(target)) {
          Files.setPosixFilePermissions(temporary, old.readAttributes().permissions());
        }
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw failure(target, e);
    }
  }

  private void flushToDisk() {
    try {
      stream.flush();
      if (temporary != null && channel.isOpen()) {
        channel.force(false);
        channel.close();
      }
    } catch (IOException e) {
      throw failure(target, e);
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
      if (temporary != null) {
        Files.deleteIfExists(temporary);
      }
    } catch (IOException e) {
      throw failure(target, e);
    }
  }

  private static InputException failure(Path file, IOException e) {
    return new InputException(
        DiagnosticCode.UNWRITABLE_FILE,
        "Cannot write "
            + file.getFileName()
            + ": "
            + UserFiles.reason(e)
            + ". Choose another place.",
        Location.of(file));
  }
}
