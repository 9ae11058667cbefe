package dev.girolane.model.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ServiceTest {
    @Test
    void noPathHasTwoOwners() {
        assertThat(Stream.of(Service.values()).flatMap(service -> service.paths().stream()))
                .doesNotHaveDuplicates()
                .allMatch(path -> path.startsWith("/") && !path.endsWith("/") && !path.startsWith("/internal"));
    }

    @Test
    void everyInternalScopeIsSomeServices() {
        assertThat(Stream.of(Service.values()).flatMap(service -> service.mayCall().stream()))
                .contains(InternalScope.values());
    }
}
