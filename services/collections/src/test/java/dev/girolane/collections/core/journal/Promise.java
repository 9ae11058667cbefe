package dev.girolane.collections.core.journal;

import static dev.girolane.collections.core.journal.World.ACCOUNT;
import static dev.girolane.collections.core.journal.World.MERCHANT;
import static dev.girolane.collections.core.journal.World.RESELLER;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Allocations;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.collections.core.ledger.Posting;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.payment.Funds;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.model.outbound.RefundView;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.money.Money;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What must hold after every step. The first four are judged by the banks' balances and the ledger, and never by allocations. */
enum Promise {
    THE_BOOKS_EQUAL_THE_BANK,
    NOBODY_OUTSIDE_GAINS,
    NOBODY_INSIDE_TAKES,
    TEXT_IS_ONLY_A_HINT,
    EACH_BOOK_IS_THE_SUM_OF_ITS_OBJECTS,
    ALLOCATIONS_ADD_UP,
    ONLY_THE_MERCHANT_WRITES_OFF,
    EVERY_CHANGE_IS_ANNOUNCED;

    static List<Promise> brokenIn(History history) {
        return Stream.of(values()).filter(promise -> !promise.holdsIn(history)).toList();
    }

    private boolean holdsIn(History history) {
        World world = history.world;
        return switch (this) {
            case THE_BOOKS_EQUAL_THE_BANK ->
                history.bank.unreadSum() - world.balance(LedgerAccount.BANK, ACCOUNT) == history.bank.balance
                        && world.books.values().stream()
                                        .mapToLong(Long::longValue)
                                        .sum()
                                == 0;
            case NOBODY_OUTSIDE_GAINS ->
                Stream.of(Party.values())
                        .filter(party -> party != Party.MERCHANT)
                        .allMatch(party -> history.bank.gained.getOrDefault(party, 0L) <= allowance(history, party));
            case NOBODY_INSIDE_TAKES ->
                merchantsGains(history).values().stream().allMatch(gain -> gain >= 0);
            case TEXT_IS_ONLY_A_HINT -> onlyTheBankEndsRefunds(history) && sendingGoesOn(history);
            case EACH_BOOK_IS_THE_SUM_OF_ITS_OBJECTS -> booksAddUp(world);
            case ALLOCATIONS_ADD_UP -> allocationsAddUp(world);
            case ONLY_THE_MERCHANT_WRITES_OFF ->
                world.payments.values().stream().allMatch(payment -> writeOffIsSound(history, payment));
            case EVERY_CHANGE_IS_ANNOUNCED -> world.announced.equals(world.payments);
        };
    }

    /**
     * What the operator approved, what a reseller earned, and what a party recalled after it had rightly been sent back: no rule can
     * keep a bank from doing that.
     */
    private static long allowance(History history, Party party) {
        long approved = history.approved.stream()
                .map(history.world.outbounds::get)
                .filter(refund -> party.account().equals(refund.route().destination()))
                .mapToLong(refund -> refund.terms().amount().minorUnits())
                .sum();
        boolean recallUnread =
                history.bank.unread.stream().anyMatch(line -> line.recalls != null && line.party == party);
        long sent = recallUnread ? history.rightlySent(party) : history.sentBeforeRecall.getOrDefault(party, 0L);
        return approved
                + Math.min(sent, history.bank.recalled.getOrDefault(party, 0L))
                + (party == Party.RESELLER ? earnings(history) : 0);
    }

    /** An application fee that the reseller paid itself is not earned. */
    private static long earnings(History history) {
        return history.world.postings.stream()
                .flatMap(posting -> posting.entries().stream()
                        .filter(entry -> entry.owner().equals(RESELLER.value()) && entry.amount() < 0)
                        .filter(entry -> entry.purpose() == Purpose.COMMISSION
                                || (entry.purpose() == Purpose.APPLICATION_FEE
                                        && !history.resellersOwn.contains(
                                                posting.about().payment()))))
                .mapToLong(entry -> -entry.amount())
                .sum();
    }

    /** What each payment has brought the merchant, leaving out the platform's fees and the refunds that its own keys asked for. */
    private static Map<PaymentId, Long> merchantsGains(History history) {
        Map<PaymentId, Long> gains = new HashMap<>();
        for (Posting posting : history.world.postings) {
            PaymentId payment = posting.about().payment();
            posting.entries().stream()
                    .filter(entry ->
                            payment != null && entry.owner().equals(MERCHANT.value()) && entry.purpose() != Purpose.FEE)
                    .forEach(entry -> gains.merge(payment, -entry.amount(), Long::sum));
        }
        history.world.outbounds.values().stream()
                .filter(refund -> refund.terms().isRefundOf(RefundView.Kind.REQUESTED)
                        && refund.terms().note().reseller() == null)
                .forEach(refund ->
                        gains.merge(refund.terms().payment(), refund.outlay().minorUnits(), Long::sum));
        return gains;
    }

    private static boolean onlyTheBankEndsRefunds(History history) {
        return history.world.outbounds.values().stream()
                .allMatch(sent -> (!sent.state().debited() || history.bank.paid.contains(sent.id()))
                        && (sent.state().returned() == 0 || history.bank.returned.contains(sent.id())));
    }

    /** An unmarked recall that is read before its credit cannot be told from a transfer of ours, until the credit is read. */
    private static boolean sendingGoesOn(History history) {
        return history.world.suspense().stream()
                .filter(debit -> debit.alarming() && !history.unassigned.contains(debit.id()))
                .allMatch(debit -> history.bank.unread.stream()
                        .anyMatch(line -> line.entry
                                        .amount()
                                        .equals(debit.open().negated())
                                && line.entry.text().equals(debit.entry().text())));
    }

    private static boolean booksAddUp(World world) {
        return world.fees() >= 0
                && world.balance(LedgerAccount.HELD, MERCHANT)
                        == sum(world.payments.values().stream()
                                .filter(payment -> !payment.hasSettled() || payment.isOnHold())
                                .map(payment -> payment.funds().credited()))
                && world.balance(LedgerAccount.IN_FLIGHT, ACCOUNT)
                        == sum(world.outbounds.values().stream()
                                .filter(sent ->
                                        sent.state().funded() && !sent.state().debited())
                                .map(sent -> sent.terms().amount()))
                && world.balance(LedgerAccount.SUSPENSE, ACCOUNT)
                        == sum(world.suspense().stream().map(Unmatched::open))
                && world.balance(LedgerAccount.CUSTOMER_CREDIT, ACCOUNT)
                        == world.entries.values().stream()
                                .mapToLong(Unmatched::customerCredit)
                                .sum()
                && world.payments.values().stream().allMatch(payment -> totalsAreSound(world, payment));
    }

    private static boolean totalsAreSound(World world, Payment payment) {
        Funds funds = payment.funds();
        long amount = payment.terms().amount().minorUnits() - funds.writtenOff().minorUnits();
        long refunded = sum(world.outbounds.values().stream()
                .filter(refund -> payment.id().equals(refund.terms().payment())
                        && refund.terms().isRefundOf(RefundView.Kind.REQUESTED))
                .map(Outbound::outlay));
        return world.balance(LedgerAccount.OWED_TO_PAYER, payment.id())
                        == funds.owed().minorUnits()
                && funds.refunded().minorUnits() == refunded
                && funds.credited().minorUnits() <= amount
                && (payment.status() == PaymentStatus.SETTLED)
                        == (funds.credited().minorUnits() == amount);
    }

    /** It is just what the merchant gave up, an open payment has none, and the fees fit into what is left. */
    private static boolean writeOffIsSound(History history, Payment payment) {
        Funds funds = payment.funds();
        Money fees = funds.charges().fee().plus(funds.charges().applicationFee());
        return !fees.plus(funds.writtenOff()).exceeds(payment.terms().amount())
                && (funds.writtenOff().isZero()
                        || (payment.hasSettled()
                                && funds.writtenOff().minorUnits() == history.forgiven.getOrDefault(payment.id(), 0L)));
    }

    private static boolean allocationsAddUp(World world) {
        Allocations allocations = world.allocations();
        return allocations.credits().stream()
                        .allMatch(credit -> sum(allocations.of(credit).stream().map(Allocation::amount))
                                == credit.amount().minorUnits())
                && world.payments.values().stream().allMatch(payment -> {
                    List<Allocation> own = allocations.of(payment.id());
                    Predicate<Allocation> credited = part -> part.use() == Use.PAYMENT
                            || (part.use() == Use.REFUND
                                    && world.outbounds
                                                    .get(part.place().outbound())
                                                    .terms()
                                                    .source()
                                            == LedgerAccount.AVAILABLE);
                    return sum(own, part -> part.use() != Use.REVERSED)
                                    == payment.funds().received().minorUnits()
                            && sum(own, part -> part.use() == Use.OWED)
                                    == payment.funds().owed().minorUnits()
                            && sum(own, credited) == payment.funds().credited().minorUnits();
                });
    }

    private static long sum(List<Allocation> allocations, Predicate<Allocation> counts) {
        return sum(allocations.stream().filter(counts).map(Allocation::amount));
    }

    private static long sum(Stream<Money> amounts) {
        return amounts.mapToLong(Money::minorUnits).sum();
    }
}
