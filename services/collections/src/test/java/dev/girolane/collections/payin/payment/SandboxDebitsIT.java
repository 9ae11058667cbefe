package dev.girolane.collections.payin.payment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.client.SandboxOwnerClient;
import dev.girolane.collections.core.debit.DebitDays;
import dev.girolane.collections.debit.SandboxBatches;
import dev.girolane.collections.debit.sandbox.SandboxDebitClient;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.Mode;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.debit.SandboxDebits;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.feed.DebitMarksBuilder;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.DebitBatchId;
import dev.girolane.money.Money;
import dev.girolane.testkit.Tenant;
import io.quarkus.test.junit.QuarkusMock;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.core.buffer.Buffer;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class SandboxDebitsIT extends MoneyServiceTest {
    private static final Tenant SANDBOX_OPERATOR = Tenant.operator();

    @Inject
    Database database;

    @Inject
    SandboxBatches maker;

    private final Tenant club = Tenant.merchant();
    private final Bank bank = new Bank();
    private OwnAccount pooled;

    /** Keeps what it is sent, and rejects on request. */
    static final class Bank implements SandboxDebitClient {
        final List<String> files = new CopyOnWriteArrayList<>();
        final Map<String, AccountId> merchants = new ConcurrentHashMap<>();

        @Override
        public Uni<Void> noteMerchants(SandboxDebits.Merchants given) {
            merchants.putAll(given.merchants());
            return Steps.done();
        }

        @Override
        public Uni<byte[]> send(
                String iban, String owner, String booking, boolean collectNow, boolean anyDay, Multi<Buffer> file) {
            return file.map(Buffer::toString)
                    .collect()
                    .with(Collectors.joining())
                    .invoke(whole -> files.add(whole))
                    .map(whole -> report(whole.split("</?MsgId>", 3)[1], "").getBytes(UTF_8));
        }

        @Override
        public Uni<SandboxDebits.Decided> decide(String iban, String file, SandboxDebits.Decision decision) {
            String reject = """
                    <OrgnlPmtInfAndSts><TxInfAndSts><OrgnlEndToEndId>%s</OrgnlEndToEndId><TxSts>RJCT</TxSts>
                    <StsRsnInf><Rsn><Cd>%s</Cd></Rsn></StsRsnInf></TxInfAndSts></OrgnlPmtInfAndSts>""".formatted(decision.endToEndId(), decision.reasonCode());
            return Steps.just(new SandboxDebits.Decided(
                    decision.outcome() == SandboxDebits.Outcome.REJECT ? report(file, reject) : null));
        }

        private static String report(String file, String rejects) {
            return "<Document><OrgnlGrpInfAndSts><OrgnlMsgId>" + file + "</OrgnlMsgId></OrgnlGrpInfAndSts>" + rejects
                    + "</Document>";
        }
    }

    @BeforeEach
    void openAtTheBank() {
        SandboxOwnerClient owners = (iban, owner, currency, mustExist) -> Steps.done();
        QuarkusMock.installMockForType(owners, SandboxOwnerClient.class, RestClient.LITERAL);
        QuarkusMock.installMockForType(bank, SandboxDebitClient.class, RestClient.LITERAL);
        identity.put(club.id(), "manual");
        // Other tests share this account, and whichever comes first opens it.
        SANDBOX_OPERATOR
                .request()
                .body(
                        "{\"iban\":\"DE89370400440532013000\",\"currency\":\"EUR\",\"holder\":\"Operator\",\"feed\":\"files\"}")
                .post("/v1/collection-accounts");
        CollectionAccount account = accounts.requireDefault(Mode.SANDBOX, Currency.getInstance("EUR"))
                .await()
                .indefinitely();
        pooled = new OwnAccount(account, accounts, poster);
    }

    @Test
    void aMerchantTakesOneDebitOfItsOwnToTheBankAndEndsItsHold() {
        String kept = bill();
        String refused = bill();
        String waiting = bill();

        post(Tenant.merchant(), path(kept), "{'outcome':'collect'}", 404);
        post(club, path(kept), "{'outcome':'collect','charge':1}", 422);
        assertThat(post(club, path(kept), "{'outcome':'release'}", 409).getString("code"))
                .isEqualTo("not_collected");
        String endToEndId = post(club, path(kept), "{'outcome':'collect'}", 200).getString("debits[0].end_to_end_id");
        assertThat(post(club, path(refused), "{'outcome':'reject','reason_code':'AC04'}", 200)
                        .getString("reason_code"))
                .isEqualTo("AC04");

        assertThat(bank.files)
                .hasSize(2)
                .allMatch(file -> file.contains("<NbOfTxs>1<") && file.strip().endsWith("</Document>"));
        assertThat(bank.merchants).containsEntry(endToEndId, club.id());
        assertThat(get(club, "/v1/payments/" + waiting).getString("debits[0].status"))
                .isEqualTo("scheduled");
        pooled.book(new BankEntry(
                        pooled.account().openingDate(),
                        new Money(1_000, pooled.account().currency()),
                        endToEndId,
                        null,
                        "",
                        null,
                        null)
                .with(DebitMarksBuilder.debitMarks().mandateReference("M-1").build()));
        assertThat(available(club)).isZero();
        post(club, path(kept), "{'outcome':'release'}", 200);
        assertThat(available(club)).isEqualTo(1_000);
    }

    @Test
    void aDebitIsBatchedUnaskedOnItsDayAndNoSooner() {
        String bill = bill();
        String day = get(club, "/v1/payments/" + bill).getString("debits[0].collection_date");
        assertThat(batchOfToday()).isEmpty();

        clock.advance(Duration.between(
                clock.instant(), DebitDays.endOf(LocalDate.parse(day)).minus(Duration.ofHours(12))));
        String submit = "/v1/sandbox/debit-batches/" + batchOfToday().orElseThrow() + "/submit";

        post(club, submit, "{}", 404);
        JsonPath batch = post(SANDBOX_OPERATOR, submit, "{}", 200);
        assertThat(List.of(batch.getString("status"), batch.getString("last_collection_date")))
                .containsExactly("sent", day);
        assertThat(batchOfToday()).isEmpty();
    }

    private Optional<DebitBatchId> batchOfToday() {
        return database.transaction(transaction -> maker.ofToday(transaction, pooled.account(), DebitScheme.CORE))
                .await()
                .indefinitely();
    }

    private String bill() {
        String customer =
                post(club, "/v1/customers", "{'name':'A member'}", 201).getString("id");
        String mandate = post(
                        club,
                        "/v1/mandates",
                        "{'customer_id':'%s','scheme':'core','iban':'%s','signed_on':'%s','notice_days':2,'collection_account_id':'%s'}"
                                .formatted(
                                        customer,
                                        Club.iban(),
                                        LocalDate.now(clock).minusMonths(1),
                                        pooled.account().id()),
                        201)
                .getString("id");
        return post(club, "/v1/payments", "{'amount':1000,'currency':'EUR','mandate_id':'" + mandate + "'}", 201)
                .getString("id");
    }

    private static String path(String payment) {
        return "/v1/sandbox/payments/" + payment + "/debit";
    }
}
