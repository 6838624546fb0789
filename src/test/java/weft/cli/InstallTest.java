package weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.support.Version;
import weft.testing.Run;

class InstallTest {
  private static final String PLUGIN = "plugins/Weft_-" + Version.current() + ".jar";

  @TempDir Path built;
  @TempDir Path host;

  private static void jar(Path folder, String name, String entry) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      zip.putNextEntry(new ZipEntry(entry));
    }
  }

  @BeforeEach
  void build() throws IOException {
    jar(built, PLUGIN, "weft/version.txt");
    jar(built, "jars/imglib2-8.0.0.jar", "new");
    jar(built, "jars/scijava-common-2.100.1.jar", "new");
  }

  private void install() {
    PrintStream nowhere =
        new PrintStream(OutputStream.nullOutputStream(), true, StandardCharsets.UTF_8);
    Install.into(host, built, new Console(nowhere, nowhere, false));
  }

  private List<String> files() throws IOException {
    try (Stream<Path> paths = Files.walk(host)) {
      return paths
          .filter(Files::isRegularFile)
          .map(path -> host.relativize(path).toString().replace('\\', '/'))
          .toList();
    }
  }

  @Test
  void imageJGetsThePluginAndTheLibrariesOnce() throws IOException {
    jar(host, "ij.jar", "ij");
    install();
    install();
    assertThat(files())
        .containsExactlyInAnyOrder(
            "ij.jar",
            PLUGIN,
            "plugins/jars/imglib2-8.0.0.jar",
            "plugins/jars/scijava-common-2.100.1.jar");
  }

  @Test
  void fijiLosesOnlyTheOlderWeftAndKeepsItsOwnLibraries() throws IOException {
    List<String> own =
        List.of(
            "jars/ij-1.54p.jar",
            "jars/imglib2-ij-2.0.3.jar",
            "jars/scijava-common-2.99.0.jar",
            "plugins/Weft_Tools-1.0.jar",
            "plugins/other/weft.jar");
    for (String name : own) {
      jar(host, name, "theirs");
    }
    jar(host, "plugins/Weft_-0.9.0.jar", "weft/version.txt");
    jar(host, "jars/weft-0.1.0.jar", "weft/version.txt");
    install();
    assertThat(files())
        .containsAll(own)
        .contains(PLUGIN, "jars/imglib2-8.0.0.jar")
        .hasSize(own.size() + 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "java/linux-amd64/jdk1.8.0_172/jre/lib/rt.jar",
        "java/win64/zulu8.86.0.25-ca-fx-jdk8.0.452-win_x64/bin/java.exe"
      })
  void aFijiOnJava8IsRefusedUntilItHasANewerOne(String javaFile) throws IOException {
    jar(host, "jars/ij-1.54p.jar", "ij");
    jar(host, javaFile, "java");
    assertThatThrownBy(this::install).hasMessageContainingAll("Java 8", "Java 17");
    assertThat(files()).hasSize(2);
    Files.writeString(
        Files.createDirectories(host.resolve("java/any/current")).resolve("release"),
        "JAVA_VERSION=\"21.0.7\"");
    install();
    assertThat(files()).contains(PLUGIN);
  }

  @Test
  void anOldImgLib2OrAnyOtherFolderIsRefusedUnchanged() throws IOException {
    Run run = Run.weft("install", host.toString());
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("neither Fiji nor ImageJ");
    assertThat(Run.weft("install").status()).isEqualTo(2);
    jar(host, "jars/ij-1.53t.jar", "ij");
    jar(host, "jars/imglib2-5.13.0.jar", "old");
    assertThatThrownBy(this::install).hasMessageContainingAll("imglib2-5.13.0.jar", "too old");
    assertThat(files()).hasSize(2);
  }
}
