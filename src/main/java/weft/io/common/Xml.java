package weft.io.common;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DefaultHandler2;

/** Streams through XML. A DOCTYPE is refused, and with it every entity and outside reference. */
public final class Xml {
  private static final int LONGEST_TEXT = 1 << 20;
  private static final int DEEPEST = 100;

  /** Takes each element as it closes, so children come before their parent. */
  public interface Visitor {
    void visit(Element element) throws BadFile;
  }

  /** Names are without their namespace. */
  public record Element(String parent, String name, Map<String, String> attributes, String text) {}

  private Xml() {}

  /** {@code what} names the document in messages. */
  public static void read(Reader source, String what, Visitor visitor) throws IOException {
    try {
      SAXParser parser = SAXParserFactory.newDefaultInstance().newSAXParser();
      Handler handler = new Handler(what, visitor);
      parser.setProperty("http://xml.org/sax/properties/lexical-handler", handler);
      parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      parser.parse(new InputSource(source), handler);
    } catch (SAXException | ParserConfigurationException e) {
      throw e.getCause() instanceof BadFile own
          ? own
          : BadFile.damaged(what + " is not well-formed XML (" + e.getMessage() + ")");
    }
  }

  /** Text that stays text inside an element or a quoted attribute. */
  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replaceAll("[\\p{Cc}\\x{fffe}\\x{ffff}&&[^\n\t]]", " ");
  }

  private static final class Handler extends DefaultHandler2 {
    private final String what;
    private final Visitor visitor;
    private final Deque<Element> open = new ArrayDeque<>();
    private final StringBuilder text = new StringBuilder();

    Handler(String what, Visitor visitor) {
      this.what = what;
      this.visitor = visitor;
    }

    @Override
    public void startDTD(String name, String publicId, String systemId) throws SAXException {
      throw new SAXException(
          new BadFile(
              what
                  + " has a DOCTYPE, which can declare XML entities and is not allowed. Export the file again."));
    }

    @Override
    public void startElement(String uri, String local, String name, Attributes given)
        throws SAXException {
      if (open.size() > DEEPEST) {
        throw new SAXException("nested more than " + DEEPEST + " deep");
      }
      Map<String, String> attributes = new HashMap<>();
      for (int index = 0; index < given.getLength(); index++) {
        attributes.put(given.getQName(index), given.getValue(index));
      }
      open.push(
          new Element(
              open.isEmpty() ? "" : open.element().name(),
              name.substring(name.indexOf(':') + 1),
              attributes,
              ""));
      text.setLength(0);
    }

    @Override
    public void characters(char[] characters, int start, int length) {
      text.append(characters, start, Math.min(length, LONGEST_TEXT - text.length()));
    }

    @Override
    public void endElement(String uri, String local, String name) throws SAXException {
      Element element = open.pop();
      try {
        visitor.visit(
            new Element(
                element.parent(), element.name(), element.attributes(), text.toString().strip()));
      } catch (BadFile e) {
        throw new SAXException(e);
      }
      text.setLength(0);
    }
  }
}
