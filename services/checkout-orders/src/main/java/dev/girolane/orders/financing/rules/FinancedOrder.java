package dev.girolane.orders.financing.rules;

import static java.util.Objects.requireNonNull;

import dev.girolane.events.Mode;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.json.Json;
import dev.girolane.events.order.FinancedOrderView;
import dev.girolane.events.order.FinancedOrderView.Applicant;
import dev.girolane.events.order.FinancedOrderView.Decision;
import dev.girolane.events.order.FinancedOrderView.Lease;
import dev.girolane.events.order.FinancedOrderView.Status;
import dev.girolane.events.order.Instalments;
import dev.girolane.events.order.OrderId;
import dev.girolane.events.schedule.ScheduleId;
import dev.girolane.web.problem.Problem;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** An order and what can happen to it. Each part is stored as one document: fields may be added, and none may be renamed. */
public record FinancedOrder(Header header, Cart cart, People people, Progress progress) {
    public static final String TOO_LATE = "order_cannot_be_modified";
    private static final Duration CLOCK_SKEW = Duration.ofDays(1);

    public record Header(OrderId id, Mode mode, Party shop, String sealedToken, Instant createdAt) {}

    public record Party(AccountId account, Instalments.Creditor standing) {}

    public record People(
            @Nullable Applicant applicant, @Nullable String signedBy) {
        @Override
        public String toString() {
            return "People[hidden]";
        }
    }

    /** @param lessor who decided, and is paid the instalments */
    public record Verdict(Decision decision, Party lessor) {}

    public record Shipment(Instant at, ScheduleId schedule) {}

    /** @param event what last happened, as its event's type ends */
    public record Progress(
            Status status,
            long version,
            String event,
            Instant updatedAt,
            @Nullable Lease lease,
            @Nullable Instant signedAt,
            @Nullable Verdict verdict,
            @Nullable Shipment shipment) {}

    public static FinancedOrder start(Header header, Cart cart) {
        return new FinancedOrder(
                header,
                cart,
                new People(null, null),
                new Progress(Status.PENDING, 1, "created", header.createdAt(), null, null, null, null));
    }

    public boolean isOpen() {
        return progress.status() == Status.PENDING && progress.signedAt() == null;
    }

    /** The monthly cost may now be another, so the customer chooses the term again. */
    public FinancedOrder withCart(Cart next, Instant now) {
        requireOpen("changed");
        return new FinancedOrder(header, next, people, open(null, now));
    }

    public FinancedOrder appliedFor(Applicant applicant, Lease lease, Instant now) {
        requireOpen("changed");
        return new FinancedOrder(header, cart, new People(applicant, null), open(lease, now));
    }

    /** @param seenVersion the version that the customer was shown, because nobody signs what they have not read */
    public FinancedOrder signed(String name, long seenVersion, Instant now) {
        requireOpen("signed");
        if (progress.lease() == null || seenVersion != progress.version()) {
            throw Problem.conflict("order_changed", "The order has changed since it was shown.");
        }
        return new FinancedOrder(
                header,
                cart,
                new People(people.applicant(), name),
                new Progress(Status.PENDING, progress.version() + 1, "signed", now, progress.lease(), now, null, null));
    }

    /** The sandbox has no leasing company, so the shop stands in for one. */
    public FinancedOrder decidedBySandbox(Instant now) {
        String number = requireNonNull(people.applicant()).orgNumber();
        return header.mode() == Mode.LIVE || number.equals(OrgNumber.AWAITED_IN_SANDBOX)
                ? this
                : decided(
                        new Verdict(
                                number.equals(OrgNumber.DECLINED_IN_SANDBOX) ? Decision.DECLINED : Decision.APPROVED,
                                header.shop()),
                        now);
    }

    public FinancedOrder decided(Verdict verdict, Instant now) {
        if (progress.signedAt() == null || progress.verdict() != null) {
            throw Problem.conflict("already_decided", "This order is not waiting for a decision.");
        }
        return becoming(verdict.decision() == Decision.APPROVED ? Status.OK : Status.CANCELLED, verdict, null, now);
    }

    public FinancedOrder cancelled(Instant now) {
        if (progress.status() == Status.CANCELLED) {
            return this;
        }
        requireOpen("cancelled");
        return becoming(Status.CANCELLED, null, null, now);
    }

    public FinancedOrder shipped(Instant at, Instant now) {
        if (at.isAfter(now.plus(CLOCK_SKEW)) || at.isBefore(Instant.EPOCH)) {
            throw Problem.invalid("shipped_at", "must be a time that has passed");
        }
        if (progress.status() != Status.OK) {
            throw Problem.conflict(
                    TOO_LATE,
                    "Only an order that is OK can be marked as shipped, and this one is " + progress.status() + ".");
        }
        return becoming(Status.DONE, progress.verdict(), new Shipment(at, ScheduleId.next(now)), now);
    }

    /** Whether it is signed, and neither declined nor at the end of its term. */
    public boolean bindsAt(Instant now) {
        Shipment shipment = progress.shipment();
        return shipment == null
                ? progress.signedAt() != null && progress.status() != Status.CANCELLED
                : progress.updatedAt()
                        .atOffset(ZoneOffset.UTC)
                        .plusMonths(requireNonNull(progress.lease()).months())
                        .toInstant()
                        .isAfter(now);
    }

    /** An open order goes back to its first step. */
    public FinancedOrder erased() {
        Progress next = isOpen()
                ? open(null, progress.updatedAt())
                : new Progress(
                        progress.status(),
                        progress.version() + 1,
                        "updated",
                        progress.updatedAt(),
                        progress.lease(),
                        progress.signedAt(),
                        progress.verdict(),
                        progress.shipment());
        return new FinancedOrder(header, cart, new People(null, null), next);
    }

    public FinancedOrderView view() {
        Cart.Amounts amounts = cart.amounts();
        Verdict verdict = progress.verdict();
        Shipment shipment = progress.shipment();
        return new FinancedOrderView(
                header.id(),
                header.shop().account(),
                cart.partner().name(),
                progress.status(),
                progress.version(),
                header.mode() == Mode.SANDBOX,
                amounts.currency(),
                amounts.total(),
                amounts.vat(),
                amounts.shipping(),
                amounts.shippingVat(),
                cart.items(),
                progress.lease(),
                people.applicant(),
                people.signedBy(),
                progress.signedAt(),
                verdict == null ? null : verdict.decision(),
                shipment == null ? null : shipment.at(),
                shipment == null ? null : shipment.schedule(),
                header.createdAt(),
                progress.updatedAt());
    }

    private Progress open(@Nullable Lease lease, Instant now) {
        return new Progress(Status.PENDING, progress.version() + 1, "updated", now, lease, null, null, null);
    }

    private FinancedOrder becoming(Status status, @Nullable Verdict verdict, @Nullable Shipment shipment, Instant now) {
        return new FinancedOrder(
                header,
                cart,
                people,
                new Progress(
                        status,
                        progress.version() + 1,
                        Json.name(status),
                        now,
                        progress.lease(),
                        progress.signedAt(),
                        verdict,
                        shipment));
    }

    private void requireOpen(String verb) {
        if (!isOpen()) {
            throw Problem.conflict(
                    TOO_LATE,
                    "This order has been " + (progress.status() == Status.CANCELLED ? "cancelled" : "signed")
                            + ", so it can no longer be " + verb + ".");
        }
    }
}
