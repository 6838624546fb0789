package weft.io.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import weft.image.Scale;
import weft.io.common.Decimals;
import weft.io.common.InputFile;
import weft.io.common.Lengths;
import weft.io.common.TextFile;
import weft.io.common.UnitNames;

/** MetaMorph's stacks: one directory, with the planes in one run behind it. */
final class Stk {
  /** For each plane: its distance in z as a fraction, and two days and times. */
  static final int PLANES = 33629;

  /** Pairs of a setting's number and its value or position. */
  private static final int SETTINGS = 33628;

  private static final int PLANE_BYTES = 24;
  private static final int CALIBRATED = 3;
  private static final int STEP_X = 4;
  private static final int STEP_Y = 5;
  private static final int UNIT = 6;
  private static final double DAY = 86_400;

  private Stk() {}

  static Stack describe(Stack plain, Directory fields, InputFile file) throws IOException {
    int count = Decimals.count("the number of its planes", fields.count(PLANES));
    ByteBuffer planes = fields.read(fields.position(PLANES), (long) count * PLANE_BYTES);
    Stack stack =
        plain.pages().size() == 1 && count > 1
            ? plain.with(plain.pages().get(0).run(count, file.length()))
            : plain;
    double depth = (double) planes.getInt(0) / planes.getInt(4);
    int last = (count - 1) * PLANE_BYTES;
    double seconds =
        DAY * (planes.getInt(last + 8) - planes.getInt(8))
            + 1e-3 * (planes.getInt(last + 12) - planes.getInt(12));
    Scale scale = scale(fields, depth, stack.metadata().scale());
    if (count > 1 && !(Math.abs(depth) > 0) && seconds > 0) {
      return stack
          .along("T", 1, 1, stack.pages().size())
          .with(stack.metadata().withScale(scale.withFrameInterval(seconds / (count - 1), "s")));
    }
    return stack.with(stack.metadata().withScale(scale));
  }

  private static Scale scale(Directory fields, double depth, Scale plain) throws IOException {
    Map<Integer, Long> settings = new HashMap<>();
    // A field of one pair announces one value, which fits in the directory; such a pair says
    // nothing.
    ByteBuffer pairs =
        fields.count(SETTINGS) > 1
            ? fields.read(fields.position(SETTINGS), 8 * fields.count(SETTINGS))
            : ByteBuffer.allocate(0);
    while (pairs.hasRemaining()) {
      settings.put(pairs.getInt(), Integer.toUnsignedLong(pairs.getInt()));
    }
    if (settings.getOrDefault(CALIBRATED, 0L) == 0
        || !settings.keySet().containsAll(List.of(STEP_X, STEP_Y, UNIT))) {
      return plain;
    }
    long at = settings.getOrDefault(UNIT, 0L);
    int length = Math.max(0, Math.min(32, fields.read(at, 4).getInt()));
    String unit = UnitNames.symbol(TextFile.field(fields.read(at + 4, length), 0, length));
    return plain.withSpacing(
        Lengths.spacing(
            fraction(fields, settings.getOrDefault(STEP_X, 0L)),
            fraction(fields, settings.getOrDefault(STEP_Y, 0L)),
            depth * Lengths.ratio("um", unit)),
        unit.replaceFirst("^pixels?$", ""));
  }

  private static double fraction(Directory fields, long position) throws IOException {
    ByteBuffer pair = fields.read(position, 8);
    return (double) Integer.toUnsignedLong(pair.getInt(0))
        / (double) Integer.toUnsignedLong(pair.getInt(4));
  }
}
