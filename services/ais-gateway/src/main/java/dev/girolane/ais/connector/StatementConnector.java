package dev.girolane.ais.connector;

import dev.girolane.bank.BankProfile;
import dev.girolane.events.feed.BankEntry;
import dev.girolane.events.feed.NewFeed;
import io.smallrye.mutiny.Uni;
import java.net.URI;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A bank whose booked entries can be read under a consent. */
public interface StatementConnector {
    record Consent(String id, @Nullable URI approvalUrl) {}

    /** @param reference the bank's own id for the entry, if it gave one */
    record Seen(@Nullable String reference, BankEntry entry) {}

    /** Where to read from: after an entry, where the bank can do that, or else from a day on. */
    record Position(LocalDate day, @Nullable String afterReference) {}

    Uni<Consent> askForConsent(BankProfile bank, NewFeed feed, LocalDate today);

    /** The bank's id for the account, or nothing while the holder has not approved. */
    Uni<Optional<String>> findAccount(BankProfile bank, NewFeed feed, String consentId);

    /** Oldest first, where the bank orders them. */
    Uni<List<Seen>> read(BankProfile bank, String consentId, String resourceId, Position from);
}
