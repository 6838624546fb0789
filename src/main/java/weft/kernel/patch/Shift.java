package weft.kernel.patch;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A displacement along one axis, and the positions {@code from <= p < to} whose search uses it. */
public record Shift(int by, int from, int to) {
  /**
   * Every displacement of a search along one axis, in ascending order.
   *
   * @param centre the middle of each position's window in the example; it must be monotonic
   * @param exampleSize windows are clipped to this
   */
  public static List<Shift> search(int size, IntUnaryOperator centre, int radius, int exampleSize) {
    Map<Integer, Shift> shifts = new TreeMap<>();
    for (int position = 0; position < size; position++) {
      int middle = centre.applyAsInt(position);
      int last = Math.min(exampleSize - 1, middle + radius);
      for (int candidate = Math.max(0, middle - radius); candidate <= last; candidate++) {
        Shift earlier = shifts.get(candidate - position);
        shifts.put(
            candidate - position,
            new Shift(
                candidate - position, earlier == null ? position : earlier.from, position + 1));
      }
    }
    return List.copyOf(shifts.values());
  }

  /** The search of a grid within itself. */
  public static List<Shift> within(int size, int radius) {
    int reach = Math.min(radius, size - 1);
    return IntStream.rangeClosed(-reach, reach)
        .mapToObj(by -> new Shift(by, Math.max(0, -by), Math.min(size, size - by)))
        .toList();
  }
}
