package dev.girolane.servers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatabaseUrlTest {
    @Test
    void isPrintedWithItsPortAndWithoutItsLogin() {
        DatabaseUrl url = new DatabaseUrl(URI.create("postgres://admin:secret@db.example/books?sslmode=require"));

        assertThat(url).hasToString("postgresql://db.example:5432/books?sslmode=require");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mysql://a:b@db.example/books",
                "postgresql://db.example/books",
                "postgresql://a:b@db.example/",
                "postgresql:books"
            })
    void oneThatLacksAPartIsRefusedWithTheRightForm(String text) {
        assertThatThrownBy(() -> new DatabaseUrl(URI.create(text)))
                .hasMessageContaining("postgresql://user:password@host:port/database");
    }
}
