package weft.io.common;

import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import weft.support.Budget;

/**
 * Keeps the most recently used parts of an image. All caches share {@link Budget#CACHED}, and the
 * part that was used longest ago goes first, whichever holds it. Thread-safe.
 */
public final class Cache<K, V> {
  private static final int OVERHEAD = 200;

  /** Every part of every cache, the least recently used first. It also guards {@link #slots}. */
  private static final Map<Claim, Long> CLAIMS = new LinkedHashMap<>(16, 0.75f, true);

  private static long held;

  private final Map<K, Slot<V>> slots = new HashMap<>();

  /** A part's place in the queue. It is weak, so that a cache that is dropped frees its parts. */
  private static final class Claim extends WeakReference<Cache<?, ?>> {
    private final Object key;

    Claim(Cache<?, ?> owner, Object key) {
      super(owner);
      this.key = key;
    }
  }

  private static final class Slot<V> {
    private final Claim claim;
    private @Nullable V value;

    Slot(Claim claim) {
      this.claim = claim;
    }

    synchronized V get(Supplier<V> loader) {
      if (value == null) {
        value = loader.get();
      }
      return value;
    }
  }

  /** The part, loaded once however many threads ask. Different parts load side by side. */
  public V get(K key, long bytes, Supplier<V> loader) {
    Slot<V> slot;
    synchronized (CLAIMS) {
      slot = slots.get(key);
      if (slot == null) {
        makeRoom(bytes + OVERHEAD);
        slot = new Slot<>(new Claim(this, key));
        slots.put(key, slot);
      }
      CLAIMS.putIfAbsent(slot.claim, bytes + OVERHEAD);
    }
    return slot.get(loader);
  }

  private static void makeRoom(long bytes) {
    held += bytes;
    Iterator<Map.Entry<Claim, Long>> queue = CLAIMS.entrySet().iterator();
    while (held > Budget.CACHED && queue.hasNext()) {
      Map.Entry<Claim, Long> oldest = queue.next();
      Cache<?, ?> owner = oldest.getKey().get();
      if (owner != null) {
        owner.slots.remove(oldest.getKey().key);
      }
      held -= oldest.getValue();
      queue.remove();
    }
  }
}
