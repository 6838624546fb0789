package weft.io.instrument;

import weft.io.common.BadFile;
import weft.io.common.Decimals;

/** Checks that the instruments' formats share. */
final class Headers {
  private Headers() {}

  /** A factor from counts to values. At zero, every surface would be flat. */
  static double gain(String name, double value) throws BadFile {
    if (Decimals.finite(name, value) == 0) {
      throw BadFile.damaged(name + " is 0");
    }
    return value;
  }
}
