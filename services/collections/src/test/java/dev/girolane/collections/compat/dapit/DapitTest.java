package dev.girolane.collections.compat.dapit;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DapitTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "DP-260330-XA6HSX",
                "order dp 260330 xa6hsx thanks",
                "REFDP260330XA6HSXTHANKS",
                "DP-2603 30-XA6 HSX",
                "DP123456DP-260330-XA6HSX"
            })
    void findsAReferenceHoweverItIsTyped(String text) {
        assertThat(Dapit.referencesIn(text)).contains("DP-260330-XA6HSX");
    }
}
