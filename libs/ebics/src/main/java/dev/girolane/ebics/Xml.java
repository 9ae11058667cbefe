package dev.girolane.ebics;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.xml.XMLConstants;
import javax.xml.crypto.dsig.XMLSignature;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** An XML element, to build or to read. Reading goes by direct children only, so an element that was slipped in elsewhere is never found. */
public final class Xml {
    private final Element element;

    private Xml(Element element) {
        this.element = element;
    }

    /** The prefix {@code ds} is declared on every root, because some clients sign as if it were. */
    public static Xml root(String namespace, String name) {
        Document document = builder().newDocument();
        Element root = document.createElementNS(namespace, name);
        root.setAttributeNS(XMLConstants.XMLNS_ATTRIBUTE_NS_URI, "xmlns", namespace);
        root.setAttributeNS(XMLConstants.XMLNS_ATTRIBUTE_NS_URI, "xmlns:ds", XMLSignature.XMLNS);
        document.appendChild(root);
        return new Xml(root);
    }

    public static Xml parse(byte[] xml) {
        try {
            return new Xml(builder().parse(new ByteArrayInputStream(xml)).getDocumentElement());
        } catch (SAXException | IOException broken) {
            throw new BadMessage("it is not XML");
        }
    }

    public String name() {
        return element.getLocalName();
    }

    public String namespace() {
        return Objects.toString(element.getNamespaceURI(), "");
    }

    /** Adds a child and returns it. It is in this element's namespace, unless its name starts with {@code ds:}. */
    public Xml add(String name) {
        Element child = element.getOwnerDocument()
                .createElementNS(name.startsWith("ds:") ? XMLSignature.XMLNS : namespace(), name);
        element.appendChild(child);
        return new Xml(child);
    }

    /** Adds a child that starts another namespace, and returns it. */
    public Xml addIn(String namespace, String name) {
        Element child = element.getOwnerDocument().createElementNS(namespace, name);
        child.setAttributeNS(XMLConstants.XMLNS_ATTRIBUTE_NS_URI, "xmlns", namespace);
        element.appendChild(child);
        return new Xml(child);
    }

    /** Adds a child with that text, unless there is none, and returns this element. */
    public Xml put(String name, @Nullable Object text) {
        if (text != null) {
            add(name).saying(text.toString());
        }
        return this;
    }

    public Xml saying(String text) {
        element.setTextContent(text);
        return this;
    }

    public Xml saying(byte[] content) {
        return saying(Base64.getEncoder().encodeToString(content));
    }

    public Xml with(String attribute, @Nullable String value) {
        if (value != null) {
            element.setAttributeNS(null, attribute, value);
        }
        return this;
    }

    public List<Xml> children() {
        List<Xml> children = new ArrayList<>();
        for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element child) {
                children.add(new Xml(child));
            }
        }
        return children;
    }

    public List<Xml> all(String name) {
        return children().stream().filter(child -> child.name().equals(name)).toList();
    }

    /** Follows a path such as {@code header/static}, on which no step may be there twice. */
    public Optional<Xml> find(String path) {
        Xml found = this;
        for (String name : path.split("/")) {
            List<Xml> next = found.all(name);
            if (next.size() > 1) {
                throw new BadMessage("it has " + name + " twice");
            }
            if (next.isEmpty()) {
                return Optional.empty();
            }
            found = next.get(0);
        }
        return Optional.of(found);
    }

    public Xml get(String path) {
        return find(path).orElseThrow(() -> new BadMessage("it has no " + path));
    }

    public String text() {
        return element.getTextContent().strip();
    }

    public String text(String path) {
        return get(path).text();
    }

    public @Nullable String optionalText(String path) {
        return find(path).map(Xml::text).orElse(null);
    }

    public int number(String path) {
        String digits = text(path);
        if (!digits.matches("[0-9]{1,9}")) {
            throw new BadMessage("its " + path + " is no number");
        }
        return Integer.parseInt(digits);
    }

    public byte[] bytes() {
        return decode(text());
    }

    /** Empty if it has none. */
    public String attribute(String name) {
        return element.getAttribute(name).strip();
    }

    public byte[] written() {
        return write(element.getOwnerDocument());
    }

    /** This element as a document of its own, with every namespace that it inherits, since a signature covers those. */
    byte[] writtenAlone() {
        Document document = builder().newDocument();
        Element copy = (Element) document.appendChild(document.importNode(element, true));
        for (Node above = element.getParentNode(); above instanceof Element; above = above.getParentNode()) {
            NamedNodeMap attributes = above.getAttributes();
            for (int i = 0; i < attributes.getLength(); i++) {
                Node one = attributes.item(i);
                if (XMLConstants.XMLNS_ATTRIBUTE_NS_URI.equals(one.getNamespaceURI())
                        && !copy.hasAttribute(one.getNodeName())) {
                    copy.setAttributeNS(XMLConstants.XMLNS_ATTRIBUTE_NS_URI, one.getNodeName(), one.getNodeValue());
                }
            }
        }
        return write(document);
    }

    static byte[] decode(String base64) {
        try {
            return Base64.getMimeDecoder().decode(base64);
        } catch (IllegalArgumentException broken) {
            throw new BadMessage("it has text that is not Base64");
        }
    }

    private static byte[] write(Document document) {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            document.setXmlStandalone(true);
            TransformerFactory.newDefaultInstance()
                    .newTransformer()
                    .transform(new DOMSource(document), new StreamResult(bytes));
            return bytes.toByteArray();
        } catch (TransformerException failure) {
            throw new BadMessage("it cannot be written as XML");
        }
    }

    private static DocumentBuilder builder() {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", "32");
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder;
        } catch (ParserConfigurationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
