package weft.kernel.transform;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The frames used last, up to a total area. Threads that want the same frame build it once. */
final class FrameCache {
  private record Key(Transform transform, int width, int height) {
    long area() {
      return (long) width * height;
    }

    // Spelt out because a record's own are linked at first use, which slows the start.
    @Override
    public boolean equals(Object other) {
      return other instanceof Key key
          && transform.equals(key.transform)
          && width == key.width
          && height == key.height;
    }

    @Override
    public int hashCode() {
      return Objects.hash(transform, width, height);
    }
  }

  private static final class Slot {
    private @Nullable Frame frame;

    synchronized Frame get(Key key) {
      if (frame == null) {
        frame = new Frame(key.width, key.height, key.transform.channels(key.width, key.height));
      }
      return frame;
    }
  }

  private final long mostArea;
  private final Map<Key, Slot> slots = new LinkedHashMap<>(16, 0.75f, true);
  private long area;

  FrameCache(long mostArea) {
    this.mostArea = mostArea;
  }

  Frame get(Transform transform, int width, int height) {
    Key key = new Key(transform, width, height);
    return (key.area() > mostArea ? new Slot() : slot(key)).get(key);
  }

  private synchronized Slot slot(Key key) {
    Slot slot = slots.get(key);
    if (slot == null) {
      slot = new Slot();
      slots.put(key, slot);
      area += key.area();
      for (Iterator<Key> oldest = slots.keySet().iterator(); area > mostArea; oldest.remove()) {
        area -= oldest.next().area();
      }
    }
    return slot;
  }
}
