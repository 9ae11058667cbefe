package dev.girolane.pis.journey;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Banks;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.order.Recurrence;
import dev.girolane.database.Steps;
import dev.girolane.model.Mode;
import dev.girolane.money.Money;
import dev.girolane.pis.connector.PayerAccountConnector;
import dev.girolane.psd2.connector.Connectors;
import dev.girolane.runtime.language.Phrasebook;
import dev.girolane.runtime.language.Words;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Draws the pages that a payer meets between the checkout and their bank. */
@Singleton
public final class JourneyPages {
    static final Phrasebook PHRASES = new Phrasebook(JourneyPages.class);

    private final Connectors connectors;
    private final Banks banks;

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance account(
                Heading page, Questions asked, List<AccountWire.Account> accounts, @Nullable String problem);

        static native TemplateInstance bankId(Heading page);

        static native TemplateInstance app(Heading page);
    }

    /**
     * @param shop for whom the creditor collects, where that is known
     * @param repeats how often, for a standing order
     * @param firstDate of a standing order
     */
    public record Heading(
            Words words,
            String path,
            String amount,
            String currency,
            String creditor,
            @Nullable String shop,
            @Nullable String repeats,
            @Nullable String firstDate,
            String bank,
            boolean sandbox,
            String tenant) {
        public String payee() {
            return requireNonNullElse(shop, creditor);
        }
    }

    /** @param userId and {@code iban} as they were typed before */
    public record Questions(boolean asksUserId, boolean asksAccount, String userId, String iban) {}

    JourneyPages(Connectors connectors, Banks banks) {
        this.connectors = connectors;
        this.banks = banks;
    }

    Questions questions(Journey journey, @Nullable String userId, @Nullable String iban) {
        BankProfile bank = bankOf(journey);
        return new Questions(
                journey.needsUserId(bank),
                journey.needsAccount(bank),
                requireNonNullElse(userId, "").strip(),
                requireNonNullElse(iban, ""));
    }

    TemplateInstance app(Words words, Journey journey) {
        return Templates.app(heading(words, journey));
    }

    TemplateInstance bankId(Words words, Journey journey) {
        return Templates.bankId(heading(words, journey));
    }

    Uni<TemplateInstance> account(Words words, Journey journey, Questions asked, @Nullable String problem) {
        String currency = journey.order().total().currency().getCurrencyCode();
        Uni<List<AccountWire.Account>> listed = !asked.asksAccount()
                        || !bankOf(journey).has(Dialect.Feature.ACCOUNT_LIST)
                ? Steps.just(List.of())
                : connectors
                        .of(PayerAccountConnector.class, bankOf(journey))
                        .accounts(bankOf(journey), journey.psu())
                        .map(all -> all.stream()
                                .filter(account -> account.iban() != null && currency.equals(account.currency()))
                                .toList());
        return listed.map(accounts -> Templates.account(heading(words, journey), asked, accounts, problem));
    }

    private Heading heading(Words words, Journey journey) {
        Money total = journey.order().total();
        Recurrence recurrence = journey.order().recurrence();
        LocalDate date = journey.order().date();
        return new Heading(
                words,
                journey.path(),
                words.amount(total),
                total.currency().getCurrencyCode(),
                journey.order().first().name(),
                journey.shop(),
                recurrence == null ? null : rhythm(recurrence.type(), words),
                recurrence == null || date == null ? null : words.day(date),
                bankOf(journey).name(),
                journey.mode() == Mode.SANDBOX,
                String.valueOf(journey.psu().tenant()));
    }

    private static String rhythm(Recurrence.Type type, Words words) {
        return words.fill("every." + type.interval(), Integer.toString(type.months()));
    }

    private BankProfile bankOf(Journey journey) {
        return banks.require(journey.mode(), journey.bank());
    }
}
