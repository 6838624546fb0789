package weft.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.cli.Main;
import weft.io.Formats;
import weft.io.OutputLock;
import weft.io.common.BadFile;
import weft.kernel.Monitor;
import weft.testing.Run;

/** What a batch finds in folders, what it names its outputs, and what it leaves behind. */
class AccountingTest {
  private Experiment lab;

  @BeforeEach
  void open(@TempDir Path folder) {
    lab = new Experiment(folder);
  }

  @Test
  void everyFileGetsARowAndTheSummaryItsReason() throws IOException {
    lab.image("in/a.tif", 1);
    lab.image("in/sub/b.tif", 2);
    lab.text("in/notes.pdf", "%PDF-1.4");
    lab.text("in/plate.csv", "well,dose,drug\nA1,0,none\nA2,10,taxol\n");
    lab.text("in/cells.czi", "damaged");
    lab.text("in/empty.txt", "");
    lab.text("in/header.txt", "# Channel: Height\n# Value units: m\n");
    Run run = lab.weft("shrink /in -o /out --report /r.json");
    assertThat(run.status()).isEqualTo(1);
    assertThat(lab.column("r.json", "status"))
        .isEqualTo(
            Map.of(
                "in/a.tif", "done",
                "in/sub", "skipped",
                "in/notes.pdf", "skipped",
                "in/plate.csv", "skipped",
                "in/cells.czi", "failed",
                "in/empty.txt", "failed",
                "in/header.txt", "failed"));
    assertThat(run.err())
        .contains(
            "1 done, 0 kept from before, 3 skipped, 3 failed.",
            "sub: it is a folder, and was not searched. Add --recursive",
            "notes.pdf: it is a document",
            "plate.csv: it is a table");
    assertThat(lab.files("out")).containsExactly("a.tif");
  }

  @Test
  void aFolderWithoutImagesFailsAndTheOthersAreDone() throws IOException {
    lab.image("deep/sub/a.tif", 1);
    lab.image("flat/b.tif", 2);
    Run run = lab.weft("convert /deep /flat -o /out");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("deep: it holds no image files", "--recursive");
    assertThat(lab.files("out")).containsExactly("b.tif");
  }

  @Test
  void mirrorsATreeWithLoopsAndItsOwnOutputInIt() throws IOException {
    lab.image("in/control/x.tif", 1);
    lab.image("in/treated/x.tif", 2);
    lab.image("elsewhere/y.tif", 3);
    Files.createSymbolicLink(lab.at("in/control/up"), lab.root());
    Files.createSymbolicLink(lab.at("in/alias"), lab.at("in/treated"));
    Files.createSymbolicLink(lab.at("in/linked"), lab.at("elsewhere"));
    Files.createSymbolicLink(lab.at("elsewhere/self"), lab.at("elsewhere"));
    for (String counts : List.of("3 done, 0 kept", "0 done, 3 kept")) {
      Run run = lab.weft("convert /in -o /in/out --recursive --resume");
      assertThat(run.status()).as(run.err()).isZero();
      assertThat(run.err()).contains(counts, "loops back");
      assertThat(lab.files("in/out"))
          .containsExactly("control/x.tif", "linked/y.tif", "treated/x.tif");
    }
    assertThat(lab.sourceOf("in/out/treated/x.tif")).hasToString("in/treated/x.tif");

    lab.weft("convert /in/control /elsewhere -o /both --recursive");
    assertThat(lab.files("both")).containsExactly("control/x.tif", "elsewhere/y.tif");
  }

  @Test
  void aResidualNeverTakesAnotherResultsName() throws IOException {
    lab.image("in/a.tif", 1);
    lab.image("in/a-residual.tif", 2);
    Run run = lab.weft("shrink /in -o /out --residual --threads 2");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err()).contains("a-residual.tif -> " + lab.at("out/a-residual-tif.tif"));
    assertThat(lab.files("out")).hasSize(4);
    assertThat(lab.sourceOf("out/a-residual.tif")).hasToString("in/a.tif");
    assertThat(lab.sourceOf("out/a-residual-tif.tif")).hasToString("in/a-residual.tif");
    assertThat(lab.weft("shrink /in -o /out --residual --resume").err()).contains("2 kept");
  }

  @Test
  void aSkippedFileIsNotReplacedEither() throws IOException {
    lab.image("in/plate.tif", 1);
    Path table = lab.text("in/plate.csv", "well,dose\nA1,0\nA2,10\n");
    assertThat(lab.weft("convert /in -o /in --format csv --overwrite").status()).isEqualTo(1);
    assertThat(table).content().startsWith("well");
  }

  @Test
  void removesADeadRunsPartFilesButNotALiveOnes() throws IOException {
    lab.image("in/a.tif", 1);
    lab.text("out/.5f3a9c.weft-part", "half");
    lab.text("out/.b.tif.lock.weft-part", "");
    lab.text("out/.large.tif.pixels.weft-part", "can be resumed");
    OutputLock live = OutputLock.on(lab.at("out/c.tif"), Monitor.NONE);
    try (live) {
      lab.weft("convert /in -o /out");
      assertThat(lab.files("out")).contains(".5f3a9c.weft-part", ".c.tif.lock.weft-part");
    }
    lab.weft("convert /in -o /out --resume");
    assertThat(lab.files("out")).containsExactly(".large.tif.pixels.weft-part", "a.tif");
  }

  @Test
  void aFullDiskNamesTheOutput() {
    for (IOException full :
        List.of(
            new FileSystemException("/o/.5f.weft-part", null, "No space left on device"),
            new FileNotFoundException("/o/.5f.weft-part (No space left on device)"))) {
      assertThat(BadFile.named(Path.of("a.tif"), full))
          .hasMessage(
              "a.tif: No space left on device. Make room on that disk, or write elsewhere.");
    }
    assertThat(BadFile.problem(new IOException("File too large"))).contains("Write elsewhere");
  }

  @Test
  void aNameInAnotherEncodingIsExplained() throws IOException {
    lab.image("in/a.tif", 1);
    Run copy =
        Run.of(
            new ProcessBuilder("sh", "-c", "cp a.tif \"$(printf 'caf\\351.tif')\"")
                .directory(lab.at("in").toFile()));
    org.junit.jupiter.api.Assumptions.assumeTrue(copy.status() == 0, "names must be UTF-8 here");
    Run run = lab.weft("convert /in -o /out");
    assertThat(run.err()).contains("1 done", "1 failed", "Latin-1", "Rename it");
  }

  @Test
  void failsIfItsTableCannotBePrinted() {
    PrintStream full =
        new PrintStream(
            new OutputStream() {
              @Override
              public void write(int value) throws IOException {
                throw new IOException("No space left on device");
              }
            },
            true,
            StandardCharsets.UTF_8);
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    List<String> line = List.of("info", lab.image("a.tif", 1).toString());
    assertThat(Main.run(line, full, new PrintStream(err, true, StandardCharsets.UTF_8)))
        .isEqualTo(1);
    assertThat(err.toString(StandardCharsets.UTF_8)).contains("standard output");
  }

  @Test
  void aSoundImageIsNoNewsWhenAStepFollowsRepair() {
    lab.image("in/a.tif", 1);
    assertThat(lab.weft("repair /in -o /alone").err()).contains("no defect was found");
    Run chain = lab.weft("run repair;_shrink /in -o /chained");
    assertThat(chain.err()).contains("1 done").doesNotContain("nothing was changed");
    assertThat(Formats.read(lab.at("chained/a.tif")).info()).contains("Weft repaired: nothing");
  }

  @Test
  void writesAnOutputWhoseNameIsAsLongAsNamesMayBe() throws IOException {
    String name = "x".repeat(251) + ".tif";
    lab.image("in/" + name, 1);
    assertThat(lab.weft("shrink /in -o /out").status()).isZero();
    assertThat(lab.files("out")).containsExactly(name);
  }
}
