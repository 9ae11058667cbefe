package dev.girolane.testkit;

import dev.girolane.servers.Home;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.junit.jupiter.api.Assumptions;
import org.w3c.dom.ls.DOMImplementationLS;
import org.w3c.dom.ls.LSInput;
import org.xml.sax.SAXException;

/** Third parties' specifications, which lie beside the checkout. A test that needs one is skipped without it. */
public final class Specs {
    private Specs() {}

    public static Path file(String name) {
        Path path = Home.FOLDER.resolveSibling("shared").resolve("specs").resolve(name);
        if (!Files.exists(path)) {
            System.out.println("Skipped: this test needs " + path);
            Assumptions.abort("This test needs " + path);
        }
        return path;
    }

    /** W3C's schema for signatures names a DTD that it does not need. */
    public static Validator validator(String schema) throws SAXException {
        SchemaFactory factory = SchemaFactory.newDefaultInstance();
        factory.setResourceResolver((type, namespace, publicId, systemId, base) ->
                XMLConstants.XML_DTD_NS_URI.equals(type) ? nothing() : null);
        return factory.newSchema(file(schema).toFile()).newValidator();
    }

    private static LSInput nothing() {
        try {
            LSInput input = ((DOMImplementationLS) DocumentBuilderFactory.newDefaultInstance()
                            .newDocumentBuilder()
                            .getDOMImplementation())
                    .createLSInput();
            input.setStringData(" ");
            return input;
        } catch (ParserConfigurationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
