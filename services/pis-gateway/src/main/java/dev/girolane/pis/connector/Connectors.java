package dev.girolane.pis.connector;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Dialect;
import io.quarkus.arc.All;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Finds the connector that speaks a bank's protocol. */
@Singleton
public final class Connectors {
    private final Map<Dialect.Protocol, PaymentConnector> byProtocol;

    Connectors(@All List<PaymentConnector> connectors) {
        byProtocol = connectors.stream()
                .collect(Collectors.toUnmodifiableMap(PaymentConnector::protocol, Function.identity()));
    }

    public PaymentConnector of(BankProfile bank) {
        return requireNonNull(byProtocol.get(bank.dialect().protocol()));
    }
}
