package dev.girolane.ais.connector;

import dev.girolane.ais.entry.SourceEntry;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.connector.Connector;
import dev.girolane.model.feed.NewFeed;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import io.smallrye.mutiny.Uni;
import java.net.URI;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The port for reading an account's booked entries. A protocol with no consents returns its own grant as one, with no approval URL. */
public interface StatementConnector extends Connector {
    record Consent(String id, @Nullable URI approvalUrl, LocalDate validUntil) {}

    /** An account that a consent covers, by the bank's ids. */
    record Access(BankProfile bank, String consentId, String resourceId, Iban iban) {}

    /** Where to read from: after an entry, where the bank can do that, or else from a day on. */
    record Position(LocalDate day, @Nullable String afterReference) {}

    /** The consent has expired or was withdrawn. */
    final class ConsentEnded extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public ConsentEnded() {
            super("the consent has ended", null, false, false);
        }
    }

    Uni<Consent> askForConsent(BankProfile bank, NewFeed feed, LocalDate today);

    /** Returns the bank's id for the account, or nothing while the holder has not approved. */
    Uni<Optional<String>> findAccount(BankProfile bank, NewFeed feed, String consentId);

    /** Hands over each page in turn, oldest first where the bank orders them, and returns whether the last was reached. */
    Uni<Boolean> read(Access access, Position from, Function<List<SourceEntry>, Uni<?>> onPage);

    /** Returns the balance of everything booked so far, if the bank gives one. */
    Uni<Optional<Money>> balance(Access access);
}
