package dev.girolane.pis.connector.berlin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.oas.OpenApi30;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.OrderReader;
import dev.girolane.bank.berlin.OrderWriter;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.bank.berlin.ScaWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.bank.http.BankReply;
import dev.girolane.bank.http.BankTokens;
import dev.girolane.bank.order.Product;
import dev.girolane.model.Mode;
import dev.girolane.model.json.Json;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.pis.Fixtures;
import dev.girolane.pis.connector.BankStatus;
import dev.girolane.pis.payment.PaymentViews;
import io.vertx.core.buffer.Buffer;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the wire types against other people's examples and schemas. */
class BerlinExamplesTest {
    @Test
    void toleratesUnknownFieldsAndOlderForms() {
        PaymentWire.Initiated answer = BerlinJson.read(
                "{\"paymentId\":\"7\",\"novelty\":{},\"_links\":{\"scaRedirect\":\"https://bank.example/7\"}}",
                PaymentWire.Initiated.class);
        assertThat(Wire.Links.redirect(answer.links())).hasToString("https://bank.example/7");
        assertThatThrownBy(() -> new Wire.Link("javascript:alert(1)").page())
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void everyAnswerInTheOpenPaymentsGuideIsReadWithNothingLost() throws IOException {
        String guide = Fixtures.shared("reference/openpayments-pis.txt");
        List<JsonNode> answers = Fixtures.objectsIn(guide);
        assertThat(answers).hasSize(guide.split("\nResponse\n").length - 1);
        for (JsonNode answer : answers) {
            Class<? extends Record> type = answer.has("paymentId")
                    ? PaymentWire.Initiated.class
                    : answer.has("basketId")
                            ? PaymentWire.Basket.class
                            : answer.has("fxQuoteId")
                                    ? PaymentWire.Quote.class
                                    : answer.has("scaStatus") ? ScaWire.Sca.class : PaymentWire.Status.class;
            if (answer.has("access_token")) {
                assertThat(BankTokens.read(
                                        Fixtures.bank("open-payments", Mode.LIVE),
                                        new BankReply(200, Buffer.buffer(answer.toString()), Duration.ZERO))
                                .expiresIn())
                        .isEqualTo(3_600);
            } else {
                assertThat(Json.read(BerlinJson.write(BerlinJson.read(answer.toString(), type)), JsonNode.class))
                        .isEqualTo(answer);
            }
        }
    }

    @Test
    void readsNeoFinancesExampleAnswers() throws IOException {
        List<String> all =
                Fixtures.shared("reference/neofinance-psd2.txt").lines().toList();
        Examples examples = new Examples(all.subList(all.lastIndexOf("examples:"), all.size()));
        assertThat(examples.named("paymentInitiationExample_json_", PaymentWire.Initiated.class))
                .hasSize(5)
                .extracting(PaymentWire.Initiated::paymentId)
                .containsOnly("1234-wertiq-983");
        assertThat(Wire.Links.redirect(
                        examples.named("paymentInitiationExample_json_Redirect:", PaymentWire.Initiated.class)
                                .get(0)
                                .links()))
                .hasHost("www.testbank.com");
        assertThat(examples.named(
                        "paymentInitiation(StatusResponse_json_Simple|CancelResponse)", PaymentWire.Status.class))
                .extracting(status ->
                        BankStatus.read(status.transactionStatus(), null).status())
                .containsExactly(InstructionStatus.ACCEPTED, InstructionStatus.ABANDONED, InstructionStatus.ACCEPTED);
        assertThat(examples.named("consentResponseExample", AccountWire.Consent.class))
                .hasSize(5)
                .extracting(AccountWire.Consent::consentStatus)
                .containsOnly("received");
        assertThat(examples.named("consentStatusResponse", AccountWire.ConsentStatus.class))
                .containsExactly(new AccountWire.ConsentStatus("valid"));
        assertThat(examples.named(
                        "(startScaProcess|updatePsuAuthentication|selectPsuAuthenticationMethod|transactionAuthorisation)Response",
                        ScaWire.Sca.class))
                .extracting(ScaWire.Sca::scaStatus)
                .containsExactly("received", "psuAuthenticated", "scaMethodSelected", "finalised");
        assertThat(examples.named("createSigningBasketResponse", PaymentWire.Basket.class)
                        .get(0)
                        .basketId())
                .isEqualTo("1234-basket-567");
        assertThat(examples.named("accountList", AccountWire.Accounts.class))
                .flatExtracting(AccountWire.Accounts::accounts)
                .extracting(AccountWire.Account::currency)
                .containsExactly("EUR", "USD", "EUR", "EUR");
        assertThat(examples.named("accountDetailsRegular", AccountWire.OneAccount.class)
                        .get(0)
                        .account()
                        .name())
                .isEqualTo("Main Account");
        assertThat(examples.named("balancesExample", AccountWire.Balances.class)
                        .get(0)
                        .balances())
                .extracting(balance -> balance.balanceAmount().toMoney().minorUnits())
                .containsExactly(50_000L, 90_000L);
        AccountWire.Report report = examples.named("transactionsExample", AccountWire.Statement.class)
                .get(0)
                .transactions();
        assertThat(Stream.concat(report.booked().stream(), report.pending().stream()))
                .extracting(entry -> entry.transactionAmount().toMoney().minorUnits())
                .containsExactly(25_667L, 34_301L, -10_003L);
        assertThat(examples.named("transactionDetailsExample", AccountWire.OneEntry.class)
                        .get(0)
                        .transactionsDetails()
                        .creditorName())
                .isEqualTo("John Miles");
        assertThat(examples.named("paymentInitiationCancelResponse-202:", PaymentWire.Cancelling.class)
                        .get(0)
                        .links()
                        .startAuthorisation()
                        .href())
                .endsWith(ScaWire.OF_CANCELLATION);
        assertThat(examples.named("getSigningBasketResponse", PaymentViews.Basket.class))
                .containsExactly(new PaymentViews.Basket(List.of("1234pay567", "1234pay568", "1234pay888"), "ACTC"));
        assertThat(examples.named("authorisationListExample", ScaWire.Ids.class))
                .containsExactly(new ScaWire.Ids(List.of("123auth456")));
        List<String> cancellations = examples.text("cancellationListExample");
        assertThat(BerlinJson.read(
                                Json.write(Map.of(
                                        cancellations.get(0).replace(":", ""),
                                        List.of(cancellations.get(1).substring(2)))),
                                ScaWire.Ids.class)
                        .authorisationIds())
                .containsExactly("123auth456");
        AccountWire.ConsentDetails consent = examples.named(
                        "consentsInformationResponse", AccountWire.ConsentDetails.class)
                .get(0);
        assertThat(List.<Object>of(
                        consent.consentStatus(),
                        consent.recurringIndicator(),
                        consent.validUntil().toString(),
                        consent.frequencyPerDay(),
                        consent.access().balances().get(0).iban()))
                .containsExactly("valid", true, "2017-11-01", 4, "DE2310010010123456789");
        // It misspells the status's name, so the status is not known, and nothing is taken for signed.
        ScaWire.Sca identified = examples.named("updatePsuIdentificationResponse", ScaWire.Sca.class)
                .get(0);
        assertThat(identified.scaStatus()).isNull();
        assertThat(identified.psuMessage()).isNotEmpty();
        assertThat(BerlinJson.read(
                                String.join("", examples.text("paymentInitiationStatusResponse_json_Extended")),
                                PaymentWire.Status.class)
                        .transactionStatus())
                .isEqualTo("ACCP");
        Map<String, String> token = examples.text("accessTokenSuccessResponse").stream()
                .map(line -> line.split(": ", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        assertThat(BankTokens.read(
                        Fixtures.bank("neofinance", Mode.LIVE),
                        new BankReply(200, Buffer.buffer(Json.write(token)), Duration.ZERO)))
                .isEqualTo(new BankTokens.Token(
                        token.get("access_token"), "bearer", 31_556_952L, token.get("refresh_token"), "payments"));

        assertThat(examples.unread())
                .as("what is left is requests, single values, and XML for products that are not used")
                .allMatch(
                        name -> name.matches(
                                "(iban|maskedPan|uuid|signingBasket|consents|updatePsuAuthentication|selectPsuAuthenticationMethod|transactionAuthorisation)Example.*|paymentInitiationSctBody.*|pain.*"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            plain|berlin-group/psd2-api-1.3.11-2021-10-01v1.json|periodicPaymentInitiation_json|periodic-payments|SEPA|"startDate":"2027-03-31","recurrenceType":"TRI_ANNUALLY_SAME_DAY","count":4
            plain|berlin-group/psd2-api-1.3.11-2021-10-01v1.json|periodicPaymentInitiation_json|periodic-payments|SEPA|"startDate":"2027-03-31","recurrenceType":"QUARTERLY_EOM"
            plain|berlin-group/psd2-api-1.3.11-2021-10-01v1.json|bulkPaymentInitiation_json|bulk-payments|SEPA|"payments":[{"instructedAmount":{"currency":"EUR","amount":"1"},"creditorName":"Bo","creditorAccount":{"iban":"DE89370400440532013000"}}]
            open-payments|openpayments/openpayments-NextGenPSD2-1.3.3.json|paymentInitiationSwedishGiro_json|payments|SWEDISH_GIRO|"creditorGiro":{"giroNumber":"5050-1055","giroType":"BANKGIRO"},"ocrRef":"79927398713","invoiceRef":"Invoice 7"
            """)
    void whatIsSentFitsTheBanksOwnSchema(
            String profile, String file, String schema, String service, Product product, String fields)
            throws IOException {
        Map<String, String> documents = Map.of("urn:spec", Fixtures.shared("specs/" + file));
        JsonSchemaFactory factory = JsonSchemaFactory.getInstance(
                SpecVersion.VersionFlag.V4,
                builder -> builder.metaSchema(OpenApi30.getInstance())
                        .defaultMetaSchemaIri(OpenApi30.getInstance().getIri())
                        .schemaLoaders(loaders -> loaders.schemas(documents)));
        String sent = OrderWriter.body(
                OrderReader.read(service, product, Fixtures.body("EUR", "," + fields)),
                Fixtures.bank(profile, Mode.LIVE),
                Fixtures.TODAY);
        assertThat(factory.getSchema(SchemaLocation.of("urn:spec#/components/schemas/" + schema))
                        .validate(Json.read(sent, JsonNode.class)))
                .isEmpty();
    }

    /** The examples of a document that has lost its indentation, and which of them a test has asked for. */
    private record Examples(List<String> lines, Set<Integer> read) {
        private static final String NAME = "[\\w-]*(Example|Response|Regular|SctBody)[\\w-]*:|pain\\..*:";

        Examples(List<String> lines) {
            this(lines, new HashSet<>());
        }

        <T> List<T> named(String prefix, Class<T> type) {
            return values(prefix)
                    .map(value -> BerlinJson.read(FlatYaml.read(value, type).toString(), type))
                    .toList();
        }

        List<String> text(String prefix) {
            return values(prefix).findFirst().orElseThrow();
        }

        List<String> unread() {
            return IntStream.range(0, lines.size())
                    .filter(i -> lines.get(i).matches(NAME) && !read.contains(i))
                    .mapToObj(lines::get)
                    .toList();
        }

        private Stream<List<String>> values(String prefix) {
            List<Integer> starts = IntStream.range(0, lines.size())
                    .filter(i -> lines.get(i).matches(prefix + ".*"))
                    .boxed()
                    .toList();
            read.addAll(starts);
            return starts.stream()
                    .map(i -> lines.stream()
                            .skip(i)
                            .dropWhile(line -> !line.startsWith("value:"))
                            .skip(1)
                            .takeWhile(line -> !line.matches(NAME))
                            .toList());
        }
    }
}
