package weft.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UpdateSiteTest {
  /** What imagej-updater's {@code UpdaterUtil.getJarDigest} gives for the jar of "one". */
  private static final String CHECKSUM_OF_ONE = "5ae69df9f35c48850f723ac39e8d65e3c196b28d";

  @TempDir Path folder;

  static String index(Path site) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(site.resolve("db.xml.gz")))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private Path jar(String version, String content) throws IOException {
    Path jar = folder.resolve("Weft_-" + version + ".jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (String name : List.of("weft/", "weft/b.properties", "META-INF/MANIFEST.MF", "a.txt")) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(
            (name.endsWith("/") ? "" : "#a\n#\n#b\n\n#c\n\n\n#d\nName: " + content + "\n#e")
                .getBytes(StandardCharsets.UTF_8));
      }
    }
    return jar;
  }

  @Test
  void aNewReleaseReplacesTheJarAndListsAllEarlierOnes() throws IOException {
    Path site = folder.resolve("site");
    UpdateSite.publish(jar("1", "one"), site, Instant.parse("2026-01-02T03:04:05Z"));
    UpdateSite.publish(jar("2", "two"), site, Instant.parse("2026-02-02T03:04:05Z"));
    UpdateSite.publish(jar("3", "three"), site, Instant.parse("2026-03-02T03:04:05Z"));
    assertThat(site.resolve("plugins").toFile().list())
        .containsExactly("Weft_-3.jar-20260302030405");
    assertThat(index(site))
        .contains(
            "<plugin filename=\"plugins/Weft_-3.jar\">",
            "<previous-version filename=\"plugins/Weft_-2.jar\" timestamp=\"20260202030405\"",
            "<previous-version filename=\"plugins/Weft_-1.jar\" timestamp=\"20260102030405\""
                + " checksum=\""
                + CHECKSUM_OF_ONE);
  }
}
