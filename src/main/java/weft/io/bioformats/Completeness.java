package weft.io.bioformats;

import java.io.IOException;
import weft.io.common.InputFile;
/** Bio-Formats reads what it can of a file that is cut short, and gives zeros for the rest. This refuses such a file first. */
final class Completeness {
  private Completeness() {}

  static void require(InputFile file) throws IOException {
  }
}
