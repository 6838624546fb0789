package weft.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.image.Axis;
import weft.image.Image;
import weft.image.Shape;
import weft.io.common.Decimals;
import weft.measure.Table;
import weft.support.WeftException;
import weft.testing.Pictures;

class TextMatrixTest {
  @TempDir Path folder;

  private Image read(String text, String charset) throws IOException {
    return Formats.read(Files.write(folder.resolve("m.txt"), text.getBytes(charset)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5\t-2\t3e-2\n4\tNaN\t6.25\n",
        "1.5,-2,3e-2\r\n4,,6.25",
        "1,5;-2;3E-02\r4;;6,25\r",
        "  1.5   -2 0.03\n\n\n  4 nan  6.25 \n\n",
        "1,5 -2 0,03\n4 NaN 6,25\n",
        "1,5\t-2\t0,03\t\n4\t\t6,25\t\n",
        "1.5, -2, .03\n+4, NA, 6.25\n",
        "\"1,5\",\"-2\",\"0,03\"\n\"4\",\"\",\"6,25\"\n",
        "Scan 12, left half\n2024-03-01\n1.5,\u22122,0.03\n4,#N/A,6.25\n# end\n",
        "Heights;;\n;;\n1.5;-2;0.03\n;;\n4;NaN;6.25\n;;\n",
        "a,b,c\n1.5,-2,0.03\n4,,6.25\n",
        ",0,1,2\n0,1.5,-2,0.03\n1,4,,6.25\n",
        ",a1,a2,a3\n1.0,1.5,-2,0.03\n2.0,4,,6.25\n",
        "sep=;\n1,5;-2;0,03\n4;;6,25\n"
      })
  void everyWayOfSavingGivesTheSameImage(String text) throws IOException {
    Image image = read(text, "UTF-8");
    assertThat(image.shape()).isEqualTo(new Shape(3, 2));
    assertThat(Pictures.values(image)).containsExactly(1.5, -2, 0.03f, 4, Double.NaN, 6.25);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-32LE,true",
    "windows-1252,false",
    "IBM850,false"
  })
  void readsTheCalibrationInEveryEncoding(String charset, boolean marked) throws IOException {
    Image image =
        read(
            (marked ? "\ufeff" : "")
                + "# Width: 6,0 \u00b5m\n# Height: 0.008 mm\n# Value units: nm\n1 2 4\n4 5 8\n",
            charset);
    assertThat(image.spacing(Axis.X)).isCloseTo(2, within(1e-9));
    assertThat(image.spacing(Axis.Y)).isCloseTo(4, within(1e-9));
    assertThat(Pictures.mean(image)).isCloseTo(4e-9, within(1e-20));
  }

  @Test
  void aListOfPointsKeepsItsUnitsUnderATrailingSeparator() throws IOException {
    Image image = read("x (um),y (um),z (nm),\n0,0,1,\n2,0,2,\n0,2,3,\n2,2,6,\n", "UTF-8");
    assertThat(Pictures.mean(image)).isCloseTo(3e-9, within(1e-20));
    assertThat(image.spacing(Axis.X)).isCloseTo(2, within(1e-9));
  }

  @Test
  void coordinatesWithAGapAreNotTakenForHeights() {
    StringBuilder text = new StringBuilder(",0,2,,6,8,10\n");
    for (int y = 0; y < 6; y++) {
      text.append(2 * y).append(",3.5,1,4,1,5,9\n");
    }
    assertThatThrownBy(() -> read(text.toString(), "UTF-8"))
        .hasMessageContaining("look like coordinates");
  }

  @Test
  void aSpreadsheetErrorIsAHoleAndNoComment() throws IOException {
    assertThat(Pictures.values(read("#DIV/0!;2\n3;4\n", "UTF-8")))
        .containsExactly(Double.NaN, 2, 3, 4);
  }

  @Test
  void aRowOfEmptyCellsIsARowOfHolesWhereHolesAreEmpty() throws IOException {
    assertThat(Pictures.values(read(";2.5\n;\n3;4\n", "UTF-8")))
        .containsExactly(Double.NaN, 2.5, Double.NaN, Double.NaN, 3, 4);
  }

  @Test
  void dropsMarksBetweenThousandsWhereTheDecimalsShowWhichTheyAre() throws IOException {
    assertThat(Pictures.values(read("1.234,5;2\n3;1.000\n", "UTF-8")))
        .containsExactly(1234.5, 2, 3, 1000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,5/2,5|separate cells or mark decimals",
        "1,05,2,5/3,5,4,5|separate cells or mark decimals",
        "1,234 999/1,001 2,000|decimals or thousands",
        "1.5;2,5/1;2|a point and others a comma",
        "1;2/;/3;4|line 2 has only separators",
        "0 1 2/1.5 2 3/4 5 6|column numbers",
        "1 2 3/4 5|line 2 has 2 cells",
        "1 2 3/4 x 6|line 2, column 2",
        "1 2 3O/4 5 6|line 1, column 3",
        "just words|no rows of numbers",
        "1.5x;2.5x/1;2|line 1, column 1",
        "0 0 1/1 0 2/2 0 3/0 1 1/1.4 1 2/2 1 3/0 2 1/1 2 2/2 2 3|x, y and z"
      })
  void saysWhyItCannotBeSure(String lines, String reason) {
    assertThatThrownBy(() -> read(lines.replace('/', '\n'), "UTF-8"))
        .isInstanceOf(WeftException.class)
        .hasMessageContainingAll("m.txt", reason);
  }

  @Test
  void notesAndTablesInAFolderAreNotImages() throws IOException {
    assertThat(
            Formats.isReadable(Files.writeString(folder.resolve("a.txt"), "Measured on 3 May\n")))
        .isFalse();
    assertThat(
            Formats.isReadable(
                Files.writeString(folder.resolve("b.csv"), "file,a,b,c,d,e\nx.tif,1,2,3,4,5\n")))
        .isFalse();
    assertThat(Formats.isReadable(Files.writeString(folder.resolve("c.TXT"), "# scan\n1e-9 NaN\n")))
        .isTrue();
  }

  @Property(seed = "1", tries = 300)
  void parsesNumbersAsJavaDoes(
      @ForAll int digits, @ForAll @IntRange(min = -40, max = 40) int exponent) {
    String text = digits + ".125e" + exponent;
    assertThat(Decimals.parse(text)).isEqualTo(Double.parseDouble(text));
  }

  @Test
  void tablesAreTheSameInEveryLocaleAndKeepNamesAsText() {
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      Table table =
          new Table("t", "file", "Sq").add("=1+1.tif", -1.5e-9).add("a,\"b\"", Double.NaN);
      assertThat(Tables.csv(table)).isEqualTo("file,Sq\n'=1+1.tif,-1.5e-9\n\"a,\"\"b\"\"\",\n");
      assertThat(Tables.json(table))
          .isEqualToIgnoringWhitespace(
              "[{\"file\":\"=1+1.tif\",\"Sq\":-1.5e-9},{\"file\":\"a,\\\"b\\\"\",\"Sq\":null}]");
    } finally {
      Locale.setDefault(usual);
    }
  }
}
