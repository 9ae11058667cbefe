package dev.girolane.psd2.connector;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import io.quarkus.arc.All;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** Finds the connector that implements a port in a bank's protocol. */
@Singleton
public final class Connectors {
    private final List<Connector> all;

    Connectors(@All List<Connector> all) {
        this.all = all;
    }

    public boolean has(Class<? extends Connector> port, BankProfile bank) {
        return find(port, bank).isPresent();
    }

    /** Throws a {@link BankRefusal} if the bank's protocol lacks the port. */
    public <P extends Connector> P of(Class<P> port, BankProfile bank) {
        return find(port, bank).map(port::cast).orElseThrow(() -> BankRefusal.unsupported(bank));
    }

    private Optional<Connector> find(Class<?> port, BankProfile bank) {
        return all.stream()
                .filter(one ->
                        port.isInstance(one) && one.protocol() == bank.dialect().protocol())
                .findFirst();
    }
}
