package dev.girolane.portal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The portal has no API of its own, so most of the other services' rules do not fit it. */
class ArchitectureTest {
    private final JavaClasses source = new ClassFileImporter().importPath("target/classes");

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.girolane.portal.(*)..").should().beFreeOfCycles().check(source);
    }

    @Test
    void pagesReachOtherServicesOnlyThroughThePublicApi() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..portal.api..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.net.http..", "java.sql..", "org.apache.kafka..")
                .check(source);
    }

    @Test
    void noTemplateWritesUnescapedText() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/main/resources/templates"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                assertThat(Files.readString(file)).as(file.toString()).doesNotContainPattern("\\.(raw|safe)\\b");
            }
        }
    }
}
