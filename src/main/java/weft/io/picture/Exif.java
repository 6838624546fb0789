package weft.io.picture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import weft.image.Axis;
import weft.image.Image;
import weft.io.common.Turns;

/** The note by which a camera says how it was held. */
final class Exif {
  private static final int ORIENTATION = 274;
  private static final int ENTRY_BYTES = 12;

  private Exif() {}

  /** The orientation, 1 to 8, in a block that is laid out as a TIFF; 1 if it gives none. */
  static int orientation(ByteBuffer block) {
    if (block.limit() < 8) {
      return 1;
    }
    block.order(block.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    int start = block.getInt(4);
    int count = start < 0 || start > block.limit() - 2 ? 0 : block.getChar(start);
    for (int at = start + 2;
        count > 0 && at <= block.limit() - ENTRY_BYTES;
        at += ENTRY_BYTES, count--) {
      if (block.getChar(at) == ORIENTATION) {
        return block.getChar(at + 8);
      }
    }
    return 1;
  }

  /** The picture as viewers show it. */
  static Image upright(Image stored, int orientation) {
    Image image = orientation >= 5 && orientation <= 8 ? Turns.transposed(stored) : stored;
    return switch (orientation) {
      case 2, 6 -> Turns.mirrored(image, Axis.X);
      case 4, 8 -> Turns.mirrored(image, Axis.Y);
      case 3, 7 -> Turns.mirrored(Turns.mirrored(image, Axis.X), Axis.Y);
      default -> image;
    };
  }
}
