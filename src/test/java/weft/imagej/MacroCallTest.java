package weft.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.support.WeftException;
import weft.testing.Run;

/** Macros as people write them. They all run in one process, which prints what each gives. */
class MacroCallTest {
  private static final String IMAGE =
      "newImage('a', '32-bit black', 96, 64, 1); run('Add Specified Noise...', 'standard=5');";

  private static final Map<String, String> MACROS = new LinkedHashMap<>();
  private static String output = "";

  static {
    MACROS.put(
        "variables",
        """
        s = 2.5; steps = 3; yes = true; kind = "same"; other = getTitle();
        run("Weft Non-Local Means", "sigma=&s patch=&steps residual=&yes type=&kind example=[&other]");
        print(getMetadata("Info"));
        """);
    for (String example : List.of("repair-stripes", "honed-surface")) {
      MACROS.put(example, "runMacro(File.getAbsolutePath('macros/" + example + ".ijm'), '');");
    }
    MACROS.put(
        "movie",
        """
        newImage("m", "8-bit noise", 32, 32, 4); saveAs("Tiff", getArgument() + "/m.tif");
        runMacro(File.getAbsolutePath("macros/denoise-movie.ijm"), getArgument() + "/m.tif|" + getArgument() + "/clean.tif");
        open(getArgument() + "/clean.tif"); print(getMetadata("Info"));
        """);
    MACROS.put("unknown", "run('Weft Shrinkage', 'sigma=&nowhere');");
    MACROS.put("array", "s = newArray(1, 2); run('Weft Shrinkage', 'strength=&s');");
    MACROS.put("resume", "run('Weft Shrinkage', 'resume');");
    MACROS.put(
        "tables",
        """
        run("Clear Results"); run("Measure");
        run("Weft Estimate Noise", "table=[My noise]");
        run("Weft Estimate Noise", "table=[My noise]");
        print("rows", nResults, Table.size("My noise"), "sigma", round(Table.get("sigma", 1, "My noise")));
        selectWindow("My noise"); saveAs("Results", getArgument() + "/noise.csv");
        print("saved", File.openAsString(getArgument() + "/noise.csv"));
        close("My noise"); run("Weft Estimate Noise", "table=[My noise]");
        print("afresh", Table.size("My noise"));
        run("Weft Estimate Noise");
        print("released", nResults);
        """);
    MACROS.put(
        "rows",
        """
        raw = getArgument() + "/raw"; File.makeDirectory(raw);
        run("32-bit"); run("Multiply...", "value=1e-9"); saveAs("Tiff", raw + "/faint.tif");
        run("Weft Batch", "input=&raw output=&raw command=estimate-noise table=Files");
        """);
    MACROS.put(
        "selection",
        """
        run("Duplicate...", "title=b");
        makeRectangle(48, 0, 48, 64); run("Add Specified Noise...", "standard=40");
        makePolygon(0, 0, 95, 0, 95, 1, 47, 1, 47, 64, 0, 64);
        run("Weft Estimate Noise"); print("quiet", round(getResult("sigma")));
        makeRectangle(0, 0, 48, 64);
        run("Weft Measure Quality", "reference=a"); print("psnr", getResult("psnr"));
        makeOval(50, 2, 44, 60);
        run("Weft Estimate Noise"); print("loud", 10 * round(getResult("sigma") / 10));
        """);
    MACROS.put(
        "context",
        """
        newImage("h", "16-bit composite-mode", 32, 32, 2, 3, 2); run("Add Specified Noise...", "stack standard=5");
        run("Coordinates...", "left=0 right=32 top=32 bottom=0");
        Property.set("dish", "B7");
        makeLine(1, 2, 20, 9); Overlay.addSelection;
        makeOval(4, 6, 20, 10); Stack.setPosition(2, 3, 2);
        y = 1; x = 1; toScaled(x, y); before = y;
        run("Weft Shrinkage", "sigma=3");
        Stack.getPosition(c, z, t); getSelectionBounds(left, top, width, height);
        y = 1; x = 1; toScaled(x, y);
        print(getTitle(), Property.get("dish"), "overlay", Overlay.size, "oval", selectionType(), left, top, "at", c, z, t, "y", before, y);
        print(getMetadata("Info"));
        """);
    MACROS.put(
        "contrast",
        """
        newImage("dim", "8-bit black", 24, 24, 1); run("Add...", "value=40"); run("Add Specified Noise...", "standard=4");
        setMinAndMax(100, 200); run("Weft Compare Methods", "table=Methods"); getStatistics(area, dark);
        selectImage("dim"); setMinAndMax(0, 10); run("Weft Compare Methods", "table=Methods"); getStatistics(area, bright);
        if (bright > dark + 5) print("brighter");
        """);
  }

  /** Runs the macros, with a folder as their argument. */
  static final class All {
    private All() {}

    public static void main(String[] arguments) {
      System.setProperty("java.awt.headless", "true");
      HeadlessPatches.apply();
      MACROS.forEach(
          (name, macro) -> {
            System.out.println("== " + name);
            System.out.println(
                HeadlessMacro.run("close('*');" + IMAGE + macro, arguments[0])
                    ? "ended"
                    : "stopped");
          });
      System.exit(0);
    }
  }

  @BeforeAll
  static void runAll(@TempDir Path folder) {
    Run run =
        Run.of(
            Run.javaProcess("-XX:TieredStopAtLevel=1", All.class.getName(), folder.toString())
                .redirectErrorStream(true));
    output = run.out();
    assertThat(run.status()).as(output).isZero();
  }

  private static String printedBy(String name) {
    return output.split("== " + name + "\\R")[1].split("(?m)^== ")[0];
  }

  @Test
  void takesVariablesForEveryKindOfOption() {
    assertThat(printedBy("variables"))
        .contains("sigma=2.5", "patch=3", " residual", "type=same", "example=a", "ended");
    assertThat(printedBy("unknown"))
        .contains("sigma: there is no macro variable 'nowhere'", "stopped");
    assertThat(printedBy("array")).contains("strength: 's' is an array", "stopped");
  }

  @Test
  void aTitledTableLeavesResultsAloneAndCanBeReadWithoutADisplay() {
    assertThat(printedBy("tables"))
        .contains("rows 1 2 sigma 5", "afresh 1", "released 2")
        .containsPattern("saved .*sigma");
  }

  @Test
  void aBatchLabelsItsRowsAndSmallNumbersKeepTheirDigits() {
    assertThat(printedBy("rows")).containsPattern("(?m)^faint.tif\t.*\t[45]\\.\\d{4}E-9\t");
  }

  @Test
  void toolsMeasureWithinTheSelectionAndKeepTheContrast() {
    assertThat(printedBy("selection")).contains("quiet 5", "psnr Infinity", "loud 40");
    assertThat(printedBy("contrast")).contains("brighter", "ended");
  }

  @Test
  void theExamplesWorkOnTheSamples() {
    assertThat(printedBy("repair-stripes")).contains("Mended: lines", "Mended: spikes", "ended");
    assertThat(printedBy("honed-surface"))
        .containsPattern("at 2[456] degrees")
        .containsPattern("at 15[456] degrees");
    assertThat(printedBy("movie")).contains(" time ", "ended");
  }

  @Test
  void aResultKeepsItsContext() {
    assertThat(printedBy("context"))
        .contains("h-shrink B7 overlay 1 oval 1 4 6 at 2 3 2 y 31 31")
        .containsPattern("Weft selection: 1[56]\\d pixels within x=4 y=6 width=20 height=10");
  }

  @Test
  void messagesNameOptionsAndNoFlags() {
    assertThat(printedBy("resume"))
        .contains("resume: it goes on with a file. Add output", "stopped");
    WeftException full =
        new WeftException("a--b.tif: mend the cause, and run again with --resume.");
    assertThat(Wording.of(full, true))
        .isEqualTo("a--b.tif: mend the cause, and run again with the option resume.");
    assertThat(Wording.of(full, false)).endsWith("and run again to resume.");
  }
}
