package dev.girolane.pis.directory;

import static io.restassured.RestAssured.given;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.money.Bic;
import dev.girolane.pis.Fixtures;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.Tenant;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
@QuarkusTestResource(RealServers.class)
class DirectoryIT {
    private static final String LIST =
            "BIC;Name;Country;Bank_Codes\r\nAAAAISR1XXX;\"Ås; Sparbank\";IS;101 102\r\nBBBBISR1;Björk Bank;IS;\r\nnot a bic;Nobody;IS;\r\nCCCCISR1;Alda Bank\r\n";
    private final Tenant operator = Tenant.operator().live();

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "windows-1252", "UTF-16"})
    void importsAListAsASpreadsheetSavesIt(String charset) {
        JsonPath answer = upload(LIST.getBytes(Charset.forName(charset)));
        assertThat(answer.getInt("banks")).isEqualTo(3);
        assertThat(answer.getList("warnings", String.class))
                .singleElement()
                .asString()
                .startsWith("Line 4: bic");
        assertThat(get("/v1/banks/aaaaisr1xxx").getString("data.attributes.name"))
                .isEqualTo("Ås; Sparbank");
    }

    @Test
    void pagesSortsAndFilters() {
        upload(LIST.getBytes(UTF_8));
        JsonPath first = get("/v1/banks?filter[search]=isr1 bank&sort=-name&page[size]=2");
        assertThat(first.getMap("meta")).isEqualTo(Map.of("total", 3, "pages", 2));
        assertThat(first.getList("data.id")).containsExactly("BBBBISR1", "AAAAISR1");
        assertThat(first.getString("links.prev")).isNull();
        assertThat(get(URLDecoder.decode(first.getString("links.next"), UTF_8)).getList("data.id"))
                .containsExactly("CCCCISR1");
        assertThat(get("/v1/banks?filter[search]=bjork&filter[country]=is").getList("data.id"))
                .containsExactly("BBBBISR1");
        assertThat(get("/v1/banks?filter[bank_code]=102&filter[country]=IS").getList("data.id"))
                .containsExactly("AAAAISR1");
    }

    @Test
    void knowsCountriesAndCurrencies() {
        assertThat(get("/v1/countries").getList("data")).hasSize(100);
        assertThat(
                        get("/v1/countries?filter[region]=europe&filter[currency]=SEK,NOK&filter[sub_region]=northern_europe&sort=name, -code")
                                .getList("data.id"))
                .containsExactly("NO", "SJ", "SE");
        assertThat(get("/v1/currencies/jpy").getInt("data.attributes.decimal_e"))
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"sort=colour", "filter[colour]=red", "page[size]=0", "page[number]=x"})
    void namesABadParameter(String query) {
        assertThat(given().get("/v1/countries?" + query)
                        .then()
                        .statusCode(400)
                        .extract()
                        .<String>path("errors[0].detail"))
                .startsWith(query.split("=")[0]);
    }

    @Test
    void servesALogoInTheSizeAskedFor() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(64, 32, BufferedImage.TYPE_INT_RGB), "jpeg", file);
        upload(LIST.getBytes(UTF_8));
        operator.request()
                .contentType("image/jpeg")
                .body(file.toByteArray())
                .put("/v1/bank-lists/logos/BBBBISR1")
                .then()
                .statusCode(204);
        operator.request()
                .contentType("image/svg+xml")
                .body("<svg/>".getBytes(UTF_8))
                .put("/v1/bank-lists/logos/BBBBISR1")
                .then()
                .statusCode(422);
        assertThat(get("/v1/banks/BBBBISR1").getString("data.attributes.logo_url"))
                .endsWith("/v1/banks/BBBBISR1/logo");
        assertThat(ImageIO.read(new ByteArrayInputStream(
                                given().get("/v1/banks/BBBBISR1/icon?w=20&h=10").asByteArray()))
                        .getWidth())
                .isEqualTo(20);
        assertThat(ImageIO.read(new ByteArrayInputStream(
                                given().get("/v1/banks/BBBBISR1/logo?w=20").asByteArray()))
                        .getWidth())
                .isEqualTo(64);
    }

    @Test
    void onlyTheOperatorsLiveKeyChangesIt() {
        Stream.of(Tenant.operator(), Tenant.merchant().live())
                .forEach(caller -> caller.request()
                        .body(LIST)
                        .post("/v1/bank-lists")
                        .then()
                        .statusCode(403));
    }

    @Test
    void importsAListOfEuropesBanks() throws IOException {
        String list = Fixtures.shared("specs/banks/banks-eu-uk-ch.tsv");
        JsonPath answer = upload(list.getBytes(UTF_8));
        assertThat(answer.getList("warnings")).isEmpty();
        assertThat(answer.getLong("banks"))
                .isEqualTo(list.lines()
                        .skip(1)
                        .map(line -> new Bic(line.split("\t")[0]))
                        .distinct()
                        .count());
        assertThat(get("/v1/banks?filter[search]=sparkasse oberosterreich").getList("data.id"))
                .contains("ASPKAT2L");
    }

    private JsonPath upload(byte[] file) {
        return operator.request()
                .contentType("application/octet-stream")
                .body(file)
                .post("/v1/bank-lists")
                .then()
                .statusCode(201)
                .extract()
                .jsonPath();
    }

    private static JsonPath get(String path) {
        return given().accept("application/vnd.api+json")
                .get(path)
                .then()
                .statusCode(200)
                .contentType("application/vnd.api+json")
                .extract()
                .jsonPath();
    }

    @Test
    void aStrayQuoteBetweenTabsSwallowsNoLine() throws IOException {
        assertThat(BankListFile.read(
                                "bic\tname\nAAAAISR1\t\"Odd Bank\nBBBBISR1\t\"The \"\"B\"\" Bank\"\n".getBytes(UTF_8))
                        .banks())
                .extracting(ListedBank::name)
                .containsExactly("\"Odd Bank", "The \"B\" Bank");
    }
}
