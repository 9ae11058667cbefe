package dev.girolane.ais.statement;

import static dev.girolane.testkit.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.Mode;
import dev.girolane.model.feed.EntryPage;
import dev.girolane.model.feed.NewFeed;
import dev.girolane.model.feed.NumberedEntry;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.json.Json;
import dev.girolane.money.Country;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.Tenant;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import io.restassured.response.ValidatableResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
@QuarkusTestResource(RealServers.class)
class ImportIT {
    private static final LocalDate DAY = LocalDate.of(2026, 1, 4);
    private static final String FIRST = CreditorReference.random(new Random(1)).value();
    private static final String SECOND = CreditorReference.random(new Random(2)).value();

    private final Tenant operator = Tenant.operator();
    private final CollectionAccountId feed = CollectionAccountId.next(Instant.now());
    private final Iban iban = Iban.of(
            new Country("DE"), "%018d".formatted(ThreadLocalRandom.current().nextLong(1_000_000_000_000_000L)));

    @BeforeEach
    void openAccount() {
        Tenant.service("feeds")
                .body(Json.write(new NewFeed(Mode.SANDBOX, null, iban, Currency.getInstance("EUR"), DAY, 0, 1)))
                .put("/internal/feeds/" + feed)
                .then()
                .statusCode(200);
    }

    @Test
    void theSameDayInAnyFormatIsBookedOnceAndTwinsTwice() {
        assertThat(newEntries(mt940(100, 10, FIRST, 10, FIRST))).isEqualTo(2);
        assertThat(newEntries(mt940(100, 10, FIRST, 10, FIRST))).isZero();
        assertThat(newEntries(csv("10;" + SECOND, "10;" + FIRST, "10;" + FIRST)))
                .isEqualTo(1);

        assertThat(entries()).extracting(entry -> entry.entry().text()).containsExactly(FIRST, FIRST, SECOND);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aMorningAndAnAfternoonAreOneViewInEitherOrder(boolean morningFirst) {
        String morning = mt940(100, 10, FIRST);
        String afternoon = mt940(110, 10, FIRST);

        assertThat(Stream.of(
                                morningFirst ? morning : afternoon,
                                morningFirst ? afternoon : morning,
                                morning,
                                afternoon,
                                mt940(100, 10, FIRST, 10, FIRST))
                        .map(this::newEntries))
                .containsExactly(1, 1, 0, 0, 0);
        assertThat(page().feed().balance().amount()).isEqualTo(12_000);
        assertThat(page().feed().balance().sequence()).isEqualTo(2);
    }

    @Test
    void aStatementThatEndsWhereItBeganChainsWithNothing() {
        String swept = mt940(0, 10, FIRST, -10, "sweep");

        assertThat(Stream.of(mt940(0, 10, FIRST), swept, swept, mt940(10, -10, "sweep"))
                        .map(this::newEntries))
                .containsExactly(1, 1, 0, 0);
    }

    @Test
    void aNotificationIsTrustedByItsIdAndWithoutOneOnlyAddsDetail() {
        assertThat(Stream.of(
                                notification("N1", FIRST),
                                notification("N1", FIRST),
                                notification("", SECOND),
                                csv("10;" + FIRST, "10;collective credit"),
                                notification("N2", SECOND))
                        .map(this::newEntries))
                .containsExactly(1, 0, 0, 1, 0);

        assertThat(entries())
                .extracting(entry -> entry.entry().text() + " " + entry.refines())
                .containsExactly(FIRST + " null", "collective credit null", SECOND + " 2");
    }

    @Test
    void aGapAndBalancesThatDoNotAddUpAreWarnings() {
        newEntries(mt940(100, 10, FIRST));

        assertThat(upload(mt940(500, 7, "x").replace("260104", "260108"), "")
                        .statusCode(201)
                        .extract()
                        .<List<String>>path("warnings"))
                .singleElement()
                .asString()
                .contains("gap");
        assertThat(upload(mt940(507, 8, "y").replace("EUR515", "EUR516"), "")
                        .statusCode(201)
                        .extract()
                        .<List<String>>path("warnings"))
                .singleElement()
                .asString()
                .contains("do not add up");
    }

    @Test
    void aColumnCalledIbanIsThePayersUnlessItIsTheAccountsOwn() {
        newEntries("Date;Amount;IBAN\n" + DAY + ";1;NL91ABNA0417164300\n" + DAY + ";2;" + iban);

        assertThat(entries())
                .extracting(entry -> entry.entry().counterpartyIban())
                .containsExactly("NL91ABNA0417164300", null);
    }

    @ParameterizedTest
    @ValueSource(strings = {"NL91ABNA0417164300", "10020030/7654321"})
    void ofSeveralAccountsOnlyTheCollectionAccountIsBooked(String other) {
        String foreign = mt940(0, 99, "theirs").replace(iban.value(), other);
        String own = mt940(100, 10, "ours").replace(iban.value(), iban.value().substring(12));

        JsonPath result = upload(foreign + own, "").statusCode(201).extract().jsonPath();

        assertThat(result.getInt("new_entries")).isEqualTo(1);
        assertThat(result.getList("warnings", String.class))
                .singleElement()
                .asString()
                .contains(other, "left out");
        assertThat(entries()).extracting(entry -> entry.entry().text()).containsExactly("ours");
        assertThat(page().feed().balance().amount()).isEqualTo(11_000);
    }

    @Test
    void theGivenIbanStandsForOneUnknownNumberButNotForTwo() {
        String one = mt940(0, 10, "one").replace(iban.value(), "7654321");
        String two = mt940(0, 20, "two").replace(iban.value(), "7654322");

        assertThat(upload(one + two, "").statusCode(422).extract().<String>path("detail"))
                .contains("several accounts");
        assertThat(newEntries(one)).isEqualTo(1);
    }

    @Test
    void aStatementFromTheFutureIsRefused() {
        String file = mt940(100, 10, FIRST);

        assertThat(List.of(file.replace(":61:26", ":61:76"), file.replace(":62F:C26", ":62F:C76")))
                .allSatisfy(ahead -> assertThat(
                                upload(ahead, "").statusCode(422).extract().<String>path("detail"))
                        .contains("2076-01-04", "future"));
        assertThat(entries()).isEmpty();
    }

    @Test
    void aRunningBalanceBecomesTheAccountsBalance() {
        newEntries("Date;Amount;Balance\n" + DAY + ";10;110\n" + DAY + ";-3;107");

        assertThat(page().feed().balance().amount()).isEqualTo(10_700);
        assertThat(page().feed().balance().sequence()).isEqualTo(2);
    }

    @Test
    void anEntryIsRecognisedByItsKnownTextWhateverOtherColumnsAdd() {
        newEntries(csv("10;tea"));

        assertThat(newEntries("Date;Amount;Text;Remark\n" + DAY + ";+10;milk;one\n" + DAY + ";+10;tea;two"))
                .isEqualTo(1);
        assertThat(entries()).extracting(entry -> entry.entry().text()).containsExactly("tea", "milk one");
    }

    @Test
    void aDryRunCountsAndStoresNothing() {
        JsonPath result = upload(csv("10;a", "-2,5;b"), "&dry_run=true")
                .statusCode(200)
                .extract()
                .jsonPath();

        assertThat(result.getInt("new_entries")).isEqualTo(2);
        assertThat(result.getMap("totals[0]"))
                .isEqualTo(Map.of("currency", "EUR", "entries", 2, "credits", 1000, "debits", 250));
        assertThat(entries()).isEmpty();
    }

    @Test
    void oneBadFileInAZipStoresNothing() throws IOException {
        String detail = operator.request()
                .contentType("application/zip")
                .body(zip(mt940(100, 10, FIRST), csv("ten;x")))
                .post("/v1/statements?iban=" + iban)
                .then()
                .statusCode(422)
                .extract()
                .path("detail");

        assertThat(detail).startsWith("In \"file1\": Line 2: the amount \"ten\"");
        assertThat(entries()).isEmpty();
    }

    @Test
    void overlappingFilesInAZipAreBookedOnce() throws IOException {
        operator.request()
                .contentType("application/zip")
                .body(zip(csv("10;a"), csv("10;a", "20;b")))
                .post("/v1/statements?iban=" + iban)
                .then()
                .statusCode(201);

        assertThat(entries()).hasSize(2);
        assertThat(operator.request()
                        .get("/v1/bank-entries?collection_account_id=" + feed)
                        .then()
                        .statusCode(200)
                        .extract()
                        .<List<Integer>>path("data.amount"))
                .containsExactlyInAnyOrder(1000, 2000);
    }

    @Test
    void anotherModesOperatorAndAMerchantCannotImport() {
        operator.live()
                .request()
                .body(mt940(100, 10, FIRST))
                .post("/v1/statements")
                .then()
                .statusCode(422);
        Tenant.merchant()
                .request()
                .body(mt940(100, 10, FIRST))
                .post("/v1/statements")
                .then()
                .statusCode(422);

        assertThat(entries()).isEmpty();
    }

    @Test
    void aFileInTheWatchedFolderIsImportedAndPutAway() throws IOException {
        Path folder = Files.createDirectories(Path.of("target/statements/sandbox"));
        Path aside = Files.setLastModifiedTime(
                Files.writeString(folder.resolve(".writing"), csv("10;a")), FileTime.from(Instant.EPOCH));
        Path file = Files.move(aside, folder.resolve(iban + "_january.csv"));

        eventually().until(() -> !Files.exists(file));

        assertThat(entries()).hasSize(1);
    }

    private int newEntries(String file) {
        return upload(file, "").statusCode(201).extract().path("new_entries");
    }

    private ValidatableResponse upload(String file, String query) {
        return operator.request()
                .contentType("application/octet-stream")
                .body(file.getBytes(UTF_8))
                .post("/v1/statements?iban=" + iban + query)
                .then();
    }

    private List<NumberedEntry> entries() {
        return page().entries();
    }

    private EntryPage page() {
        return Json.read(
                Tenant.service("feeds")
                        .get("/internal/feeds/" + feed + "/entries?after=0")
                        .asString(),
                EntryPage.class);
    }

    private static String csv(String... rows) {
        return "Date;Amount;Text\n"
                + Stream.of(rows).map(row -> DAY + ";" + row).collect(Collectors.joining("\n"));
    }

    /** @param entries a whole amount and a text for each */
    private String mt940(int opening, Object... entries) {
        StringBuilder file = new StringBuilder(":20:S\n:25:" + iban + "\n:60F:C260104EUR" + opening + ",\n");
        int closing = opening;
        for (int i = 0; i < entries.length; i += 2) {
            int amount = (Integer) entries[i];
            closing += amount;
            file.append(":61:260104%s%d,NTRFNONREF//1\n:86:%s\n"
                    .formatted(amount < 0 ? "D" : "C", Math.abs(amount), entries[i + 1]));
        }
        return file + ":62F:C260104EUR" + closing + ",\n";
    }

    private static String notification(String id, String text) {
        return """
                <Document><Ntfctn><Ntry><Amt Ccy="EUR">10</Amt><CdtDbtInd>CRDT</CdtDbtInd><BookgDt><Dt>%s</Dt></BookgDt><AcctSvcrRef>%s</AcctSvcrRef>
                <NtryDtls><TxDtls><RmtInf><Ustrd>%s</Ustrd></RmtInf></TxDtls></NtryDtls></Ntry></Ntfctn></Document>""".formatted(DAY, id, text);
    }

    private static byte[] zip(String... files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i < files.length; i++) {
                zip.putNextEntry(new ZipEntry("file" + i));
                zip.write(files[i].getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
