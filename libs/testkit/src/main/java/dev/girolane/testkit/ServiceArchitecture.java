package dev.girolane.testkit;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMethods;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.lang.conditions.ArchConditions;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.ws.rs.HttpMethod;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** The rules that every service keeps. Each has an {@code ArchitectureTest} that extends this, in its root package. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class ServiceArchitecture {
    private static final String CALLER = "dev.girolane.web.caller.";

    private final JavaClasses source = new ClassFileImporter().importPath("target/classes");
    private final JavaClasses withLibraries = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.girolane");

    /** At every depth, and in the libraries that the service uses too. */
    @Test
    void packagesFormNoCycle() {
        for (String depth : List.of("(*)..", "(*).(*)..", "(*).(*).(*)..", "(**)")) {
            slices().matching("dev.girolane." + depth)
                    .should()
                    .beFreeOfCycles()
                    .allowEmptyShould(!depth.equals("(**)"))
                    .check(withLibraries);
        }
    }

    /** A use case takes a command and returns a value. */
    @Test
    void onlyTheEdgeKnowsHttp() {
        check(noClasses()
                .that(DescribedPredicate.describe("are not at the edge", (JavaClass type) -> !isAtTheEdge(type)))
                .should()
                .dependOnClassesThat()
                .haveNameMatching("io.vertx.ext.web.RoutingContext|jakarta.ws.rs.core.Response|.*\\.Http(Call|Tpp)"));
    }

    /** The classes besides resources and filters that read requests or write responses, such as those that render pages. */
    protected Set<String> otherEdgeClasses() {
        return Set.of();
    }

    @Test
    void nothingKnowsACompatibleApi() {
        check(noClasses()
                .that()
                .resideOutsideOfPackage("..compat..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.girolane..compat.."));
    }

    /** Everything else reaches a bank through a port, so a new protocol needs no change there. */
    @Test
    void onlyConnectorsKnowAProtocolsClient() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.girolane..connector.*..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.girolane..connector.*..")
                .check(withLibraries);
    }

    /** Protocols that exchange files must fit behind these two. */
    @Test
    void thePortsForSendingAndStatementsHaveNoBerlinGroupType() {
        check(noClasses()
                .that()
                .haveNameMatching(".*\\.(Transfer|Statement)Connector(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..berlin.."));
    }

    @Test
    void rulesKnowNoDatabaseAndNoNetwork() {
        check(noClasses()
                .that()
                .resideInAnyPackage("..rules..", "dev.girolane.collections.core..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.girolane.database..", "io.smallrye.mutiny..", "io.vertx..", "jakarta.ws.."));
    }

    @Test
    void timeIsInjected() {
        check(noClasses()
                .should()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(LocalDate.class, "now")
                .orShould()
                .callMethod(Clock.class, "systemUTC"));
    }

    @Test
    void everyRouteSaysWhoMayCallIt() {
        check(methods()
                .that()
                .areMetaAnnotatedWith(HttpMethod.class)
                .and()
                .areDeclaredInClassesThat()
                .areNotInterfaces()
                .should(ArchConditions.be(DescribedPredicate.describe(
                        "marked @RequiresScope, @Internal or @Open", ServiceArchitecture::isMarked))));
    }

    @Test
    void aClientThatHangsUpCannotCancelAWrite() {
        check(classes()
                .that(DescribedPredicate.describe("have a route that writes", ServiceArchitecture::writes))
                .should()
                .beAnnotatedWith("org.jboss.resteasy.reactive.server.Cancellable"));
    }

    @Test
    void noPropertyIsHiddenInAQuarkusTest() {
        noMethods()
                .that()
                .areAnnotatedWith("net.jqwik.api.Property")
                .should()
                .beDeclaredInClassesThat()
                .areAnnotatedWith(QuarkusTest.class)
                .because("jqwik would skip it without a word")
                .allowEmptyShould(true)
                .check(new ClassFileImporter().importPath("target/test-classes"));
    }

    private void check(ArchRule rule) {
        rule.allowEmptyShould(true).check(source);
    }

    private boolean isAtTheEdge(JavaClass type) {
        return type.getEnclosingClass()
                .map(this::isAtTheEdge)
                .orElseGet(() -> type.isAnnotatedWith("jakarta.ws.rs.Path")
                        || type.getSimpleName().endsWith("Filter")
                        || otherEdgeClasses().contains(type.getSimpleName()));
    }

    private static boolean isMarked(JavaMethod route) {
        return Stream.of("RequiresScope", "Internal", "Open")
                .anyMatch(name ->
                        route.isAnnotatedWith(CALLER + name) || route.getOwner().isAnnotatedWith(CALLER + name));
    }

    private static boolean writes(JavaClass resource) {
        return !resource.isInterface()
                && resource.getMethods().stream()
                        .anyMatch(route -> Stream.of("POST", "PUT", "PATCH", "DELETE")
                                .anyMatch(verb -> route.isAnnotatedWith("jakarta.ws.rs." + verb)));
    }
}
