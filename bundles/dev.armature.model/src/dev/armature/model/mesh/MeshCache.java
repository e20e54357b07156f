package dev.armature.model.mesh;

import dev.armature.kinematics.Vector3;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/**
 * Caches values that are computed from mesh files. They are found by the content of a file and of
 * those that it refers to, so a copy or a file that is saved again unchanged is not read twice. The
 * most recently used are kept. It is thread-safe.
 *
 * @param <T> the value that is computed from one file
 */
public final class MeshCache<T> {
  private static final int MAX_FILES = 256;

  /** The name gives the format, and stands in the messages that are cached. */
  private record ContentKey(Path name, List<String> digests, Vector3 scale) {}

  private final Map<ContentKey, T> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final ToLongFunction<T> size;
  private final long capacity;

  /** The sizes of all entries add up to no more than the capacity, but the latest always stays. */
  public MeshCache(ToLongFunction<T> size, long capacity) {
    this.size = size;
    this.capacity = capacity;
  }

  /** The entry for a file in its present state. A missing one is loaded with no lock held. */
  public T get(Path file, Vector3 scale, Supplier<T> loader) {
    var key = new ContentKey(file.getFileName(), MeshDigests.of(file), scale);
    synchronized (entries) {
      if (entries.containsKey(key)) {
        return entries.get(key);
      }
    }
    T loaded = loader.get();
    synchronized (entries) {
      entries.put(key, loaded);
      while (entries.size() > MAX_FILES
          || entries.size() > 1 && entries.values().stream().mapToLong(size).sum() > capacity) {
        entries.remove(entries.keySet().iterator().next());
      }
    }
    return loaded;
  }
}
