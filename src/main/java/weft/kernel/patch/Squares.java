package weft.kernel.patch;

/**
 * A share of the lattice of reference patches. Patches overlap by half their side, so each share
 * still covers the image, and two passes on different shares gain more than one on all.
 */
public enum Squares {
  ALL(0b11, 0b11),

  /** The two halves of a chessboard. */
  BLACK(0b01, 0b10),
  WHITE(0b10, 0b01),

  /** The four quarters, by their place in each block of 2 x 2. */
  TOP_LEFT(0b01, 0),
  TOP_RIGHT(0b10, 0),
  BOTTOM_LEFT(0, 0b01),
  BOTTOM_RIGHT(0, 0b10);

  /** Sets of parities have bit 0 for even and bit 1 for odd. */
  static final int EITHER = 0b11;

  private final int inEvenRows;
  private final int inOddRows;

  Squares(int inEvenRows, int inOddRows) {
    this.inEvenRows = inEvenRows;
    this.inOddRows = inOddRows;
  }

  /** From a quarter to 1. */
  public double share() {
    return (Integer.bitCount(inEvenRows) + Integer.bitCount(inOddRows)) / 4.0;
  }

  /** Whether it has a square with one of these parities of the column and one of the row. */
  boolean has(int columns, int rows) {
    return ((rows & 0b01) != 0 && (columns & inEvenRows) != 0)
        || ((rows & 0b10) != 0 && (columns & inOddRows) != 0);
  }
}
