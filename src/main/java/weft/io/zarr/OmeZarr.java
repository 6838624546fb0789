package weft.io.zarr;

import java.util.Arrays;
import weft.support.OptionException;

/** The versions of OME-Zarr that we write. */
public enum OmeZarr {
  /** On Zarr 2, with a file for each chunk. */
  V0_4,
  /** On Zarr 3, with the chunks of a part together in a shard. */
  V0_5;

  /** The version that an option names. */
  public static OmeZarr named(String option, String name) {
    return Arrays.stream(values())
        .filter(version -> version.toString().equals(name))
        .findFirst()
        .orElseThrow(() -> OptionException.refusing(option, name, "0.4 or 0.5"));
  }

  @Override
  public String toString() {
    return this == V0_4 ? "0.4" : "0.5";
  }
}
