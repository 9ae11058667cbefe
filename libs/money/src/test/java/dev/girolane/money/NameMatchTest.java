package dev.girolane.money;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NameMatchTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "Jürgen Müller|Juergen Mueller",
                "Jürgen Müller|JURGEN MULLER",
                "Müller, Jürgen|Jürgen Müller",
                "Prof. Dr. Eva Groß|Eva Gross",
                "José García-López|Jose Garcia Lopez",
                "Søren Ågård|Soeren Aagaard",
                "Łukasz Żak|Lukasz Zak",
                "Seán O'Brien|Sean OBrien",
                "Acme Limited|ACME LTD.",
                "Acme|Acme GmbH & Co. KG",
                "Nordlys A/S|Nordlys AS",
                "Bain & Fils S.A.|Bain and Fils SA",
                "Jan van der Berg|Jan Vanderberg",
                "Иван Петров|петров иван",
                "王伟|王伟"
            })
    void twoWaysToWriteOneNameAreTheSame(String one, String other) {
        assertThat(NameMatch.of(one, other).score()).isEqualTo(100);
    }

    @ParameterizedTest
    @CsvSource({
        "J. Müller,Jürgen Müller",
        "Jurgen Muler,Jürgen Müller",
        "Jhon Smith,John Smith",
        "Anna Schmidt,Anna Schmidt-Weber",
        "Anna Maria Lind,Anna Lind",
        "Acme Ltd,Acme GmbH",
        "J. R. Hartley,John Robert Hartley"
    })
    void aSlipAnInitialOrAMissingNameIsClose(String one, String other) {
        assertThat(NameMatch.of(one, other).isClose())
                .as("%s", NameMatch.of(one, other))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "Peter Müller,Jürgen Müller",
        "Müller,Jürgen Müller",
        "J. M.,Jürgen Müller",
        "K. Müller,Jürgen Müller",
        "Anna Lind,Anna Berg",
        "Acme Ltd,Apex Ltd",
        "Ltd,Acme Ltd",
        "...,---",
        "王伟,李娜"
    })
    void anotherPersonOrTooLittleIsNeither(String one, String other) {
        assertThat(NameMatch.of(one, other).score()).isLessThan(75);
    }

    @Property(seed = "5", tries = 300)
    void theScoreIsInRangeAndTheSameBothWays(
            @ForAll @StringLength(max = 40) String one, @ForAll @StringLength(max = 40) String other) {
        assertThat(NameMatch.of(one, other).score())
                .isBetween(0, 100)
                .isEqualTo(NameMatch.of(other, one).score());
    }
}
