package dev.armature.model.mesh;

import dev.armature.kinematics.Vector3;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/**
 * What has been made of mesh files. The most recently used are kept until their files change. It is
 * for any thread.
 *
 * @param <T> what is made of one
 */
public final class MeshCache<T> {
  private static final int MOST_FILES = 256;

  private record FileVersion(Path file, long size, FileTime modified, Vector3 scale) {}

  private final Map<FileVersion, T> kept = new LinkedHashMap<>(16, 0.75f, true);
  private final ToLongFunction<T> size;
  private final long room;

  /** The sizes of all that is kept add up to no more than the room, but the latest always stays. */
  public MeshCache(ToLongFunction<T> size, long room) {
    this.size = size;
    this.room = room;
  }

  /** What is kept for a file as it is now, or else what is then made, with no lock held. */
  public T get(Path file, BasicFileAttributes now, Vector3 scale, Supplier<T> maker) {
    var key = new FileVersion(file.toAbsolutePath(), now.size(), now.lastModifiedTime(), scale);
    synchronized (kept) {
      if (kept.containsKey(key)) {
        return kept.get(key);
      }
    }
    T made = maker.get();
    synchronized (kept) {
      kept.put(key, made);
      while (kept.size() > MOST_FILES
          || kept.size() > 1 && kept.values().stream().mapToLong(size).sum() > room) {
        kept.remove(kept.keySet().iterator().next());
      }
    }
    return made;
  }
}
