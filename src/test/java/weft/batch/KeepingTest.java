package weft.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.testing.Folders;
import weft.testing.Run;

/** What {@code --resume} keeps of an earlier run's finished results. */
class KeepingTest {
  private Experiment lab;

  @BeforeEach
  void open(@TempDir Path folder) {
    lab = new Experiment(folder);
  }

  private void threeDays() {
    for (int day = 1; day <= 3; day++) {
      lab.image("day" + day + "/x.tif", day);
    }
  }

  @Test
  void aFolderThatJoinsLaterIsDoneAndTheOthersAreKept() throws IOException {
    threeDays();
    assertThat(lab.weft("shrink /day2 /day3 -o /o").err())
        .contains("day3/x.tif -> " + lab.at("o/x-tif-2.tif"));
    Run run = lab.weft("shrink /day1 /day2 /day3 -o /o --resume");
    assertThat(run.err()).contains("1 done, 2 kept", "day1/x.tif -> " + lab.at("o/x-tif-3.tif"));
    assertThat(
            Stream.of("x-tif", "x-tif-2", "x-tif-3")
                .map(name -> "" + lab.sourceOf("o/" + name + ".tif")))
        .containsExactly("day2/x.tif", "day3/x.tif", "day1/x.tif");
    assertThat(lab.weft("shrink /day3 -o /o --resume").err()).contains("0 done, 1 kept");
    assertThat(lab.files("o")).hasSize(3);
  }

  @Test
  void aNamesakesResultIsNeitherKeptNorReplaced() {
    threeDays();
    lab.weft("shrink /day1 -o /o");
    assertThat(lab.weft("shrink /day2 -o /o --resume").err()).contains("1 done");
    assertThat(lab.sourceOf("o/x.tif")).hasToString("day1/x.tif");
    assertThat(lab.sourceOf("o/x-tif.tif")).hasToString("day2/x.tif");
    Run named = lab.weft("shrink /day3/x.tif -o /o/x.tif --resume");
    assertThat(named.status()).isEqualTo(1);
    assertThat(named.err()).contains("another input, " + lab.at("day1/x.tif"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"tif", "ome.tif", "png", "zarr", "x3p", "sur", "gsf", "txt", "csv"})
  void otherOptionsFailInEveryFormat(String format) throws IOException {
    lab.image("in/a, \"b\"; c=1.tif", 1);
    String files = " /in -o /o --format " + format;
    lab.weft("nlm --search 2" + files);
    Map<String, ?> first = Folders.contents(lab.at("o"));
    assertThat(lab.weft("nlm --search 2 --strength 1.0 --resume" + files).err()).contains("1 kept");
    Run run = lab.weft("nlm --strength 2 --resume" + files);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("search=2 strength=1,", "strength=2", "--overwrite");
    assertThat(Folders.contents(lab.at("o"))).isEqualTo(first);
  }

  @Test
  void anotherChainInputOrOptionFileFails() {
    lab.image("in/a.tif", 1);
    lab.image("example.tif", 2);
    String line = "nlm /in -o /o --search 2 --example /example.tif --resume";
    lab.weft(line);
    assertThat(lab.weft("run shrink;nlm /in -o /o --resume").err())
        .contains("not by \"shrink; nlm\"");
    assertThat(lab.weft(line + " --pages t").err()).contains("pages=t");
    lab.image("example.tif", 3);
    assertThat(lab.weft(line).err()).contains("1 failed", "example=example.tif-");
    lab.image("in/a.tif", 4);
    assertThat(lab.weft(line).err()).contains("before this input changed");
  }

  @Test
  void aFolderMayMoveAndAResidualMayBeAdded() throws IOException {
    lab.image("in/a.tif", 1);
    lab.weft("shrink /in -o /o");
    Files.move(lab.at("in"), lab.at("moved"));
    assertThat(lab.weft("shrink /moved -o /o --resume").err()).contains("1 kept");
    assertThat(lab.weft("shrink /moved -o /o --resume --residual").err()).contains("1 done");
    assertThat(lab.files("o")).containsExactly("a-residual.tif", "a.tif");
  }

  @Test
  void aToolsTableIsWholeAfterAResume() {
    lab.image("in/a.tif", 1);
    String table = lab.weft("estimate-noise /in --plot /plots").out();
    assertThat(table).contains("a.tif");
    assertThat(lab.weft("estimate-noise /in --plot /plots --resume").out()).isEqualTo(table);
  }

  /** The archive holds three days, and what 1.0.0 made of {@code nlm day2 day3 -o o --search 2}. */
  @Test
  void resultsOfTheFirstReleaseGoByTheirOptionsAndLooks() throws IOException {
    Folders.unzip(Path.of("src/test/resources/stored/1.0.0-batch.zip"), lab.root());
    assertThat(lab.weft("nlm /day2 /day3 -o /o --resume").err())
        .contains("2 failed", "made with search=2");
    assertThat(lab.weft("nlm /day1/x.tif -o /o/x-tif.tif --search 2 --resume").err())
        .contains("names no source", "--overwrite");
    Run run = lab.weft("nlm /day1 /day2 /day3 -o /o --search 2 --resume --report /r.json");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err()).contains("1 done, 2 kept", "names no source");
    assertThat(lab.column("r.json", "output").values())
        .containsExactly(
            "" + lab.at("o/x-tif-3.tif"), "" + lab.at("o/x-tif.tif"), "" + lab.at("o/x-tif-2.tif"));
  }
}
