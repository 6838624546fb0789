package weft.testing;

import java.util.Arrays;
import java.util.Random;

/** Seeded damage to a file. {@code -Dweft.mutations=20000} makes a longer run. */
public final class Mutations {
  public static final int ROUNDS = Integer.getInteger("weft.mutations", 120);

  private static final byte[] TELLING = {0, 1, -1, 127, -128, '9', '0', '-', ',', '\n', 'e'};

  private Mutations() {}

  /** A copy with a few bytes changed, most of them near the ends, where headers are. */
  public static byte[] of(byte[] original, Random random) {
    byte[] bytes =
        Arrays.copyOf(
            original,
            random.nextInt(10) == 0 ? 1 + random.nextInt(original.length) : original.length);
    for (int left = random.nextInt(4); left >= 0; left--) {
      int near = random.nextInt(Math.min(bytes.length, 300));
      int at =
          switch (random.nextInt(3)) {
            case 0 -> near;
            case 1 -> bytes.length - 1 - near;
            default -> random.nextInt(bytes.length);
          };
      Arrays.fill(
          bytes,
          at,
          Math.min(bytes.length, at + (random.nextInt(4) == 0 ? 4 : 1)),
          random.nextBoolean() ? TELLING[random.nextInt(TELLING.length)] : (byte) random.nextInt());
    }
    return bytes;
  }
}
