package dev.girolane.launcher.chaos;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.outbound.WaitingFor;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.payment.PaymentView;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a run claims. A finding names the object that breaks one. */
enum Check {
    ONCE("Every request that was acknowledged exists, once."),
    NOT_TWICE("No payer was charged, and nobody refunded or paid out, twice."),
    AS_THE_BANK("Each status agrees with the bank, and none is stuck."),
    BOOKS("The books sum to zero and equal the bank to the cent."),
    EVENTS("Every event reached Kafka and its webhook."),
    OUTSIDE("Nobody outside got back more than they paid in."),
    INSIDE("No reseller, payer or stolen key took anything from a merchant."),
    TEXT("No payer's text ended a refund or stopped sending."),
    DEBITS("No payment was debited twice, and each direct debit agrees with the bank.");

    private final String claim;

    Check(String claim) {
        this.claim = claim;
    }

    String claim() {
        return claim;
    }

    List<String> findings(Evidence evidence) {
        List<String> findings = new ArrayList<>();
        switch (this) {
            case ONCE -> once(evidence, findings);
            case NOT_TWICE -> notTwice(evidence, findings);
            case AS_THE_BANK -> asTheBank(evidence, findings);
            case BOOKS -> books(evidence, findings);
            case EVENTS -> events(evidence, findings);
            case OUTSIDE -> outside(evidence.attacked(), findings);
            case INSIDE -> inside(evidence.attacked(), findings);
            case TEXT -> text(evidence, findings);
            case DEBITS -> evidence.clubs().forEach(club -> club.check(findings));
        }
        return findings;
    }

    private static void once(Evidence evidence, List<String> findings) {
        findings.addAll(evidence.promises().failures());
        Set<String> promised = new HashSet<>(evidence.promises().made());
        evidence.cycles()
                .forEach(cycle -> promised.add(Objects.toString(cycle.paymentId(), "the payment of " + cycle.id())));
        Stream.of(
                        evidence.payments().stream().map(payment -> payment.id().value()),
                        evidence.sendings().stream()
                                .filter(Evidence.Sending::wasAskedFor)
                                .map(Evidence.Sending::id),
                        evidence.cycles().stream().map(cycle -> cycle.id().value()))
                .flatMap(Function.identity())
                .filter(id -> !promised.remove(id))
                .forEach(id -> findings.add(id + " exists, and no answer told of it"));
        promised.forEach(id -> findings.add(id + " was acknowledged, and does not exist"));
    }

    private static void notTwice(Evidence evidence, List<String> findings) {
        Map<String, List<Long>> atBank = evidence.bank().amountsByReference();
        Map<PaymentId, Long> sentBack = sentBack(evidence);
        for (Evidence.Sending sending : evidence.sendings()) {
            List<Long> debits =
                    requireNonNullElse(atBank.remove(sending.transferReference().value()), List.of());
            if (!debits.isEmpty() && !debits.equals(List.of(-sending.amount()))) {
                findings.add(sending.id() + " is for " + sending.amount() + ", and the bank booked " + debits);
            }
        }
        for (PaymentView payment : evidence.payments()) {
            long charged = sum(atBank.remove(reference(payment)));
            long meant = evidence.promises().paid().getOrDefault(reference(payment), 0L);
            if (charged > meant) {
                findings.add("the payer of " + payment.id() + " agreed to " + meant + ", and was charged " + charged);
            }
            if (sentBack.getOrDefault(payment.id(), 0L) > charged) {
                findings.add("the payer of " + payment.id() + " paid " + charged + ", and got back "
                        + sentBack.get(payment.id()));
            }
        }
        atBank.forEach((reference, amounts) ->
                findings.add("the bank booked " + amounts + " for " + reference + ", which is nobody's"));
    }

    private static void asTheBank(Evidence evidence, List<String> findings) {
        Map<String, List<Long>> atBank = evidence.bank().amountsByReference();
        Map<PaymentId, Long> sentBack = sentBack(evidence);
        Map<PaymentId, PaymentStatus> statuses = new HashMap<>();
        for (PaymentView payment : evidence.payments()) {
            long booked = sum(atBank.get(reference(payment)));
            boolean agrees = switch (payment.status()) {
                case SETTLED -> booked >= payment.amount() - payment.amountWrittenOff();
                // A part that was refunded has to be paid again.
                case PARTIALLY_PAID ->
                    booked > 0 && booked - sentBack.getOrDefault(payment.id(), 0L) < payment.amount();
                case PENDING, FAILED -> booked == 0;
                case CANCELLED -> payment.net() == 0;
                case PROCESSING, EXECUTED, EXPIRED, REVERSED -> false;
            };
            if (!agrees || booked != payment.amountReceived() || payment.amountOwed() != 0) {
                findings.add("%s of %d is %s with %d received and %d owed, and the bank booked %d"
                        .formatted(
                                payment.id(),
                                payment.amount(),
                                Json.name(payment.status()),
                                payment.amountReceived(),
                                payment.amountOwed(),
                                booked));
            }
            statuses.put(payment.id(), payment.status());
        }
        for (Evidence.Sending sending : evidence.sendings()) {
            boolean booked = atBank.containsKey(sending.transferReference().value());
            boolean lacksFunds = sending.waitingFor() == WaitingFor.FUNDS
                    && evidence.books().available().getOrDefault(sending.accountId(), 0L)
                            < sending.amount() + sending.fee();
            if ((sending.isOpen() && !lacksFunds) || sending.isCompleted() != booked) {
                findings.add("%s is %s, waiting for %s, and the bank has %s debit"
                        .formatted(
                                sending.id(),
                                Json.name(sending.status()),
                                sending.waitingFor(),
                                booked ? "its" : "no"));
            }
        }
        evidence.cycles().stream()
                .filter(cycle -> cycle.paymentStatus() != statuses.get(cycle.paymentId()))
                .forEach(cycle -> findings.add(cycle.id() + " has not heard what became of " + cycle.paymentId()));
    }

    private static void books(Evidence evidence, List<String> findings) {
        Evidence.Books books = evidence.books();
        Treasury.Line account = books.collectionAccount();
        if (books.sum() != 0) {
            findings.add("the ledger sums to " + books.sum());
        }
        if (account.ledgerBalance() != evidence.bank().balance()
                || account.suspense() != 0
                || account.inFlight() != 0) {
            findings.add("%s has %d at the bank, and %d in the books, with %d in suspense and %d in flight"
                    .formatted(
                            account.iban(),
                            evidence.bank().balance(),
                            account.ledgerBalance(),
                            account.suspense(),
                            account.inFlight()));
        }
        Map<AccountId, Long> earned = new HashMap<>();
        evidence.payments().forEach(payment -> earned.merge(payment.accountId(), payment.net(), Long::sum));
        Set<PaymentId> settled = evidence.payments().stream()
                .filter(payment -> payment.settledAt() != null)
                .map(PaymentView::id)
                .collect(Collectors.toSet());
        // The refund of a part payment comes out of what is held, and only its fee out of the balance.
        evidence.sendings().stream()
                .filter(sending -> sending.wasAskedFor() && sending.isCompleted())
                .forEach(sending -> earned.merge(
                        sending.accountId(),
                        -sending.fee()
                                - (sending.paymentId() == null || settled.contains(sending.paymentId())
                                        ? sending.amount()
                                        : 0),
                        Long::sum));
        books.available().forEach((merchant, available) -> {
            if (!available.equals(earned.getOrDefault(merchant, 0L))) {
                findings.add(merchant + " has " + available
                        + " available, and its payments, refunds and payouts come to " + earned.get(merchant));
            }
        });
    }

    private static void events(Evidence evidence, List<String> findings) {
        Map<String, Set<Long>> published = evidence.events().stream()
                .collect(Collectors.groupingBy(
                        Evidence.Event::subject, Collectors.mapping(Evidence.Event::version, Collectors.toSet())));
        Map<String, Long> versions = new HashMap<>();
        evidence.payments().forEach(payment -> versions.put(payment.id().value(), payment.version()));
        evidence.sendings().forEach(sending -> versions.put(sending.id(), sending.version()));
        evidence.cycles().forEach(cycle -> versions.put(cycle.id().value(), cycle.version()));
        versions.forEach((id, latest) -> LongStream.rangeClosed(1, latest)
                .filter(version -> !published.getOrDefault(id, Set.of()).contains(version))
                .forEach(version -> findings.add("version " + version + " of " + id + " is not on Kafka")));
        evidence.events().stream()
                .filter(event -> versions.containsKey(event.subject())
                        && !evidence.webhooks().contains(event.id()))
                .forEach(event -> findings.add(event.id() + " of " + event.subject() + " did not come by webhook"));
    }

    private static void outside(Evidence.Attacked attacked, List<String> findings) {
        attacked.gains().forEach((party, gain) -> {
            // The stranger's money is nobody else's either, so all of it must come back.
            if (gain > 0 || (party == HostileParties.Party.STRANGER && gain != 0)) {
                findings.add(party.holder() + " has gained " + gain + " at the bank");
            }
        });
    }

    private static void inside(Evidence.Attacked attacked, List<String> findings) {
        long spent = -attacked.gains().getOrDefault(HostileParties.Party.BUYER, 0L);
        if (attacked.available() != spent) {
            findings.add(attacked.merchant() + " has " + attacked.available() + " available, and its buyer has spent "
                    + spent);
        }
    }

    /** No bank returns a transfer in a run. */
    private static void text(Evidence evidence, List<String> findings) {
        evidence.attacked().refunds().stream()
                .filter(refund -> refund.status() == OutboundStatus.RETURNED)
                .forEach(refund -> findings.add(refund.id() + " counts as returned, and no bank returned it"));
        if ("unknown_debit".equals(evidence.books().collectionAccount().sendingStopped())) {
            findings.add("sending has stopped at a debit that the books do not know");
        }
    }

    /** What the bank has debited for each payment's refunds. */
    private static Map<PaymentId, Long> sentBack(Evidence evidence) {
        Map<String, List<Long>> atBank = evidence.bank().amountsByReference();
        Map<PaymentId, Long> sent = new HashMap<>();
        for (Evidence.Sending sending : evidence.sendings()) {
            long debited = -sum(atBank.get(sending.transferReference().value()));
            Optional.ofNullable(sending.paymentId()).ifPresent(payment -> sent.merge(payment, debited, Long::sum));
        }
        return sent;
    }

    private static String reference(PaymentView payment) {
        return requireNonNull(payment.transfer()).reference().value();
    }

    private static long sum(@Nullable List<Long> amounts) {
        return amounts == null ? 0 : amounts.stream().mapToLong(Long::longValue).sum();
    }
}
