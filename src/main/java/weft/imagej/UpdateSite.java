package weft.imagej;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.jar.JarFile;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/**
 * Lays out an update site for ImageJ's updater: {@code db.xml.gz}, and the plugin jar under a name
 * that ends in its time stamp. The build runs it.
 */
public final class UpdateSite {
  private static final String INDEX = "db.xml.gz";
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMddHHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final String DESCRIPTION =
      "Removes noise and keeps texture. It needs Java 17 or later.";

  private record Release(String filename, String timestamp, String checksum) {}

  private UpdateSite() {}

  /** The arguments are the plugin jar and the site's folder. */
  public static void main(String[] arguments) throws IOException {
    publish(Path.of(arguments[0]), Path.of(arguments[1]), Instant.now());
  }

  /**
   * Makes a jar the site's current one. The index goes on listing the earlier ones: the updater
   * takes a jar that it cannot find there for the user's own, and does not replace it.
   */
  static void publish(Path jar, Path site, Instant now) throws IOException {
    Release current = new Release("plugins/" + jar.getFileName(), STAMP.format(now), checksum(jar));
    List<Release> earlier = releasesOf(site);
    Path copy = site.resolve(current.filename + "-" + current.timestamp);
    Files.createDirectories(site.resolve("plugins"));
    Files.copy(jar, copy, StandardCopyOption.REPLACE_EXISTING);
    StringBuilder index =
        new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<pluginRecords>\n");
    index.append("  <plugin filename=\"%s\">\n".formatted(current.filename));
    index.append(
        "    <version checksum=\"%s\" timestamp=\"%s\" filesize=\"%s\">\n"
            .formatted(current.checksum, current.timestamp, Files.size(jar)));
    index.append("      <description>" + DESCRIPTION + "</description>\n    </version>\n");
    for (Release release : earlier) {
      if (!release.checksum.equals(current.checksum)) {
        index.append(
            "    <previous-version filename=\"%s\" timestamp=\"%s\" checksum=\"%s\"/>\n"
                .formatted(release.filename, release.timestamp, release.checksum));
      }
    }
    try (Writer out =
        new OutputStreamWriter(
            new GZIPOutputStream(Files.newOutputStream(site.resolve(INDEX))),
            StandardCharsets.UTF_8)) {
      out.write(index + "  </plugin>\n</pluginRecords>\n");
    }
    for (Release release : earlier) {
      Path old = site.resolve(release.filename + "-" + release.timestamp);
      if (!old.equals(copy)) {
        Files.deleteIfExists(old);
      }
    }
  }

  /** The updater's checksum of a jar: SHA-1 of each entry's name and content, in order of name. */
  static String checksum(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      MessageDigest digest = MessageDigest.getInstance("SHA-1");
      for (ZipEntry entry : zip.stream().sorted(Comparator.comparing(ZipEntry::getName)).toList()) {
        digest.update(entry.getName().getBytes(StandardCharsets.US_ASCII));
        if (!entry.getName().equals(JarFile.MANIFEST_NAME)) {
          try (InputStream content = zip.getInputStream(entry)) {
            byte[] bytes = content.readAllBytes();
            digest.update(entry.getName().endsWith(".properties") ? withoutComments(bytes) : bytes);
          }
        }
      }
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The updater empties comment lines, but overlooks one that follows an empty line or comment. */
  private static byte[] withoutComments(byte[] properties) {
    StringJoiner kept = new StringJoiner("\n");
    boolean looking = true;
    for (String line : new String(properties, StandardCharsets.ISO_8859_1).split("\n", -1)) {
      kept.add(looking && line.startsWith("#") ? "" : line);
      looking = !(looking && line.matches("#*"));
    }
    return kept.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  private static List<Release> releasesOf(Path site) throws IOException {
    List<Release> releases = new ArrayList<>();
    if (!Files.exists(site.resolve(INDEX))) {
      return releases;
    }
    try (InputStream in = new GZIPInputStream(Files.newInputStream(site.resolve(INDEX)))) {
      Document index = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(in);
      NodeList plugins = index.getElementsByTagName("plugin");
      String current =
          plugins.getLength() == 1 ? ((Element) plugins.item(0)).getAttribute("filename") : "";
      if (!current.startsWith("plugins/Weft_")) {
        throw new IOException(
            site + " is a site with other files than Weft's. Name another folder.");
      }
      for (String tag : List.of("version", "previous-version")) {
        NodeList versions = index.getElementsByTagName(tag);
        for (int at = 0; at < versions.getLength(); at++) {
          Element version = (Element) versions.item(at);
          releases.add(
              new Release(
                  version.hasAttribute("filename") ? version.getAttribute("filename") : current,
                  version.getAttribute("timestamp"),
                  version.getAttribute("checksum")));
        }
      }
    } catch (ParserConfigurationException | SAXException e) {
      throw new IOException(site.resolve(INDEX) + " is damaged.", e);
    }
    return releases;
  }
}
