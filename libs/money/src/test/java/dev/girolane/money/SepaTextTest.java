package dev.girolane.money;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SepaTextTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "Işık Yıldız|Isik Yildiz",
                "İbrahim Çağlar|Ibrahim Caglar",
                "Łukasz Żółć|Lukasz Zolc",
                "Søren Kjærgård|Soren Kjaergard",
                "Þórður Guðjónsson|THordur Gudjonsson",
                "Nguyễn Văn Đức|Nguyen Van Duc",
                "Əli Məmmədov|Ali Mammadov",
                "Seán O’Brien|Sean O'Brien",
                "Δημήτρης Παπαδόπουλος|Dimitris Papadopoulos",
                "ΕΛΕΝΗ ΓΕΩΡΓΙΟΥ|ELENI GEORGIOU",
                "Ольга Жукова|Olga Zhukova",
                "ЮРИЙ ЧЕХОВ|YURIY CHEKHOV",
                "Сергій Гончар|Serhiy Honchar",
                "Димитър Христов|Dimitur Khristov",
                "Јелена Петровић|Jelena Petrovic",
                "ООО Ромашка & Søn|OOO Romashka + Son",
                "გიორგი|giorgi"
            })
    void aNameIsSpelledInLatinLetters(String name, String spelled) {
        assertThat(SepaText.name(name)).isEqualTo(spelled);
    }

    @Test
    void aLetterWithASeparateAccentIsTheSameLetter() {
        assertThat(SepaText.name("Андреи\u0306")).isEqualTo("Andrey");
    }

    @Test
    void aNameIsCutAfterItIsSpelledOut() {
        assertThat(SepaText.name("щ".repeat(70))).isEqualTo("shch".repeat(18).substring(0, 70));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "🙂", "王伟", "(王伟)"})
    void aNameWithNothingToSpellIsNotProvided(String name) {
        assertThat(SepaText.name(name)).isEqualTo("NOTPROVIDED");
    }
}
