package dev.girolane.pis.connector.berlin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.oas.OpenApi30;
import dev.girolane.bank.Dialects;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.OrderReader;
import dev.girolane.bank.berlin.OrderWriter;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.bank.berlin.ScaWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.bank.http.BankHttp;
import dev.girolane.bank.http.BankTokens;
import dev.girolane.bank.order.Product;
import dev.girolane.events.Mode;
import dev.girolane.events.instruction.InstructionStatus;
import dev.girolane.events.json.Json;
import dev.girolane.pis.Fixtures;
import dev.girolane.pis.connector.BankWord;
import java.io.IOException;
import java.util.List;
import java.util.Map;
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
        assertThat(BerlinConnector.pageOf(answer)).hasToString("https://bank.example/7");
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
                                        new BankHttp.Reply(200, answer.toString()))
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
        assertThat(BerlinConnector.pageOf(
                        examples.named("paymentInitiationExample_json_Redirect:", PaymentWire.Initiated.class)
                                .get(0)))
                .hasHost("www.testbank.com");
        assertThat(examples.named(
                        "paymentInitiation(StatusResponse_json_Simple|CancelResponse)", PaymentWire.Status.class))
                .extracting(status ->
                        BankWord.read(status.transactionStatus(), null).status())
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
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            swiss|swiss-nextgen/swiss-ng-api.json|paymentInitiation_json|payments|DOMESTIC|"creditorAccount":{"iban":"CH4431999123000889012"},"creditorAgent":"UBSWCHZH","creditorAddress":{"country":"CH"},"remittanceInformationStructured":{"reference":"210000000003139471430009017"}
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
        String sent = BerlinJson.write(OrderWriter.write(
                OrderReader.read(service, product, Fixtures.body("EUR", "," + fields)),
                Dialects.named(profile),
                Fixtures.TODAY));
        assertThat(factory.getSchema(SchemaLocation.of("urn:spec#/components/schemas/" + schema))
                        .validate(Json.read(sent, JsonNode.class)))
                .isEmpty();
    }

    private record Examples(List<String> lines) {
        <T> List<T> named(String prefix, Class<T> type) {
            return IntStream.range(0, lines.size())
                    .filter(i -> lines.get(i).matches(prefix + ".*"))
                    .mapToObj(i -> lines.stream()
                            .skip(i)
                            .dropWhile(line -> !line.equals("value:"))
                            .skip(1)
                            .takeWhile(line -> !line.matches("[\\w-]*(Example|Response|Regular)[\\w-]*:"))
                            .toList())
                    .map(value -> BerlinJson.read(FlatYaml.read(value, type).toString(), type))
                    .toList();
        }
    }
}
