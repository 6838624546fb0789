package weft.io.common;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps the most recently used parts of an image, within a share of the heap. Thread-safe. */
public final class Cache<K, V> {
  /** The most bytes that one cache holds. */
  public static final long CAPACITY = Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 6);

  private static final int OVERHEAD = 200;

  private static final class Slot<V> {
    private final long bytes;
    private @Nullable V value;

    Slot(long bytes) {
      this.bytes = bytes;
    }

    synchronized V get(Supplier<V> loader) {
      if (value == null) {
        value = loader.get();
      }
      return value;
    }
  }

  private final Map<K, Slot<V>> slots = new LinkedHashMap<>(16, 0.75f, true);
  private long held;

  /** The part, loaded once however many threads ask. Different parts load side by side. */
  public V get(K key, long bytes, Supplier<V> loader) {
    return slot(key, bytes).get(loader);
  }

  private synchronized Slot<V> slot(K key, long bytes) {
    Slot<V> slot = slots.get(key);
    if (slot == null) {
      held += bytes + OVERHEAD;
      for (Iterator<Slot<V>> oldest = slots.values().iterator();
          held > CAPACITY && oldest.hasNext(); ) {
        held -= oldest.next().bytes + OVERHEAD;
        oldest.remove();
      }
      slot = new Slot<>(bytes);
      slots.put(key, slot);
    }
    return slot;
  }
}
