package weft.io.tiff;

import weft.image.Metadata;
import weft.io.ome.OmeWriter;
import weft.image.PixelType;
import weft.image.Shape;
/** The OME-XML in a TIFF's description. */
final class OmeXml {
  private OmeXml() {}

  static String write(Shape pages, int samples, PixelType type, Metadata metadata) {
    return OmeWriter.forTiff(new Shape(pages.width(), pages.height(), pages.channels() * samples, pages.slices(), pages.frames()), samples, type, metadata);
  }
}
