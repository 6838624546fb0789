package weft.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.batch.report.Crop;
import weft.command.DenoiserCommand;
import weft.command.Descriptor;
import weft.command.MacroOptions;
import weft.command.WeftCommand;
import weft.image.Display;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Scale;
import weft.image.Shape;
import weft.io.Formats;
import weft.io.ReadOptions;
import weft.io.zarr.OmeZarr;
import weft.kernel.Monitor;
import weft.pipeline.Targets;
import weft.support.Version;
import weft.testing.Folders;
import weft.testing.Pictures;

/** The report in its three forms, and Weft Batch, which writes the same. */
class ReportTest {
  private static final Path STORED = Path.of("src/test/resources/stored");

  private Experiment lab;

  @BeforeEach
  void open(@TempDir Path folder) {
    lab = new Experiment(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"shrink /in -o /out", "estimate-noise /in", "run shrink;surface /in"})
  void givesTheNoiseForFiltersToolsAndChains(String line) throws IOException {
    Formats.write(Pictures.noisy(Pictures.of(96, 96, (x, y) -> 100), 7, 1), lab.at("in/a.tif"));
    assertThat(lab.weft(line + " --report /r.json").status()).isZero();
    assertThat(Double.valueOf(lab.column("r.json", "sigma").get("in/a.tif")))
        .isCloseTo(7, withinPercentage(8));
    assertThat(Double.valueOf(lab.column("r.json", "seconds").get("in/a.tif"))).isPositive();
  }

  @Test
  void keepsTheColumnsOfTheStoredReports() throws IOException {
    lab.image("in/a.tif", 1);
    lab.weft("info /in --report /r.csv");
    lab.weft("info /in --report /r.json");
    assertThat(Files.readAllLines(lab.at("r.csv")).get(0) + ",")
        .startsWith(Files.readAllLines(STORED.resolve("1.1.0-report.csv")).get(0) + ",");
    assertThat(keys(lab.at("r.json"))).containsAll(keys(STORED.resolve("1.1.0-report.json")));
  }

  @Test
  void isWholeAndTrueAfterEveryFile() throws IOException {
    List<String> names = List.of("in/a.tif", "in/b.tif", "in/c.tif");
    names.forEach(name -> lab.image(name, 1));
    List<Set<String>> seen = new ArrayList<>();
    Crew watched =
        (batch, receipts, monitor) ->
            new LocalCrew(1)
                .work(
                    batch,
                    receipts.andThen(
                        receipt -> {
                          try {
                            seen.add(lab.column("r.json", "status").keySet());
                          } catch (IOException e) {
                            throw new UncheckedIOException(e);
                          }
                        }),
                    monitor);
    batch("r.json").run(watched, Monitor.NONE, failure -> {});
    assertThat(seen)
        .extracting(List::copyOf)
        .containsExactly(names.subList(0, 1), names.subList(0, 2), names);
  }

  @Test
  void aCancelledRunsPageSaysThatItIsUnfinished() {
    lab.image("in/a.tif", 1);
    lab.image("in/b.tif", 2);
    Crew stopped =
        (batch, receipts, monitor) -> {
          receipts.accept(batch.order().carryOut(0, batch.items().get(0), 1, monitor));
          throw new CancellationException();
        };
    assertThatThrownBy(() -> batch("r.html").run(stopped, Monitor.NONE, failure -> {}))
        .isInstanceOf(CancellationException.class);
    assertThat(lab.at("r.html")).content().contains("a.tif", "1 of its files are not listed");
  }

  @Test
  void thePagePutsTroubleFirstAndKeepsNamesText() throws IOException {
    lab.image("in/a <img src=x onerror=alert(1)> &amp;.tif", 1);
    Formats.write(Pictures.of(20, 20, (x, y) -> 5), lab.at("in/flat.tif"));
    lab.text("in/z.tif", "damaged");
    for (String counts : List.of("2 done, 0 kept", "0 done, 2 kept")) {
      lab.weft("nlm /in -o /out --search 2 --resume --report /r.html");
      String page = Files.readString(lab.at("r.html"));
      assertThat(page)
          .containsSubsequence(
              counts, "z.tif", "flat.tif", "nothing was changed", "a &lt;img src=x")
          .contains(
              "&amp;amp;.tif",
              "--search 2",
              Version.current(),
              "(search=2) [2]",
              "Ebrahimi",
              "sigma=")
          .doesNotContain("<img src=x", "<script", "http:", "https:", "not finished");
      assertThat(Pattern.compile("alt=\"([a-z]+)[^>]*\"data:image/png").matcher(page).results())
          .extracting(match -> match.group(1))
          .containsExactly("before", "after", "removed", "before", "after", "removed");
    }
  }

  @Test
  void theCropsShowOnePlaceInOneContrast() throws IOException {
    Image clean = Pictures.of(300, 300, (x, y) -> x > 200 && y > 200 ? 200 : 50);
    List<Crop> crops = Crop.of(Pictures.noisy(clean, 10, 1), clean, 128);
    List<Image> shown = new ArrayList<>();
    for (Crop crop : crops) {
      shown.add(
          Formats.read(
              Files.write(lab.at(shown.size() + ".png"), Base64.getDecoder().decode(crop.png()))));
    }
    double[][] after = shown.get(1).read(Plane.FIRST);
    // The noise widens the range of 150 by about 2.7 sigma at each end.
    assertThat(after[127][127] - after[0][0]).isCloseTo(255 * 150 / 204.0, withinPercentage(5));
    assertThat(Pictures.rms(shown.get(0), shown.get(1)))
        .isCloseTo(255 * 10 / 204.0, withinPercentage(8));
    assertThat(crops.get(2).caption()).isEqualTo("removed, \u00b130");
  }

  @Test
  void anyImageHasCrops() {
    for (Shape shape :
        List.of(new Shape(1, 1), new Shape(90, 1), new Shape(2, 70), new Shape(9, 9, 4, 3, 2))) {
      for (double value : List.of(0.0, 7.0, Double.NaN, Double.POSITIVE_INFINITY)) {
        Image plain = Pictures.of(shape, PixelType.FLOAT32, (x, y, plane) -> value * (x + y));
        Metadata heights =
            plain
                .metadata()
                .withScale(Scale.NONE.withValueUnit("nm"))
                .withDisplay(new Display(Display.Colours.COMPOSITE, List.of(), List.of()));
        for (Image image : List.of(plain, plain.with(heights))) {
          assertThat(Crop.of(image, image, 64))
              .extracting(Crop::width)
              .hasSize(3)
              .containsOnly(Math.min(64, shape.width()));
        }
      }
    }
  }

  @Test
  void everyDenoiserHasAPaperToCite() {
    for (Descriptor command : Descriptor.all()) {
      if (DenoiserCommand.class.isAssignableFrom(command.type())) {
        Map<String, String> options =
            command.name().equals("tv-deblur") ? Map.of("blur", "1") : Map.of();
        Recipe recipe =
            new Recipe(List.of(new Recipe.Use(command.name(), options)), ReadOptions.DEFAULT);
        assertThat(new Methods(recipe).papers()).as(command.name()).hasSizeGreaterThan(1);
      }
    }
  }

  @Test
  void neverReplacesAnotherFile() throws IOException {
    lab.image("in/a.tif", 1);
    Path plate = lab.text("in/plate.csv", "well,dose\nA1,0\n");
    Path map = lab.text("in/map.csv", "1,5,3\n4,2,6\n9,8,1\n");
    for (String wrong :
        List.of("/in/plate.csv", "/in/map.csv --overwrite", "/out/a.csv --format csv", "/r.xlsx")) {
      assertThat(lab.weft("convert /in -o /out --report " + wrong).status()).as(wrong).isEqualTo(2);
    }
    assertThat(plate).content().startsWith("well");
    assertThat(map).content().startsWith("1,5");
    lab.weft("info /in --report /in/r.csv");
    assertThat(lab.weft("info /in --report /in/r.csv").err())
        .contains("this run's report", "0 failed");
  }

  @Test
  void weftBatchIsTheSameRun() throws IOException {
    lab.image("in/sub/a.tif", 1);
    lab.text("in/bad.tif", "damaged");
    lab.weft("run nlm_--search_2;shrink /in -o /line --recursive --report /line.json");
    Descriptor descriptor = Descriptor.labelled("Weft Batch").orElseThrow();
    WeftCommand command = descriptor.create();
    MacroOptions.parse(
        descriptor,
        command,
        "input=[%s] output=[%s] command=[nlm --search 2; shrink] recursive report=[%s]"
            .formatted(lab.at("in"), lab.at("menu"), lab.at("menu.json")),
        title -> Formats.read(Path.of(title)));
    assertThatThrownBy(command::run).hasMessageContaining("1 of 2 inputs failed");
    assertThat(Folders.contents(lab.at("menu")))
        .hasSize(1)
        .isEqualTo(Folders.contents(lab.at("line")));
    assertThat(lab.column("menu.json", "message")).isEqualTo(lab.column("line.json", "message"));
  }

  private Batch batch(String report) {
    Recipe recipe = new Recipe(ChainText.read("info"), ReadOptions.DEFAULT);
    return new Batch(
        new Order(
            recipe, new Sources(ReadOptions.DEFAULT), OmeZarr.V0_4, false, Targets.Existing.REFUSE),
        new Request(List.of(lab.at("in")), false, "", "tif", "", lab.at(report).toString(), ""),
        Monitor.NONE);
  }

  private static Set<String> keys(Path report) throws IOException {
    return JsonParser.parseString(Files.readString(report))
        .getAsJsonArray()
        .get(0)
        .getAsJsonObject()
        .keySet();
  }
}
