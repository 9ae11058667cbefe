package dev.girolane.sandboxbank.ebics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.ebics.AuthSignature;
import dev.girolane.ebics.BankKeys;
import dev.girolane.ebics.CustomerData;
import dev.girolane.ebics.KnownKey;
import dev.girolane.ebics.OrderName;
import dev.girolane.ebics.Version;
import dev.girolane.ebics.Xml;
import dev.girolane.ebics.Zlib;
import dev.girolane.testkit.Specs;
import java.io.IOException;
import java.nio.file.Files;
import java.security.KeyFactory;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Messages that other people's programs wrote. */
class SamplesTest {
    @ParameterizedTest
    @ValueSource(strings = {"hpb", "btd-initialisation", "btd-receipt", "btu-initialisation", "btu-transfer"})
    void anotherClientsRequestVerifiesAndFitsTheBanksGrammar(String name) throws Exception {
        byte[] der = Base64.getMimeDecoder()
                .decode(sample("h005-client/x002-public-key.pem").replaceAll("-----.*-----", ""));
        KnownKey key = KnownKey.of(
                (RSAPublicKey) KeyFactory.getInstance("RSA").generatePublic(new X509EncodedKeySpec(der)), null);
        String request = sample("h005-client/" + name + ".xml");

        assertVerifiesOnlyUnchanged(request, key);
        Grammar.check(parse(request), Version.H005);
    }

    @Test
    void aBanksAnswerVerifies() throws IOException {
        KnownKey key =
                BankKeys.read(parse(sample("h004-siz/hpb_response_order.xml"))).authentication();
        String answer = sample("h004-siz/upload_init_response.xml");

        assertVerifiesOnlyUnchanged(answer, key);
        assertThat(new dev.girolane.ebics.Answer(parse(answer)).isSignedBy(key)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "h004-siz/ebics_technical_nok.xml, 061001",
        "h004-siz/ebics_business_nok.xml, 091116",
        "h004-node/INI_reposne.xml, 000000",
        "h004-node/STA_response_part1.xml, 000000"
    })
    void bothReturnCodesAreRead(String file, String code) throws IOException {
        assertThat(new dev.girolane.ebics.Answer(parse(sample(file))).code()).isEqualTo(code);
    }

    @Test
    void aBanksPermissionsAreRead() throws IOException {
        CustomerData data = CustomerData.read(parse(sample("h004-siz/htd_order_data.xml")));

        assertThat(data.accounts()).containsExactly(new CustomerData.Account("DE51370501981929807319", "EUR", null));
        assertThat(data.permitting(OrderName.of("STA"), false)).isPresent();
        assertThat(data.permitting(OrderName.of("Z53"), false)).isEmpty();
    }

    @Test
    void anotherClientsCertificatesAreRead() throws IOException {
        Xml data = Xml.parse(Zlib.expand(parse(sample("h005-client/hia.xml"))
                .get("body/DataTransfer/OrderData")
                .bytes()));

        assertThat(AuthSignature.verifies(
                        parse(sample("h005-client/hpb.xml")),
                        BankKeys.read(data).authentication()))
                .isTrue();
    }

    /** Changes the first character of each text in the header and in the signature, one at a time. */
    private static void assertVerifiesOnlyUnchanged(String message, KnownKey key) {
        assertThat(AuthSignature.verifies(parse(message), key)).isTrue();
        List<Integer> places = Pattern.compile(">[\\w+/\\[]")
                .matcher(message.substring(0, message.indexOf("</AuthSignature>")))
                .results()
                .map(found -> found.start() + 1)
                .toList();
        assertThat(places)
                .hasSizeGreaterThan(4)
                .noneMatch(place -> AuthSignature.verifies(
                        parse(message.substring(0, place)
                                + (message.charAt(place) == 'A' ? 'B' : 'A')
                                + message.substring(place + 1)),
                        key));
    }

    private static String sample(String name) throws IOException {
        return Files.readString(Specs.file("ebics/samples/" + name));
    }

    private static Xml parse(String xml) {
        return Xml.parse(xml.getBytes(UTF_8));
    }
}
