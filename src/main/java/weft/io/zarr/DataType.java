package weft.io.zarr;

import java.nio.ByteOrder;
import java.util.Arrays;
import weft.image.PixelType;
import weft.io.common.BadFile;
import weft.io.common.Decimals;
import weft.io.common.Samples;

/**
 * A Zarr data type.
 *
 * @param kind NumPy's letter: u, i, f, or b for booleans
 */
record DataType(char kind, int bytes) {
  static DataType of(PixelType type) {
    return new DataType(!type.isInteger() ? 'f' : type.saturate(-1) < 0 ? 'i' : 'u', type.bytes());
  }

  /** From a name of either version, such as "&lt;u2" or "uint16". */
  static DataType named(String name) throws BadFile {
    if (name.equals("bool")) {
      return new DataType('b', 1);
    }
    if (name.matches("[<>|]([ui][1248]|f[248]|b1)")) {
      return new DataType(name.charAt(1), name.charAt(2) - '0');
    }
    if (name.matches("u?int(8|16|32|64)|float(16|32|64)")) {
      return new DataType(name.charAt(0), Integer.parseInt(name.replaceAll("\\D", "")) / 8);
    }
    throw new BadFile(
        "the data type "
            + Decimals.quoted(name)
            + " is not supported. Write the store with integers or floats.");
  }

  String version2Name() {
    return (bytes == 1 ? "|" : "<") + kind + bytes;
  }

  String version3Name() {
    return (kind == 'f' ? "float" : kind == 'i' ? "int" : "uint") + 8 * bytes;
  }

  /** 64-bit integers are held as doubles, and 16-bit floats as floats. */
  PixelType pixelType() {
    return Arrays.stream(PixelType.values())
        .filter(type -> of(type).equals(this))
        .findFirst()
        .orElse(kind == 'b' ? PixelType.UINT8 : bytes == 2 ? PixelType.FLOAT32 : PixelType.FLOAT64);
  }

  Object decode(byte[] stored, ByteOrder order) {
    if (kind == 'f' && bytes == 2) {
      return Samples.halves(stored, order);
    }
    return bytes < 8 || kind == 'f'
        ? Samples.decode(stored, pixelType(), order)
        : Samples.longs(stored, order, kind == 'i');
  }

  /** A fill value: a number, a word such as "NaN", or a float's bits in hexadecimal. */
  double value(String text) throws BadFile {
    if (text.matches("0x\\p{XDigit}{1,16}")) {
      long bits = Long.parseUnsignedLong(text.substring(2), 16);
      return bytes == 2
          ? Samples.halves(new byte[] {(byte) (bits >> 8), (byte) bits}, ByteOrder.BIG_ENDIAN)[0]
          : bytes == 4 ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
    }
    Double value = Decimals.parse(text.replace("true", "1").replace("false", "0"));
    if (value == null) {
      throw BadFile.damaged("the fill value is " + Decimals.quoted(text));
    }
    return value;
  }
}
