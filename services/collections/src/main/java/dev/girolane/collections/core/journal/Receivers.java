package dev.girolane.collections.core.journal;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.model.account.AccountTerms;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.outbound.Destination;
import dev.girolane.model.outbound.WaitingFor;
import dev.girolane.money.Iban;
import dev.girolane.money.RequiredDetails;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a bank is told of whoever receives a refund or payout. The statement's details stay on the credit and a payout's on its payout
 * account, and both are looked up here, so that a refund never holds, and cannot show, an address that its merchant did not give.
 */
public final class Receivers {
    private Receivers() {}

    /** @param outbound one that has a destination */
    public static Destination of(Journal journal, Outbound outbound, Iban from, @Nullable AccountTerms terms) {
        PaymentId payment = outbound.terms().payment();
        List<Allocation> paid = payment == null
                ? journal.allocations().of(outbound.id(), Use.REFUND)
                : journal.allocations().of(payment);
        return of(paid, outbound, from, terms);
    }

    /** @param paid the allocations among whose credits a refund's receiver may be */
    public static Destination of(List<Allocation> paid, Outbound outbound, Iban from, @Nullable AccountTerms terms) {
        Destination to = requireNonNull(outbound.route().destination());
        Destination given = outbound.isPayout() ? withPayoutAccount(to, requireNonNull(terms), outbound) : to;
        // Where the IBAN is enough, a wrong BIC can only do harm, and a payer's address has no reason to travel.
        return required(outbound, from).ibanOnly()
                ? new Destination(given.name(), given.iban(), null, given.address())
                : withStatement(given, paid);
    }

    /** @param outbound one that has a destination */
    public static RequiredDetails required(Outbound outbound, Iban from) {
        return RequiredDetails.of(
                outbound.terms().amount().currency(),
                from,
                requireNonNull(outbound.route().destination()).iban());
    }

    /** Returns what the bank would refuse the transfer without, or null if nothing is lacking. */
    static @Nullable WaitingFor lacking(Journal journal, Outbound outbound, Iban from, @Nullable AccountTerms terms) {
        RequiredDetails required = required(outbound, from);
        Destination known = of(journal, outbound, from, terms);
        boolean address = required.receiverAddress() && known.address() == null;
        if (required.receiverBic() && known.bic() == null) {
            return address ? WaitingFor.BIC_AND_ADDRESS : WaitingFor.BIC;
        }
        return address ? WaitingFor.ADDRESS : null;
    }

    private static Destination withPayoutAccount(Destination to, AccountTerms terms, Outbound payout) {
        return terms.verifiedPayoutAccount(payout.terms().amount().currency())
                .filter(own -> own.iban().equals(to.iban()))
                .map(own -> to.with(own.bic(), own.address()))
                .orElse(to);
    }

    /** A BIC steers the money, so the statement's outranks one that was given. An address steers nothing, and may be corrected. */
    private static Destination withStatement(Destination given, List<Allocation> paid) {
        Destination known = given;
        for (Credit credit : paid.stream()
                .map(Allocation::credit)
                .sorted(Comparator.comparingLong(Credit::sequence))
                .toList()) {
            if (credit.cameFrom(given.iban())) {
                known = known.with(credit.payerBic(), credit.payerAddress());
            }
        }
        return known.with(null, given.address());
    }
}
