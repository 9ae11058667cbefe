package dev.girolane.ais.account;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.ais.consent.Consent;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.secret.Vault;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Base64;
import java.util.Set;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Turns a caller's period or page into the bank's query, and the bank's next link into one of ours. */
@Singleton
final class TransactionPages {
    /** Banks show this many days of transactions without a new signature. */
    private static final int USUAL_DAYS = 89;

    private final Vault vault;
    private final Clock clock;

    /** The parameters of a list of transactions. */
    public static final class Asked {
        @RestQuery
        @Nullable
        String bookingStatus;

        @RestQuery
        @Nullable
        String dateFrom;

        @RestQuery
        @Nullable
        String dateTo;

        @RestQuery
        @Nullable
        String page;
    }

    TransactionPages(Vault vault, Clock clock) {
        this.vault = vault;
        this.clock = clock;
    }

    String query(Consent consent, String accountId, Asked asked) {
        if (asked.page != null) {
            try {
                return vault.open(
                        new String(Base64.getUrlDecoder().decode(asked.page), UTF_8), purpose(consent, accountId));
            } catch (RuntimeException notOurs) {
                throw new Malformed("page", "must be from a next link of today's, for this consent and account");
            }
        }
        String status = asked.bookingStatus;
        Malformed.unless(
                status != null && Set.of("booked", "pending", "both").contains(status),
                "bookingStatus",
                "must be booked, pending or both");
        LocalDate last = date("dateTo", asked.dateTo);
        LocalDate first = requireNonNullElse(
                date("dateFrom", asked.dateFrom),
                requireNonNullElse(last, LocalDate.now(clock)).minusDays(USUAL_DAYS));
        if (last != null && last.isBefore(first)) {
            throw new Problem(400, "PERIOD_INVALID", "dateTo must not be before dateFrom.");
        }
        return "bookingStatus=" + status + "&dateFrom=" + first + (last == null ? "" : "&dateTo=" + last);
    }

    /** Only the query of the bank's link is kept, so that its answer cannot send a later request anywhere else. */
    Wire.@Nullable Link next(Consent consent, String accountId, String accountPath, Wire.@Nullable Link atBank) {
        String query = atBank == null ? null : URI.create(atBank.href()).getRawQuery();
        return query == null
                ? null
                : new Wire.Link(accountPath + "/transactions?page="
                        + Base64.getUrlEncoder()
                                .withoutPadding()
                                .encodeToString(vault.seal(query, purpose(consent, accountId))
                                        .getBytes(UTF_8)));
    }

    /** A next link works only today. Later pages are not counted, so old links would evade the daily limit. */
    private String purpose(Consent consent, String accountId) {
        return "page:" + consent.id() + ":" + accountId + ":" + LocalDate.now(clock);
    }

    private static @Nullable LocalDate date(String name, @Nullable String text) {
        try {
            return text == null || text.isEmpty() ? null : LocalDate.parse(text.matches("[0-9]{4}-.{5}") ? text : "");
        } catch (java.time.DateTimeException wrong) {
            throw new Malformed(name, "must be a date, such as 2027-01-31");
        }
    }
}
