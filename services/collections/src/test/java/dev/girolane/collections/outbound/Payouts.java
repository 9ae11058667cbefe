package dev.girolane.collections.outbound;

import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.outbound.OutboundKind;
import dev.girolane.collections.core.outbound.OutboundState;
import dev.girolane.collections.core.outbound.OutboundTerms;
import dev.girolane.collections.core.outbound.OutboundTermsBuilder;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.outbound.Destination;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import java.time.Instant;
import java.util.Currency;
import java.util.Random;

/** Makes the items of a batch's file. */
final class Payouts {
    static final CollectionAccountId ACCOUNT = new CollectionAccountId("coll_1");

    private Payouts() {}

    /** Its reference follows from its amount. */
    static Outbound of(long minorUnits, String currency, String name, String iban) {
        Money amount = new Money(minorUnits, Currency.getInstance(currency));
        OutboundTerms terms = OutboundTermsBuilder.outboundTerms()
                .id(OutboundId.payout(Instant.EPOCH))
                .kind(OutboundKind.PAYOUT)
                .account(new AccountId("acct_1"))
                .mode(Mode.LIVE)
                .collectionAccount(ACCOUNT)
                .source(LedgerAccount.AVAILABLE)
                .amount(amount)
                .fee(Money.zero(amount.currency()))
                .reference(CreditorReference.random(new Random(minorUnits), CreditorReference.Use.OUTGOING))
                .message("Payout")
                .note(OutboundTerms.Note.NONE)
                .traceparent("")
                .createdAt(Instant.EPOCH)
                .build();
        return Outbound.start(terms, OutboundState.Route.to(new Destination(name, new Iban(iban))), true)
                .sent();
    }
}
