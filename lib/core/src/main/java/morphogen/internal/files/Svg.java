package morphogen.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.StringWriter;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import morphogen.internal.Mistake;
import morphogen.internal.Text;
import org.apache.batik.svggen.ImageHandlerBase64Encoder;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Writes a drawing as SVG with its credits, and reads those. */
public final class Svg {
    private static final String RECIPE_ID = "morphogen-recipe";

    private Svg() {}

    public static byte[] encode(
            Consumer<Graphics2D> drawing, int width, int height, double widthMm, double heightMm, Credits credits) {
        try {
            Document document = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument();
            SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
            context.setComment(null);
            context.setImageHandler(new ImageHandlerBase64Encoder() {
                @Override
                public void encodeImage(RenderedImage image, OutputStream out) {
                    new PrintStream(out, true, UTF_8).writeBytes(Png.encode((BufferedImage) image, Map.of()));
                }
            });
            SVGGraphics2D pen = new SVGGraphics2D(context, false);
            drawing.accept(pen);
            Element root = pen.getRoot();
            tidy(root);
            root.setAttribute("width", Text.rounded(widthMm, 6) + "mm");
            root.setAttribute("height", Text.rounded(heightMm, 6) + "mm");
            root.setAttribute("viewBox", "0 0 " + width + " " + height);
            root.setAttribute("role", "img");
            Element recipe = first(root, "metadata", credits.recipe());
            recipe.setAttribute("id", RECIPE_ID);
            recipe.setAttribute("data-software", credits.software());
            first(root, "title", credits.description());
            StringWriter text = new StringWriter();
            TransformerFactory.newDefaultInstance()
                    .newTransformer()
                    .transform(new DOMSource(root), new StreamResult(text));
            // On Windows, both the XML writer and the encoder of pictures end their lines with a carriage return.
            return text.toString().replace("\r", "").replace("&#13;", "").getBytes(UTF_8);
        } catch (ParserConfigurationException | TransformerException e) {
            throw new AssertionError("The JDK's own XML tools take their defaults", e);
        }
    }

    private static Element first(Element root, String name, String text) {
        Element element = root.getOwnerDocument().createElementNS(root.getNamespaceURI(), name);
        element.setTextContent(text);
        root.insertBefore(element, root.getFirstChild());
        return element;
    }

    /** XML cannot hold every character, and the reader may lack our typeface. Verdana is about as wide. */
    private static void tidy(Node node) {
        if (node instanceof Element element && element.hasAttribute("font-family")) {
            element.setAttribute(
                    "font-family",
                    element.getAttribute("font-family").replace("Dialog", "DejaVu Sans") + ", Verdana, sans-serif");
        } else if (node.getNodeType() == Node.TEXT_NODE) {
            node.setNodeValue(Text.printable(node.getNodeValue()));
        }
        for (Node child = node.getFirstChild(); child != null; child = child.getNextSibling()) {
            tidy(child);
        }
    }

    static Credits credits(String file, byte[] bytes) {
        XMLInputFactory readers = XMLInputFactory.newDefaultFactory();
        readers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        readers.setProperty("jdk.xml.maxElementDepth", 1000);
        try {
            XMLStreamReader reader = readers.createXMLStreamReader(new ByteArrayInputStream(bytes));
            while (reader.hasNext()) {
                if (reader.next() == XMLStreamReader.START_ELEMENT
                        && RECIPE_ID.equals(reader.getAttributeValue(null, "id"))) {
                    String software =
                            Objects.requireNonNullElse(reader.getAttributeValue(null, "data-software"), "Morphogen");
                    return new Credits(software, "", reader.getElementText());
                }
            }
            return new Credits("", "", "");
        } catch (XMLStreamException e) {
            throw new Mistake(e, "%s is a damaged SVG, or nested more than 1,000 deep.", file);
        }
    }
}
