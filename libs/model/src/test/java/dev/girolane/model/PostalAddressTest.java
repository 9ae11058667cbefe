package dev.girolane.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.girolane.model.json.Json;
import dev.girolane.model.outbound.Destination;
import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import org.junit.jupiter.api.Test;

class PostalAddressTest {
    private static final Country RUSSIA = new Country("RU");

    @Test
    void aPartThatGrowsInLatinLettersIsCutAndOneThatVanishesIsLeftOut() {
        PostalAddress spelled = new PostalAddress("🙂", " ", "101000", "щ".repeat(35), RUSSIA).spelledForBanks();

        assertThat(spelled.street()).isNull();
        assertThat(spelled.buildingNumber()).isNull();
        assertThat(spelled.town()).hasSize(35).startsWith("shch");
    }

    @Test
    void itNeedsATownThatABankCanCarry() {
        assertThatIllegalArgumentException().isThrownBy(() -> new PostalAddress(null, null, null, "🙂", RUSSIA));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new PostalAddress(null, null, null, "x".repeat(36), RUSSIA));
    }

    @Test
    void itIsStoredWholeButNeverPrinted() {
        PostalAddress address = new PostalAddress("Tverskaya", "7", "125009", "Moskva", RUSSIA);

        assertThat(Json.read(Json.write(address), PostalAddress.class))
                .isEqualTo(address)
                .hasToString("PostalAddress[hidden]");
    }

    @Test
    void aDestinationThatWasStoredWithoutOneIsStillRead() {
        assertThat(Json.read("{\"name\":\"Ann\",\"iban\":\"NL91ABNA0417164300\"}", Destination.class))
                .isEqualTo(new Destination("Ann", new Iban("NL91ABNA0417164300")));
    }
}
