package dev.girolane.sandboxbank.ebics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.ebics.BankKeys;
import dev.girolane.ebics.BankProtocol;
import dev.girolane.ebics.CountryProfile;
import dev.girolane.ebics.CustomerData;
import dev.girolane.ebics.EbicsFailure;
import dev.girolane.ebics.Joining;
import dev.girolane.ebics.KeyUse;
import dev.girolane.ebics.OrderKind;
import dev.girolane.ebics.OrderName;
import dev.girolane.ebics.OwnKey;
import dev.girolane.ebics.ReturnCode;
import dev.girolane.ebics.Session;
import dev.girolane.ebics.Signing;
import dev.girolane.ebics.TransactionKey;
import dev.girolane.ebics.UserKeys;
import dev.girolane.ebics.Version;
import dev.girolane.ebics.Xml;
import dev.girolane.ebics.Zlib;
import dev.girolane.sandboxbank.Bank;
import dev.girolane.sandboxbank.ClientSettings;
import dev.girolane.testkit.Eventually;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.Specs;
import dev.girolane.testkit.Tenant;
import dev.girolane.testkit.TestClock;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.common.http.TestHTTPResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Validator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@QuarkusTest
@QuarkusTestResource(RealServers.class)
@QuarkusTestResource(ClientSettings.class)
class EbicsIT {
    @Inject
    TestClock clock;

    @TestHTTPResource("/sandbox/bank/ebics")
    URI url;

    @ParameterizedTest
    @EnumSource
    void aUserJoinsPaysReadsChangesItsKeysAndIsSuspended(Version version) throws IOException {
        Customer customer = wholeLife(version);

        assertRefused(() -> customer.session().customerData(), ReturnCode.AUTHENTICATION_FAILED);
        customer.keys = UserKeys.generate("U", clock.instant());
        assertThat(customer.joined().session().customerData()).isPresent();
    }

    @ParameterizedTest
    @EnumSource
    void everyMessageAndItsOrderDataFitTheOfficialSchemas(Version version) throws Exception {
        Validator official = Specs.validator("ebics/" + version + "/ebics_" + version + ".xsd");
        Validator hev = Specs.validator("ebics/" + version + "/ebics_hev.xsd");
        Customer customer = wholeLife(version);
        Set<String> seen = new TreeSet<>();

        for (byte[] message : Stream.concat(customer.messages.stream(), orderData(customer).stream())
                .toList()) {
            String root = Xml.parse(message).name();
            (root.startsWith("ebicsHEV") ? hev : official)
                    .validate(new StreamSource(new ByteArrayInputStream(message)));
            seen.add(root);
        }

        assertThat(seen)
                .containsExactlyInAnyOrder(
                        "ebicsHEVRequest",
                        "ebicsHEVResponse",
                        "ebicsUnsecuredRequest",
                        "ebicsNoPubKeyDigestsRequest",
                        "ebicsKeyManagementResponse",
                        "ebicsRequest",
                        "ebicsResponse",
                        "SignaturePubKeyOrderData",
                        "HIARequestOrderData",
                        "HPBResponseOrderData",
                        "HTDResponseOrderData",
                        "HCSRequestOrderData",
                        "UserSignatureData");
    }

    @Test
    void anotherPartysClientJoinsDownloadsAndUploads() throws IOException {
        Customer customer = new Customer(Version.H004, "{'version':'h004'}", clock);
        String iban = customer.bank.open("EUR", 5_000);
        OutsideClient client = new OutsideClient(url, customer.who, clock.instant());

        assertThat(client.run("send-keys")).isEqualTo("000000 000000");
        customer.staff("activate");
        assertThat(client.run("upload", Customer.transfer("OUTSIDE-1", iban))).startsWith("A0");
        awaitBalance(customer, iban, 4_000);
        assertThat(client.run("download")).contains("camt.053", iban, "<EndToEndId>E-1</EndToEndId>", ">40.00<");
        assertThat(client.run("download")).as("it acknowledged the first").isEqualTo("090005");
    }

    @ParameterizedTest
    @EnumSource
    void aStatementIsOfferedUntilItIsAcknowledged(Version version) throws IOException {
        Customer customer = new Customer(version, "{}", clock).joined();
        String iban = customer.bank.open("EUR", 1_234);
        OrderName statement = customer.name("DE", OrderKind.CAMT_053);

        customer.session().download(statement, null, new ByteArrayOutputStream());
        assertThat(customer.download(statement, false)).contains(iban, ">12.34<");
        assertThat(customer.download(statement, true)).contains(iban);
        assertThat(customer.download(statement, true)).isEmpty();
        assertRefused(
                () -> customer.download(customer.name("DE", OrderKind.MT940), true),
                ReturnCode.AUTHORISATION_ORDER_TYPE_FAILED);
    }

    @ParameterizedTest
    @EnumSource
    void theBankRefusesAReplayAChangedMessageAndWhatBreaksTheSchema(Version version) {
        Customer customer = new Customer(version, "{}", clock).joined();
        customer.messages.clear();
        customer.session().customerData();
        String first = new String(customer.messages.get(0), UTF_8);

        assertThat(List.of(
                        first,
                        first.replace("Girolane", "Girolame"),
                        first.replace("<SecurityMedium>0000</SecurityMedium>", ""),
                        first.replace(" authenticate=\"true\"", ""),
                        first.replace(">0000<", ">00<"),
                        first.replace("<body/>", "<body><Extra/></body>"),
                        first.replace("SANDBANK", "OTHER"),
                        "not XML"))
                .map(request -> new dev.girolane.ebics.Answer(Xml.parse(customer.post(request.getBytes(UTF_8)))).code())
                .containsExactly("091103", "061001", "091010", "091010", "091010", "091010", "091011", "091010");
        assertRefused(() -> customer.joining().sendSignatureKey(), ReturnCode.INVALID_USER_OR_USER_STATE);
        customer.bankKeys = new BankKeys(customer.bankKeys.authentication(), customer.keys.known(KeyUse.ENCRYPTION));
        assertRefused(() -> customer.session().customerData(), ReturnCode.BANK_PUBKEY_UPDATE_REQUIRED);
    }

    @Test
    void theClientUsesNoAnswerThatWasChangedOrIsOfAnotherTransaction() throws IOException {
        Customer customer = new Customer(Version.H005, "{}", clock).joined();
        String iban = customer.bank.open("EUR", 5_000);
        customer.upload("DE", Signing.GIROLANE, Customer.transfer("M-1", iban));
        String earlier = new String(customer.messages.get(customer.messages.size() - 1), UTF_8);
        List<UnaryOperator<String>> forgeries = List.of(
                answer -> answer.replace(">000000</ReturnCode></body>", ">091301</ReturnCode></body>"),
                answer -> answer.replace("<OrderID>A", "<OrderID>B"),
                answer -> answer.replaceFirst(
                        "<body>(.*)</body>", "<hidden>$1</hidden><body><ReturnCode>090004</ReturnCode></body>"),
                answer -> earlier);

        for (UnaryOperator<String> forgery : forgeries) {
            customer.onAnswer = answer -> answer.contains(">Transfer<") ? forgery.apply(answer) : answer;
            assertThatThrownBy(() -> customer.upload("DE", Signing.GIROLANE, Customer.transfer("M-1", iban)))
                    .isInstanceOfSatisfying(
                            EbicsFailure.class,
                            failure -> assertThat(failure.isSigned() || failure.refusesOrder())
                                    .isFalse());
        }
        Eventually.eventually().until(customer::orderStatuses, statuses -> !statuses.contains("authorised"));
        assertThat(customer.bank.account(iban).getLong("balance"))
                .as("a MsgId is carried out once")
                .isEqualTo(4_000);
    }

    @ParameterizedTest
    @EnumSource
    void anOrderNeedsItsOwnAccountAndItsOwnSignature(Version version) throws IOException {
        Customer customer = new Customer(version, "{}", clock).joined();
        String iban = customer.bank.open("EUR", 5_000);
        String others = new Bank(Tenant.merchant()).open("EUR", 5_000);
        Session.Payload file = Session.Payload.of(Customer.transfer("M-1", iban).getBytes(UTF_8));
        Session.Payload changed = new Session.Payload(
                file.compressed(),
                file.compressedBytes(),
                Session.Payload.of(new byte[1]).hash());

        assertRefused(
                () -> customer.upload("DE", Signing.GIROLANE, Customer.transfer("M-1", others)),
                ReturnCode.ACCOUNT_AUTHORISATION_FAILED);
        assertRefused(
                () -> customer.upload("DE", Signing.GIROLANE, "<Document/>"), ReturnCode.INVALID_ORDER_DATA_FORMAT);
        assertRefused(
                () -> customer.session()
                        .upload(
                                customer.name("DE", OrderKind.SEPA_TRANSFERS),
                                Signing.GIROLANE,
                                changed,
                                orderId -> {}),
                ReturnCode.SIGNATURE_VERIFICATION_FAILED);
        assertThat(customer.orderStatuses()).isEmpty();
    }

    @Test
    void peopleSignOrCancelWhatAUserCannotSignAlone() throws IOException {
        Customer customer = new Customer(Version.H005, "{'signs_alone':false}", clock).joined();
        String iban = customer.bank.open("EUR", 5_000);

        assertRefused(
                () -> customer.upload("DE", Signing.GIROLANE, Customer.transfer("M-1", iban)),
                ReturnCode.AUTHORISATION_ORDER_TYPE_FAILED);
        String signed = customer.upload("DE", Signing.DISTRIBUTED, Customer.transfer("M-1", iban));
        String cancelled = customer.upload("CH", Signing.ONLINE_BANKING, Customer.transfer("M-2", iban));
        assertThat(customer.fate(signed)).isEqualTo(BankProtocol.Fate.AWAITS_SIGNATURES);
        customer.staff("orders/" + signed + "/sign");
        customer.staff("orders/" + cancelled + "/cancel");

        assertThat(List.of(customer.fate(signed), customer.fate(cancelled)))
                .containsExactly(BankProtocol.Fate.ACCEPTED, BankProtocol.Fate.REFUSED);
        awaitBalance(customer, iban, 4_000);
    }

    /** Every kind of request, under each country's names. The first upload has two segments, because its comment does not compress. */
    private Customer wholeLife(Version version) throws IOException {
        Customer customer = new Customer(version, "{'statements':['camt_052','camt_053','camt_054','mt940']}", clock);
        String iban = customer.bank.open("EUR", 3_000);
        assertThat(Joining.versions(customer.line, customer.who.hostId())).containsExactly(Version.values());
        customer.joined();
        CustomerData data = customer.session().customerData().orElseThrow();
        assertThat(data.accounts()).extracting(CustomerData.Account::iban).containsExactly(iban);
        byte[] noise = new byte[800_000];
        new Random(1).nextBytes(noise);
        String large = "<!--" + Base64.getEncoder().encodeToString(noise) + "-->";
        for (String country : CountryProfile.countries()) {
            assertThat(data.permitting(customer.name(country, OrderKind.SEPA_TRANSFERS), true)
                            .orElseThrow()
                            .signatureClass())
                    .isEqualTo("E");
            String order = customer.upload(
                    country,
                    Signing.GIROLANE,
                    Customer.transfer("M-" + country, iban) + (country.equals("AT") ? large : ""));
            assertThat(customer.fate(order)).isEqualTo(BankProtocol.Fate.ACCEPTED);
            Eventually.eventually().until(customer::orderStatuses, statuses -> !statuses.contains("authorised"));
            boolean covered = !country.equals("FR");
            assertThat(customer.download(customer.name(country, OrderKind.TRANSFER_STATUS), true))
                    .contains("M-" + country, covered ? "ACCP" : "AM04");
            for (OrderKind kind :
                    List.of(OrderKind.CAMT_052, OrderKind.CAMT_053, OrderKind.CAMT_054, OrderKind.MT940)) {
                assertThat(customer.download(customer.name(country, kind), true).contains("E-1"))
                        .isEqualTo(covered);
            }
        }
        Session.Days today = new Session.Days(LocalDate.now(clock), LocalDate.now(clock));
        assertThat(customer.session()
                        .look(customer.name("FR", OrderKind.CAMT_053), today, file -> new String(file, UTF_8))
                        .orElseThrow())
                .contains(">30.00<", ">0.00<");
        UserKeys first = customer.keys;
        UserKeys next = UserKeys.generate("U", clock.instant());
        customer.session().changeKeys(next);
        assertRefused(() -> customer.session().customerData(), ReturnCode.AUTHENTICATION_FAILED);
        customer.keys = next;
        customer.session().suspend();
        customer.keys = first;
        return customer;
    }

    @Inject
    Host host;

    /** Opens what the messages carry that EBICS itself defines, with the keys of both sides. */
    private List<byte[]> orderData(Customer customer) {
        List<byte[]> found = new ArrayList<>();
        TransactionKey key = null;
        for (byte[] bytes : customer.messages) {
            Xml message = Xml.parse(bytes);
            OwnKey receiver =
                    message.name().endsWith("Request") ? host.keys().encryption() : customer.keys.encryption();
            key = message.find("body/DataTransfer/DataEncryptionInfo/TransactionKey")
                    .map(wrapped -> TransactionKey.unwrap(wrapped.bytes(), receiver))
                    .orElse(key);
            for (Xml data : message.find("body/DataTransfer").map(Xml::children).orElse(List.of())) {
                boolean whole = data.name().equals("SignatureData")
                        || (data.name().equals("OrderData")
                                && !message.find("header/mutable/SegmentNumber")
                                        .map(segment -> !segment.text().equals("1")
                                                || segment.attribute("lastSegment")
                                                        .equals("false"))
                                        .orElse(false));
                if (whole) {
                    found.add(
                            message.name().equals("ebicsUnsecuredRequest")
                                    ? Zlib.expand(data.bytes())
                                    : key.unpack(data.bytes()));
                }
            }
        }
        return found.stream()
                .filter(data -> new String(data, UTF_8).matches("(?s)<\\?xml[^>]*><\\w+(OrderData|SignatureData) .*"))
                .toList();
    }

    private static void awaitBalance(Customer customer, String iban, long balance) {
        Eventually.eventually().until(() -> customer.bank.account(iban).getLong("balance") == balance);
    }

    private static void assertRefused(org.assertj.core.api.ThrowableAssert.ThrowingCallable request, ReturnCode code) {
        assertThatThrownBy(request)
                .isInstanceOfSatisfying(
                        EbicsFailure.class,
                        failure -> assertThat(failure.code()).isEqualTo(code.digits()));
    }
}
