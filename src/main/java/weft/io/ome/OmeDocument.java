package weft.io.ome;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import weft.image.Acquisition;
import weft.io.common.Decimals;
import weft.io.common.TextFile;
import weft.io.common.Xml;
import weft.support.Heap;

/** An OME-XML document, as far as Weft reads it. */
public final class OmeDocument {
  private final List<OmeImage> images = new ArrayList<>();

  /** The warnings of each annotation, by its ID, and those of the one that is open. */
  private final Map<String, List<String>> annotations = new HashMap<>();

  private List<String> folded = new ArrayList<>();
  private OmeImage open = new OmeImage(annotations);
  private Map<String, String> reference = Map.of();
  private String uuid = "";
  private String metadataFile = "";

  private OmeDocument() {}

  public static OmeDocument parse(String xml) throws IOException {
    Heap.require(8.0 * xml.length(), "Its OME-XML");
    OmeDocument document = new OmeDocument();
    Xml.read(new StringReader(xml), "its OME-XML", document::visit);
    return document;
  }

  /** A document that is a file of its own. */
  public static OmeDocument read(Path path) throws IOException {
    Heap.require(12.0 * Files.size(path), "Its OME-XML");
    StringWriter xml = new StringWriter();
    try (Reader text = TextFile.decode(Files.newInputStream(path))) {
      text.transferTo(xml);
    }
    return parse(xml.toString().strip());
  }

  public List<OmeImage> images() {
    return images;
  }

  /** By which other files know the one that holds this document, or "". */
  public String uuid() {
    return uuid;
  }

  /** The file that holds the real document, where this one only points to it; else "". */
  public String metadataFile() {
    return metadataFile;
  }

  private void fold(Map<String, String> modulo, String axis) {
    folded.add(
        "it has a further axis, "
            + Decimals.quoted(modulo.getOrDefault("Type", "other"))
            + ", which was read as part of its "
            + axis
            + ".");
  }

  private void visit(Xml.Element element) {
    Map<String, String> attributes = element.attributes();
    switch (element.parent() + "/" + element.name()) {
      case "/OME" -> uuid = attributes.getOrDefault("UUID", "");
      case "OME/BinaryOnly" -> metadataFile = attributes.getOrDefault("MetadataFile", "");
      case "Image/AcquisitionDate", "Image/AcquiredDate" ->
          open.facts.put(Acquisition.DATE, element.text());
      case "Image/Description" -> open.description = element.text();
      case "Image/StageLabel" ->
          attributes.forEach((name, value) -> open.facts.put(OmeImage.STAGE + name, value));
      case "Image/AnnotationRef" -> open.references.add(attributes.getOrDefault("ID", ""));
      case "Modulo/ModuloAlongC" -> fold(attributes, "channels");
      case "Modulo/ModuloAlongZ" -> fold(attributes, "slices");
      case "Modulo/ModuloAlongT" -> fold(attributes, "frames");
      case "StructuredAnnotations/XMLAnnotation" -> {
        annotations.put(attributes.getOrDefault("ID", ""), folded);
        folded = new ArrayList<>();
      }
      case "Image/Pixels" -> open.pixels = attributes;
      case "Pixels/Channel" -> open.channels.add(attributes);
      case "Pixels/Plane" -> open.planes.add(Map.copyOf(attributes));
      case "TiffData/UUID" ->
          reference =
              Map.of("FileName", attributes.getOrDefault("FileName", ""), "UUID", element.text());
      case "Pixels/TiffData" -> {
        attributes.putAll(reference);
        open.runs.add(Map.copyOf(attributes));
        reference = Map.of();
      }
      case "OME/Image" -> {
        if (!attributes.getOrDefault("Name", "").isEmpty()) {
          open.facts.put(Acquisition.NAME, attributes.get("Name"));
        }
        if (!open.pixels.isEmpty()) {
          images.add(open);
        }
        open = new OmeImage(annotations);
      }
      default -> {}
    }
  }
}
