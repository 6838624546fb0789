package weft.io.zarr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import weft.image.Axis;
import weft.image.Box;
import weft.image.Display;
import weft.image.Image;
import weft.image.Lattice;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Shape;
import weft.io.Formats;
import weft.io.ImagePluses;
import weft.io.ReadOptions;
import weft.io.common.Destination;
import weft.io.common.Palette;
import weft.kernel.Blocks;
import weft.kernel.Monitor;
import weft.support.WeftException;
import weft.testing.Mutations;
import weft.testing.Pictures;
import weft.testing.Python;

class ZarrTest {
  @TempDir Path folder;

  private static Image sample(Shape shape, PixelType type) {
    Image image =
        Pictures.of(
                shape,
                type,
                (x, y, plane) -> (7 * x + 13 * y + 31 * shape.indexOf(plane)) % 251 - 3.5)
            .withSpacing(0.1, 0.2, 0.5, "\u00b5m");
    List<Display.Channel> channels =
        IntStream.range(0, shape.channels())
            .mapToObj(index -> new Display.Channel("dye " + index, Palette.ofChannel(index), 1, 90))
            .toList();
    return image.with(
        image
            .metadata()
            .withNote("note")
            .withDisplay(new Display(Display.Colours.COMPOSITE, channels, List.of())));
  }

  private Path write(Image image, OmeZarr version) throws IOException {
    Path store = folder.resolve("a.ome.zarr");
    Destination destination =
        new ZarrDestination(
            store, image, version, new Lattice(image.shape(), new Box(0, 0, 0, 100, 64, 2), 1, 1));
    destination.begin("{}");
    for (int stage = 0; stage < destination.stages().size(); stage++) {
      for (long part = 0; part < destination.stages().get(stage).count(); part++) {
        destination.fill(
            stage,
            part,
            (block, missing, sink) -> Blocks.of(image).compute(block, sink, Monitor.NONE));
      }
    }
    destination.finish(image.metadata());
    return store;
  }

  private static void assertRefused(Path store, String... words) {
    assertThatThrownBy(() -> Formats.read(store))
        .isInstanceOf(WeftException.class)
        .hasMessageContainingAll(words);
  }

  private static void edit(Path file, String pattern, String replacement) throws IOException {
    Files.writeString(file, Files.readString(file).replaceFirst(pattern, replacement));
  }

  @ParameterizedTest
  @EnumSource
  void keepsValuesAxesScalesAndChannels(OmeZarr version) throws IOException {
    for (PixelType type : PixelType.values()) {
      Image image = sample(new Shape(131, 9, 2, 3, 2), type);
      Image back = Formats.read(write(image, version));
      assertThat(Pictures.worst(back, image)).isZero();
      assertThat(back.pixelType()).isEqualTo(type);
      assertThat(back.metadata().withTitle("picture"))
          .usingRecursiveComparison()
          .ignoringFields("acquisition")
          .isEqualTo(image.metadata());
    }
  }

  @ParameterizedTest
  @EnumSource
  void eachLevelOfThePyramidIsTheMeanOfTheKnownPixelsBelow(OmeZarr version) throws IOException {
    Path store =
        write(Pictures.of(301, 70, (x, y) -> x + y == 0 ? Double.NaN : x + 1000 * y), version);
    assertThat(Formats.read(store.resolve("1")).read(Plane.FIRST)[0])
        .startsWith((float) (2002 / 3.0), 502.5)
        .endsWith(800)
        .hasSize(151);
    assertThat(Formats.read(store.resolve("2")).read(Plane.FIRST)[1][1]).isEqualTo(5505.5);
    assertThat(store.resolve("3")).doesNotExist();
  }

  @Test
  void cutsAPartThatSpansALongAxisIntoChunks() throws IOException {
    Image image = sample(new Shape(2100, 3), PixelType.UINT16);
    Lattice whole = new Lattice(image.shape(), image.shape().box(), 1, 1);
    Level level = new Level(folder, whole, List.of(Axis.Y, Axis.X), PixelType.UINT16, OmeZarr.V0_4);
    level.write(
        whole.block(0),
        (block, missing, sink) -> Blocks.of(image).compute(block, sink, Monitor.NONE));
    assertThat(folder.resolve("0/2")).exists();
    assertThat(
            Pictures.worst(image.with(PixelType.UINT16, level.pixels(), image.metadata()), image))
        .isZero();
  }

  @Test
  void readsTheStoresOfPythonZarrAndItReadsOurs() throws IOException {
    Shape shape = new Shape(131, 70, 1, 5, 1);
    Path ours = write(sample(shape, PixelType.FLOAT32), OmeZarr.V0_4);
    assertThat(Python.run("src/test/python/stores.py", ours, folder).lines())
        .hasSizeGreaterThan(15)
        .allSatisfy(
            name -> {
              Image expected =
                  Pictures.of(
                      shape,
                      PixelType.FLOAT64,
                      (x, y, plane) ->
                          name.contains("absent") && y >= 64
                              ? 9
                              : (7 * x + 13 * y + 31 * plane.slice()) % 251);
              assertThat(Pictures.worst(Formats.read(folder.resolve(name)), expected))
                  .as(name)
                  .isZero();
            });
  }

  @Test
  void readsAShardLaidOutAsTheSpecificationSays() throws IOException {
    Files.writeString(
        folder.resolve("zarr.json"),
        """
        {"zarr_format": 3, "node_type": "array", "shape": [2, 4], "data_type": "int16", "fill_value": -7,
         "chunk_grid": {"name": "regular", "configuration": {"chunk_shape": [2, 4]}},
         "chunk_key_encoding": {"name": "default", "configuration": {"separator": "."}},
         "codecs": [{"name": "sharding_indexed", "configuration": {"chunk_shape": [2, 2], "index_location": "start",
           "codecs": [{"name": "transpose", "configuration": {"order": [1, 0]}}, {"name": "bytes", "configuration": {"endian": "big"}}],
           "index_codecs": [{"name": "bytes", "configuration": {"endian": "little"}}]}}]}\
        """);
    Files.write(
        folder.resolve("c.0.0"),
        ByteBuffer.allocate(40)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putLong(-1)
            .putLong(-1)
            .putLong(32)
            .putLong(8)
            .put(new byte[] {0, 1, 0, 2, 0, 3, 1, 0})
            .array());
    assertThat(Pictures.values(Formats.read(folder))).containsExactly(-7, -7, 1, 3, -7, -7, 2, 256);
  }

  @Test
  void findsTheImageOfABioformats2rawCollection() throws IOException {
    Image image = sample(new Shape(9, 9), PixelType.UINT8);
    Files.move(write(image, OmeZarr.V0_4), folder.resolve("0"));
    Files.writeString(folder.resolve(".zattrs"), "{\"bioformats2raw.layout\": 3}");
    assertThat(Pictures.worst(Formats.read(folder), image)).isZero();
    Files.move(write(image, OmeZarr.V0_4), folder.resolve("1"));
    List<String> warnings = new ArrayList<>();
    Formats.read(folder, ReadOptions.DEFAULT, warnings::add);
    assertThat(warnings).singleElement().asString().contains("2 series");
  }

  @ParameterizedTest
  @CsvSource({"V0_4,0/1/1", "V0_5,0/c/1/1"})
  void aDamagedChunkIsNamedAndNeverReadAsZeros(OmeZarr version, String chunk) throws IOException {
    Path store = write(sample(new Shape(131, 70), PixelType.UINT16), version);
    byte[] whole = Files.readAllBytes(store.resolve(chunk));
    for (byte[] damaged :
        List.of(new byte[0], Arrays.copyOf(whole, whole.length - 1), new byte[whole.length])) {
      Files.write(store.resolve(chunk), damaged);
      assertRefused(store, "a.ome.zarr", "chunk " + Path.of(chunk.substring(2)));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0/.zarray|\"blosc\"|\"bz2\"|codec 'bz2'",
        "0/.zarray|lz4|snappy|blosc/snappy",
        "0/.zarray|null|[{\"id\": \"delta\"}]|codec 'delta'",
        "0/.zarray|<u2|<c8|'<c8'",
        "0/.zarray|9,\\s*9|1000000000, 1000000000|past the limit",
        "0/.zarray|9,|1e30,|not a size",
        "0/.zarray|\"chunks\": \\[[^]]*|\"chunks\": [90000, 90000|limit is 1 GB",
        ".zattrs|\"path\": \"0\"|\"path\": \"../0\"|outside the store",
        ".zattrs|\"path\": \"0\"|\"path\": \"/0\"|outside the store"
      })
  void refusesMetadataAtOnceAndSaysWhy(
      String file, String pattern, String replacement, String reason) throws IOException {
    Path store = write(sample(new Shape(9, 9), PixelType.UINT16), OmeZarr.V0_4);
    edit(store.resolve(file), pattern, replacement);
    assertThatThrownBy(() -> Formats.open(store)).hasMessageContainingAll("a.ome.zarr", reason);
  }

  @Test
  void replacesOnlyAStore() throws IOException {
    Image image = sample(new Shape(9, 9), PixelType.UINT8);
    Path store = Files.createDirectory(folder.resolve("a.ome.zarr"));
    Path thesis = Files.writeString(store.resolve("1"), "years of work");
    assertThatThrownBy(() -> Formats.write(image, store)).hasMessageContaining("left alone");
    Files.move(thesis, folder.resolve("thesis.doc"));
    Formats.write(image, store);
    thesis = Files.move(folder.resolve("thesis.doc"), store.resolve("0/thesis.doc"));
    assertThatThrownBy(() -> Formats.write(image, store))
        .hasMessageContainingAll("thesis.doc", "left alone");
    assertThat(thesis).hasContent("years of work");
    assertThat(Pictures.worst(Formats.read(store), image)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"V0_4,.zattrs 0/.zarray 0/0/0", "V0_5,zarr.json 0/zarr.json 0/c/0/0"})
  void aMutatedStoreGivesAnImageOrOurOwnError(OmeZarr version, String members) throws IOException {
    Path store = write(sample(new Shape(40, 30), PixelType.UINT16), version);
    Random random = new Random(3);
    for (String member : members.split(" ")) {
      byte[] original = Files.readAllBytes(store.resolve(member));
      for (int round = 0; round < Mutations.ROUNDS; round++) {
        Files.write(store.resolve(member), Mutations.of(original, random));
        try {
          assertThat(Formats.open(store).read(Plane.FIRST, 0, 0, 1, 1)).hasDimensions(1, 1);
        } catch (WeftException e) {
          assertThat(e).hasMessageContaining("a.ome.zarr");
        }
      }
      Files.write(store.resolve(member), original);
    }
  }

  @Test
  void aLargeImageIsShownAsAVirtualStackAndWrappedLazily() {
    Shape shape = new Shape(64, 64, 2, 40000, 1);
    Image image =
        Image.of(
            shape,
            PixelType.INT16,
            (plane, x, y, rows) ->
                Arrays.stream(rows)
                    .forEach(row -> Arrays.fill(row, plane.channel() - plane.slice() % 100)),
            Metadata.titled("large"));
    ImagePlus shown = ImagePluses.toImagePlus(image);
    assertThat(shown.getStack().isVirtual()).isTrue();
    assertThat(ImagePluses.wrap(shown).read(new Plane(1, 39950, 0))[5][5]).isEqualTo(-49);
  }
}
