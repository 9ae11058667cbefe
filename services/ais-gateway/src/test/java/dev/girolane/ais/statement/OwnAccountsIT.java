package dev.girolane.ais.statement;

import static dev.girolane.ais.statement.FileFedAccount.newIban;
import static dev.girolane.testkit.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.erasure.Erasure;
import dev.girolane.model.json.Json;
import dev.girolane.model.statement.Author;
import dev.girolane.model.statement.Withdrawal;
import dev.girolane.money.Iban;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.Tenant;
import dev.girolane.testkit.TestKafka;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(RealServers.class)
class OwnAccountsIT {
    private static final String FILE = "Date;Amount;Text\n2026-01-05;+12.50;Invoice 7";

    private final Tenant operator = Tenant.operator();
    private final Tenant club = Tenant.merchant();
    private final Tenant stranger = Tenant.merchant();
    private FileFedAccount own;

    @BeforeEach
    void openAccount() {
        own = new FileFedAccount(club, newIban(), 0);
    }

    @Test
    void eachListHasOnlyWhatIsOnTheCallersAccounts() {
        FileFedAccount operators = new FileFedAccount(0);
        String ofOperator = operators.upload(FILE);
        String ofClub = own.upload(FILE);

        assertThat(listed(club.request(), "statements", "id")).containsExactly(ofClub);
        assertThat(listed(stranger.request(), "statements", "id")).isEmpty();
        assertThat(listed(operator.request(), "statements", "id"))
                .contains(ofOperator)
                .doesNotContain(ofClub);
        assertThat(listed(actingForClub(), "statements", "id")).contains(ofOperator, ofClub);

        String account = "collection_account_id";
        String ofOwn = "bank-entries?collection_account_id=" + own.id;
        assertThat(listed(club.request(), "bank-entries", account)).containsExactly(own.id.value());
        assertThat(listed(club.live().request(), "bank-entries", account)).isEmpty();
        assertThat(listed(stranger.request(), ofOwn, account)).isEmpty();
        assertThat(listed(operator.request(), "bank-entries", account)).doesNotContain(own.id.value());
        assertThat(listed(operator.request(), ofOwn, account)).containsExactly(own.id.value());
    }

    @Test
    void someoneElsesIbanIsAsUnknownAsNobodys() {
        Iban nobodys = newIban();
        String unknown = send(stranger.request(), "iban=" + nobodys, FILE).path("detail");

        for (Tenant other : List.of(stranger, operator)) {
            Response refused = send(other.request(), "iban=" + own.iban, FILE);
            assertThat(refused.statusCode()).isEqualTo(422);
            assertThat(refused.<String>path("detail"))
                    .isEqualTo(unknown.replace(nobodys.value(), own.iban.value()))
                    .contains("Add it", "verified");
        }
        assertThat(own.booked()).isEmpty();
    }

    @Test
    void ofFeedsWithOneIbanEachOwnerReachesItsLatest() {
        FileFedAccount strangers = new FileFedAccount(stranger, own.iban, 0);
        FileFedAccount addedAgain = new FileFedAccount(club, own.iban, 0);

        addedAgain.upload(FILE);

        assertThat(addedAgain.booked()).hasSize(1);
        assertThat(own.booked()).isEmpty();
        assertThat(strangers.imported(FILE, "").newEntries()).isEqualTo(1);
    }

    @Test
    void theOperatorImportsForAMerchantButNeverInOneFileWithItsOwn() {
        FileFedAccount operators = new FileFedAccount(0);
        String both = mt940(own.iban) + mt940(operators.iban);

        assertThat(send(actingForClub(), "mapping=none", both).<String>path("detail"))
                .contains("Export them apart");
        String id = send(actingForClub(), "mapping=none", mt940(own.iban)).path("id");

        assertThat(listed(club.request(), "statements", "id")).containsExactly(id);
        assertThat(operators.booked()).isEmpty();
    }

    @Test
    void aResellerReadsAnApprovedMerchantsStatementsButImportsNone() {
        Tenant reseller = Tenant.of(AccountType.RESELLER);
        Tenant resold = club.under(reseller);
        String id = own.upload(FILE);

        assertThat(listed(resold.request(AccountStatus.ACTIVE, reseller), "statements", "id"))
                .containsExactly(id);
        assertThat(send(resold.request(AccountStatus.ACTIVE, reseller), "iban=" + own.iban, FILE)
                        .<String>path("code"))
                .isEqualTo("merchant_approved");
    }

    @Test
    void anImportAndAPreviewAreFoundByIdOnlyForTheirOwnerAndTheOperator() {
        String preview =
                "previews/" + own.imported(FILE, "&dry_run=true").preview().id();
        String id = own.upload(FILE);

        for (String path : List.of(preview, id)) {
            assertThat(asCollections(path, "&owner=" + club.id())).isEqualTo(200);
            assertThat(asCollections(path, "")).isEqualTo(200);
            assertThat(asCollections(path, "&owner=" + stranger.id())).isEqualTo(404);
        }
        assertThat(asCollections(new FileFedAccount(0).upload(FILE), "&owner=" + club.id()))
                .isEqualTo(404);
        Tenant.service("feeds")
                .body(Json.write(
                        new Withdrawal.Request(Mode.SANDBOX, stranger.id(), new Author("key_1", null, null), false)))
                .post("/internal/statements/" + id + "/withdrawal")
                .then()
                .statusCode(404);
        assertThat(own.booked()).hasSize(1);
    }

    @Test
    void aMerchantKeepsOnlyItsLatestPreviews() {
        List<Integer> found = IntStream.rangeClosed(0, Imports.MOST_PREVIEWS_AN_OWNER)
                .mapToObj(count -> own.imported(FILE, "&dry_run=true").preview().id())
                .toList()
                .stream()
                .map(id -> asCollections("previews/" + id, ""))
                .toList();

        assertThat(found.get(0)).isEqualTo(404);
        assertThat(found.subList(1, found.size())).containsOnly(200);
    }

    @Test
    void aMerchantsErasureReachesItsOwnEntriesAndPreviewsButNoOtherMerchants() {
        String reference = "RF18539007547034";
        String refund = "Date;Amount;Name;Text\n2026-01-05;-12.50;Ada;" + reference;
        FileFedAccount strangers = new FileFedAccount(stranger, newIban(), 0);
        own.upload(refund);
        strangers.upload(refund);
        String ownPreview =
                "previews/" + own.imported(FILE, "&dry_run=true").preview().id();
        String strangersPreview = "previews/"
                + strangers.imported(FILE, "&dry_run=true").preview().id();
        Erasure erasure = new Erasure(
                "era_" + own.id, Mode.SANDBOX, club.id(), null, List.of(), List.of(), List.of(reference), List.of());

        TestKafka.send(Topic.ERASURES, TestKafka.event("erasure.requested", club.id(), erasure.id(), erasure));

        eventually().until(() -> own.booked().get(0).counterpartyName() == null);
        assertThat(strangers.booked().get(0).counterpartyName()).isEqualTo("Ada");
        assertThat(List.of(asCollections(ownPreview, ""), asCollections(strangersPreview, "")))
                .containsExactly(404, 200);
    }

    private RequestSpecification actingForClub() {
        return club.request(AccountStatus.ACTIVE, operator);
    }

    private static String mt940(Iban iban) {
        return ":20:1\n:25:" + iban
                + "\n:28C:1\n:60F:C260104EUR0,00\n:61:260105C12,50NTRFNONREF\n:86:Invoice 7\n:62F:C260105EUR12,50\n-\n";
    }

    private static int asCollections(String path, String query) {
        return Tenant.service("feeds")
                .get("/internal/statements/" + path + "?mode=sandbox" + query)
                .statusCode();
    }

    private static Response send(RequestSpecification as, String query, String file) {
        return as.contentType("application/octet-stream")
                .body(file.getBytes(UTF_8))
                .post("/v1/statements?" + query);
    }

    private static List<String> listed(RequestSpecification as, String path, String field) {
        return as.get("/v1/" + path).then().statusCode(200).extract().jsonPath().getList("data." + field);
    }
}
