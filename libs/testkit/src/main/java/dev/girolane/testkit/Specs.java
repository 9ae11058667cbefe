package dev.girolane.testkit;

import dev.girolane.servers.Home;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.junit.jupiter.api.Assumptions;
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

    public static Validator validator(String schema) throws SAXException {
        return SchemaFactory.newDefaultInstance()
                .newSchema(file(schema).toFile())
                .newValidator();
    }
}
