package dev.girolane.collections.payin.checkout;

import static dev.girolane.model.payment.PaymentStatus.REVERSED;
import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.json.Json;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.outbound.Destination;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.money.Money;
import dev.girolane.runtime.language.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Where the money is that came for a payment and does not simply pay it. It names no payer, since there may be several. */
final class Whereabouts {
    /** In the order in which they are told. Each has a phrase {@code money.<name>}. */
    private enum Fate {
        RETURNING,
        RETURNED,
        OWED,
        LACKS_DETAILS,
        FEE,
        KEPT,
        REFUNDED,
        HELD
    }

    private final Situation situation;
    private final Map<Fate, Money> sums = new EnumMap<>(Fate.class);
    private final Money unwanted;
    private final String latestCredit;

    /** @param refunds every one that the allocations name */
    Whereabouts(Situation situation, List<Allocation> allocations, List<Outbound> refunds) {
        this.situation = situation;
        Map<OutboundId, Outbound> byId = refunds.stream().collect(Collectors.toMap(Outbound::id, Function.identity()));
        List<Allocation> notTaken = new ArrayList<>();
        for (Allocation part : allocations) {
            Outbound refund = part.use() == Use.REFUND
                    ? requireNonNull(byId.get(part.place().outbound()))
                    : null;
            Fate fate = refund == null ? fateOf(part) : fateOf(part, refund);
            if (fate != null) {
                sums.merge(fate, part.amount(), Money::plus);
                if (fate != Fate.HELD && (refund == null || isOfUnwantedMoney(refund))) {
                    notTaken.add(part);
                }
            }
        }
        this.unwanted = Allocation.sum(notTaken, situation.payment().currency());
        this.latestCredit = notTaken.stream()
                .map(part -> part.credit().id().value())
                .max(Comparator.naturalOrder())
                .orElse("");
    }

    List<String> inWords(Words words) {
        Payment payment = situation.payment();
        List<String> lines = new ArrayList<>();
        if (unwanted.isPositive()) {
            lines.add(words.fill(
                    payment.status() == PaymentStatus.SETTLED ? "money.excess" : "money.unwanted",
                    words.amount(unwanted)));
        }
        sums.forEach((fate, sum) -> lines.add(words.fill(
                "money." + Json.name(fate), words.amount(sum), payment.details().merchantName())));
        if (situation.awaitsUnwantedMoney()) {
            lines.add(words.say("money.too_late"));
        }
        return lines;
    }

    /** Empty if there is nothing to write to the payer about. It changes with each transfer that gives a new reason to. */
    Optional<String> news() {
        Money held = sums.getOrDefault(Fate.HELD, Money.zero(unwanted.currency()));
        return unwanted.isZero() && held.isZero()
                ? Optional.empty()
                : Optional.of(unwanted.minorUnits() + " " + held.minorUnits() + " " + latestCredit);
    }

    private @Nullable Fate fateOf(Allocation part) {
        return switch (part.use()) {
            case OWED -> Fate.OWED;
            case REFUND_FEE -> part.place().outbound() == null ? Fate.KEPT : Fate.FEE;
            case PAYMENT -> situation.holdsAPart() ? Fate.HELD : null;
            case REFUND, SUSPENSE, TOP_UP, RETURN, OPERATOR_FUNDS, OWN_FUNDS, CUSTOMER_CREDIT, FEES, REVERSED -> null;
        };
    }

    private static Fate fateOf(Allocation part, Outbound refund) {
        Destination to = refund.route().destination();
        boolean elsewhere =
                to != null && part.credit().origin() != null && !part.credit().cameFrom(to.iban());
        if (elsewhere || !isOfUnwantedMoney(refund)) {
            return Fate.REFUNDED;
        }
        if (refund.status() != OutboundStatus.PENDING) {
            return Fate.RETURNED;
        }
        return to == null ? Fate.OWED : refund.lacksDetails() ? Fate.LACKS_DETAILS : Fate.RETURNING;
    }

    private static boolean isOfUnwantedMoney(Outbound refund) {
        return refund.terms().source() == LedgerAccount.OWED_TO_PAYER;
    }
}
