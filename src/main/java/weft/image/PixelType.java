package weft.image;

/** How a value is stored. */
public enum PixelType {
  UINT8(1, 0, 255),
  INT8(1, -128, 127),
  UINT16(2, 0, 65535),
  INT16(2, -32768, 32767),
  UINT32(4, 0, 4294967295.0),
  INT32(4, Integer.MIN_VALUE, Integer.MAX_VALUE),
  FLOAT32(4, -Float.MAX_VALUE, Float.MAX_VALUE),
  FLOAT64(8, -Double.MAX_VALUE, Double.MAX_VALUE);

  private final int bytes;
  private final double min;
  private final double max;

  PixelType(int bytes, double min, double max) {
    this.bytes = bytes;
    this.min = min;
    this.max = max;
  }

  public int bytes() {
    return bytes;
  }

  public boolean isInteger() {
    return this != FLOAT32 && this != FLOAT64;
  }

  /** The nearest value that an integer type holds; NaN becomes 0. */
  public long saturate(double value) {
    return Math.round(Math.max(min, Math.min(max, value)));
  }

  /** A byte[], short[], int[], float[] or double[] of that length. */
  public Object newArray(int length) {
    return switch (this) {
      case UINT8, INT8 -> new byte[length];
      case UINT16, INT16 -> new short[length];
      case UINT32, INT32 -> new int[length];
      case FLOAT32 -> new float[length];
      case FLOAT64 -> new double[length];
    };
  }

  /** Fills {@code row} from an array of this type, starting at index {@code from}. */
  public void load(Object array, int from, double[] row) {
    boolean unsigned = min == 0;
    if (array instanceof byte[] values) {
      int mask = unsigned ? 0xff : -1;
      for (int x = 0; x < row.length; x++) {
        row[x] = values[from + x] & mask;
      }
    } else if (array instanceof short[] values) {
      int mask = unsigned ? 0xffff : -1;
      for (int x = 0; x < row.length; x++) {
        row[x] = values[from + x] & mask;
      }
    } else if (array instanceof int[] values) {
      long mask = unsigned ? 0xffffffffL : -1L;
      for (int x = 0; x < row.length; x++) {
        row[x] = (double) (values[from + x] & mask);
      }
    } else if (array instanceof float[] values) {
      for (int x = 0; x < row.length; x++) {
        row[x] = values[from + x];
      }
    } else {
      System.arraycopy(array, from, row, 0, row.length);
    }
  }

  /** Stores {@code row}, rounded and saturated, in an array of this type from index {@code to}. */
  public void store(double[] row, Object array, int to) {
    if (array instanceof byte[] values) {
      for (int x = 0; x < row.length; x++) {
        values[to + x] = (byte) saturate(row[x]);
      }
    } else if (array instanceof short[] values) {
      for (int x = 0; x < row.length; x++) {
        values[to + x] = (short) saturate(row[x]);
      }
    } else if (array instanceof int[] values) {
      for (int x = 0; x < row.length; x++) {
        values[to + x] = (int) saturate(row[x]);
      }
    } else if (array instanceof float[] values) {
      for (int x = 0; x < row.length; x++) {
        values[to + x] = (float) row[x];
      }
    } else {
      System.arraycopy(row, 0, array, to, row.length);
    }
  }
}
