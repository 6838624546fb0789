package weft.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.Weft;
import weft.image.Image;
import weft.io.Formats;
import weft.measure.Quality;
import weft.testing.Pictures;
import weft.testing.Run;

/** Compare Methods, Decompose and the plots, as the command line gives them. */
class ToolCommandsTest {
  @TempDir Path folder;

  private Run weft(String line) {
    return Run.weft(
        Arrays.stream(line.split(" "))
            .map(word -> word.replace("OUT/", folder + "/"))
            .toArray(String[]::new));
  }

  @Test
  void compareScoresEveryDenoiserAndItsMacroLineRepeatsTheScore() {
    Image clean = Pictures.scene(48, 40);
    Image noisy = Pictures.noisy(clean, 15, 1);
    Formats.write(clean, folder.resolve("clean.tif"));
    Formats.write(noisy, folder.resolve("noisy.tif"));
    Run run =
        weft("compare OUT/noisy.tif --reference OUT/clean.tif --sigma 15 -o OUT/sheet.png --json");
    assertThat(Formats.read(folder.resolve("sheet.png")).metadata().isRgb()).isTrue();
    List<JsonObject> rows =
        JsonParser.parseString(run.out()).getAsJsonArray().asList().stream()
            .map(JsonElement::getAsJsonObject)
            .toList();
    assertThat(rows)
        .hasSize(
            (int)
                    Descriptor.all().stream()
                        .filter(command -> command.create() instanceof DenoiserCommand)
                        .count()
                - 2);
    for (JsonObject row : rows) {
      String[] parts = row.get("macro").getAsString().split("\"");
      Descriptor descriptor = Descriptor.labelled(parts[1]).orElseThrow();
      FilterCommand filter = (FilterCommand) descriptor.create();
      MacroOptions.parse(descriptor, filter, parts[3], title -> clean);
      assertThat(
              Quality.of(Weft.apply(filter.method(), noisy, filter.options()), clean, null).psnr())
          .isCloseTo(row.get("psnr").getAsDouble(), within(0.01));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "estimate-noise",
        "self-similarity",
        "decompose -o OUT/part.tif",
        "reaction-diffusion --trace --iterations 2 -o OUT/a.tif",
        "curvelet-diffusion --scheme final --trace --iterations 2 -o OUT/a.tif"
      })
  void everyPlotCanBeWrittenAsAPng(String command) {
    Run run = weft(command + " test-images/cell-noisy.png --plot OUT/plot.png");
    assertThat(run.out().lines()).as(run.err()).hasSizeGreaterThan(1);
    assertThat(Arrays.stream(Pictures.values(Formats.read(folder.resolve("plot.png")))).distinct())
        .hasSizeGreaterThan(3);
  }

  @ParameterizedTest
  @CsvSource({
    "shrink --threshold -1, threshold, 0 or more",
    "shrink --rule median, rule, garrote",
    "decompose --from 1 --to 2, from, 4.76",
    "decompose --scales 9, scales, coarse",
    "decompose --transform waveatom --directions 8, directions, curvelets",
    "compare --slice 2, slice, 1 to 1",
    "compare --x 256, x, 0 to 255"
  })
  void aWrongOptionIsNamedWithWhatItAccepts(String command, String option, String accepted) {
    Run run = weft(command + " test-images/cell.png -o OUT/out.tif");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(option + ":", accepted);
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({"reaction-diffusion, 9", "curvelet-diffusion, 10"})
  void aPapersMacroScoresEachMethodAboveTheNoisyImage(String name, int lines) {
    Formats.write(Pictures.scene(64, 64), folder.resolve("clean.tif"));
    Run run =
        Run.java(
            "weft.cli.Main",
            "macro",
            "macros/" + name + ".ijm",
            folder.resolve("clean.tif").toString());
    List<Double> scores =
        Pattern.compile("SNR (\\S+) dB")
            .matcher(run.out())
            .results()
            .map(found -> Double.valueOf(found.group(1)))
            .toList();
    assertThat(scores).as(run.out() + run.err()).hasSize(lines);
    assertThat(scores.subList(1, lines)).allMatch(score -> score > scores.get(0) + 1);
  }
}
