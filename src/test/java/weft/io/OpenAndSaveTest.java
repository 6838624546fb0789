package weft.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import weft.testing.Run;

/** Weft Open and Weft Save, as a macro calls them. */
class OpenAndSaveTest extends Cases {
  @Test
  void seriesPagesAndMetadataGoThroughImageJ() throws IOException {
    Path macro =
        Files.writeString(
            folder.resolve("a.ijm"),
            """
            folder = getArgument() + "/";
            run("Weft Open", "path=[" + folder + "positions.ome.tif] series=all");
            print(nImages + " " + getTitle() + " " + getPixel(0, 0));
            run("Weft Open", "path=[" + folder + "interleaved.tif] pages=c2,t");
            run("Weft Save", "path=[" + folder + "pages.tif] compress");
            run("Weft Open Surface", "path=[" + folder + "series.zarr]");
            run("Weft Open", "path=[" + folder + "described.ome.tif]");
            run("Weft Save Surface", "path=[" + folder + "saved.ome.zarr]");
            """);
    Run run = Run.java("weft.cli.Main", "macro", macro.toString(), folder.toString());
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    assertThat(run.out() + run.err())
        .contains("3 positions-s3 4100", "series.zarr: the file holds 2 series");
    assertRamp(
        Formats.read(folder.resolve("pages.tif")),
        2,
        1,
        3,
        plane -> plane.channel() + 2 * plane.frame());
    assertThat(Files.readString(folder.resolve("saved.ome.zarr/OME/METADATA.ome.xml")))
        .contains("well A1", "DeltaT=\"5.5\"");
  }
}
