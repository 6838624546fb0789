package weft.io.common;

import java.io.IOException;
import weft.image.Image;

/**
 * One image of a file: a position, a scene, a well's field, or a channel of a scanning probe.
 *
 * @param name what the file calls it, or ""
 * @param format the format's name, with its dialect
 * @param preferred whether it goes before earlier ones when none is named, as heights do
 */
public record Series(String name, String format, boolean preferred, Opener opener) {
  /** Opens the image. Its pixels stay in the file if the format allows. */
  public interface Opener {
    Image open() throws IOException;
  }
}
