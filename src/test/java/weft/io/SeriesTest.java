package weft.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.image.Plane;
import weft.io.common.FileKind;
import weft.support.OptionException;
import weft.testing.Pictures;
import weft.testing.Run;

/** Files of several images, images of several files, and what the pages of a stack are. */
class SeriesTest extends Cases {
  @ParameterizedTest
  @CsvSource({
    "positions.ome.tif, 2, 3 series",
    "series.zarr, 1, 2 series",
    "plate.zarr, 1, B/2/0",
    "two-sizes.tif, 2, 2 series",
    "two-arrays.tif, 2, 2 series"
  })
  void theFirstIsReadAndTheOthersAreNamed(String name, int slices, String warning) {
    assertRamp(read(name), 1, slices, 1, Plane::slice);
    assertThat(warnings).singleElement().asString().contains(warning);
  }

  @Test
  void anAxisThatOmeFoldsIntoAnotherIsNamed() {
    assertRamp(read("angles.ome.tif"), 1, 6, 1, Plane::slice);
    assertThat(warnings).singleElement().asString().contains("'angle'", "slices");
  }

  @Test
  void theFramesOfAnAnimationDoNotVanishInSilence() {
    assertThat(Pictures.mean(read("animated.png"))).isEqualTo(7);
    assertThat(warnings).singleElement().asString().contains("animation of 2");
  }

  @ParameterizedTest
  @CsvSource({
    "positions.ome.tif, 3, 2, 4",
    "positions.ome.tif, image1, 2, 2",
    "series.zarr, 2, 1, 1",
    "plate.zarr, B/2/0, 1, 1",
    "two-arrays.tif, 2, 5, 0"
  })
  void aSeriesIsChosenByNumberOrName(String name, String series, int slices, int first) {
    assertRamp(read(name, series, ""), 1, slices, 1, plane -> first + plane.slice());
    assertThat(warnings).isEmpty();
  }

  @Test
  void aSeriesThatIsNotThereIsRefusedWithThoseThatAre() {
    assertThatThrownBy(() -> read("positions.ome.tif", "4", ""))
        .hasMessageContainingAll("positions.ome.tif", "'4'", "3 ('Image2')");
  }

  @Test
  void allSeriesGoIntoAFolder() {
    assertThat(weft("convert", "positions.ome.tif", "--series=all", "-o", out).err())
        .doesNotContain("only");
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder("positions-s1.tif", "positions-s2.tif", "positions-s3.tif");
    assertRamp(Formats.read(out.resolve("positions-s3.tif")), 1, 2, 1, plane -> 4 + plane.slice());
  }

  @Test
  void infoGivesARowForEachSeries() {
    assertThat(
            weft("info", "plate.zarr")
                .out()
                .replace(folder.resolve("plate.zarr") + ",", "")
                .lines())
        .containsExactly(
            "file,series,name,format,width,height,channels,slices,frames,type,dx,dy,dz,unit,dt,time"
                + " unit,value unit",
            "1,A/1/0,OME-Zarr,16,16,1,1,1,uint16,0.5,0.5,,\u00b5m,,,",
            "2,B/2/0,OME-Zarr,16,16,1,1,1,uint16,0.5,0.5,,\u00b5m,,,");
  }

  @Test
  void pagesNamesTheAxesFastestFirst() {
    assertRamp(
        read("interleaved.tif", "", "c2,t"), 2, 1, 3, plane -> plane.channel() + 2 * plane.frame());
    assertRamp(
        read("interleaved.tif", "", "z,c2"), 2, 3, 1, plane -> plane.slice() + 3 * plane.channel());
    assertThatThrownBy(() -> read("interleaved.tif", "", "c4,t")).hasMessageContaining("6 pages");
    assertThatThrownBy(() -> read("interleaved.tif", "", "c,t"))
        .isInstanceOf(OptionException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "part0.ome.tif, IMAGE",
    "part1.ome.tif, PART",
    "site0.ome.tif, IMAGE",
    "site1.ome.tif, IMAGE",
    "set.ome.tif, IMAGE",
    "set.companion.ome, PART"
  })
  void aBatchMeetsEachDataSetOnce(String name, FileKind.Role role) {
    assertThat(Formats.kind(folder.resolve(name), ReadOptions.DEFAULT).role()).isEqualTo(role);
  }

  @ParameterizedTest
  @ValueSource(strings = {"inner/outward.ome.tif", "inner/orphan.ome.tif"})
  void aFileReachesNothingOutsideItsFolder(String name) {
    assertThatThrownBy(() -> read(name)).hasMessageContainingAll(name, "outside its folder");
  }

  @Test
  void aPartMustBeThereAndMayNotBeALinkThatLeadsOut() throws IOException {
    Path main = Files.copy(folder.resolve("part0.ome.tif"), out.resolve("part0.ome.tif"));
    assertThatThrownBy(() -> Formats.read(main)).hasMessageContaining("part1.ome.tif is missing");
    Files.createSymbolicLink(out.resolve("part1.ome.tif"), folder.resolve("part1.ome.tif"));
    assertThatThrownBy(() -> Formats.read(main)).hasMessageContaining("outside its folder");
    Files.delete(out.resolve("part1.ome.tif"));
  }

  @Test
  void aPlateReachesNothingOutsideItsStore() throws IOException {
    Files.writeString(
        out.resolve(".zattrs"),
        "{\"plate\": {\"wells\": [{\"path\": \"%s\"}]}}"
            .formatted(out.relativize(folder.resolve("plate.zarr/A/1"))));
    assertThatThrownBy(() -> Formats.read(out)).hasMessageContaining("outside");
  }

  @Test
  void anOutputMayNotReplaceAPartOfItsInput() {
    assertThat(
            Run.weft(
                    "convert",
                    folder.resolve("part0.ome.tif").toString(),
                    "--overwrite",
                    "-o",
                    folder.resolve("part1.ome.tif").toString())
                .status())
        .isNotZero();
    assertRamp(read("part0.ome.tif"), 1, 4, 1, Plane::slice);
  }
}
