package weft.manual;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import weft.Weft;
import weft.image.Box;
import weft.image.Image;
import weft.image.PixelType;
import weft.io.Formats;
import weft.method.denoise.Denoise;
import weft.method.repair.Repair;
import weft.testing.Flaw;
import weft.testing.Pictures;

/** Makes the picture of the page on defects, in docs/images. */
final class RepairFigures {
  private RepairFigures() {}

  static void make() throws IOException {
    Image cell = Formats.read(Path.of("test-images/cell.png"));
    Box middle = new Box(cell.shape().width() / 2 - 110, cell.shape().height() / 2 - 110, 220, 220);
    Image marred =
        Flaw.exposure(Pictures.map(Pictures.crop(cell, middle), PixelType.FLOAT32, v -> v / 5), 1);
    for (Flaw flaw : List.of(Flaw.MAINS_HUM, Flaw.ROW_NOISE, Flaw.HOT_PIXELS)) {
      marred = flaw.on(marred, 1);
    }
    Strip.write(
        "repair",
        List.of("Hot pixels, row noise, hum", "Denoise", "Repair", "Denoise with repair"),
        marred,
        Weft.apply(Denoise.defaults(), marred),
        Weft.apply(Repair.defaults(), marred),
        Weft.apply(Denoise.defaults().withRepair(true), marred));
  }
}
