package weft.io.picture;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import weft.image.Image;
import weft.io.common.Format;
import weft.io.common.InputFile;
import weft.io.common.Series;
import weft.io.common.TextFile;

/** JPEG, grey or colour: the decoded values without any colour profile, the right way up. */
public final class Jpeg extends Format {
  private static final int EXIF_SEGMENT = 0xe1;
  private static final int PROFILE_SEGMENT = 0xe2;
  private static final int START_OF_SCAN = 0xda;
  private static final int COMMENT = 0xfe;

  public Jpeg() {
    super("JPEG", ".jpg .jpeg", "\u00ff\u00d8\u00ff");
  }

  @Override
  public List<Series> series(InputFile file) {
    return only(() -> read(file));
  }

  private static Image read(InputFile file) throws IOException {
    byte[] whole = file.bytes(0, file.length());
    ByteBuffer bytes = ByteBuffer.wrap(whole);
    int orientation = 1;
    for (int at = 2; at + 10 <= bytes.limit() && bytes.get(at) == -1; ) {
      int marker = bytes.get(at + 1) & 0xff;
      int end = marker == 0xff ? at + 1 : at + 2 + bytes.getChar(at + 2);
      if (marker == START_OF_SCAN || end > bytes.limit()) {
        break;
      }
      String kind = TextFile.field(bytes, at + 4, 4);
      if (marker == EXIF_SEGMENT && kind.equals("Exif") && end > at + 10) {
        orientation = Exif.orientation(bytes.slice(at + 10, end - at - 10));
      } else if (marker == PROFILE_SEGMENT && kind.equals("MPF")) {
        file.warn("it holds further pictures, and only the first was read.");
      } else if (marker == PROFILE_SEGMENT) {
        // ImageIO would apply the profile; it passes over a comment.
        bytes.put(at + 1, (byte) COMMENT);
      }
      at = end;
    }
    return Exif.upright(ImageIo.readJpeg(whole), orientation);
  }
}
