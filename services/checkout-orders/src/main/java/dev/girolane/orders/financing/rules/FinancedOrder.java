package dev.girolane.orders.financing.rules;

import static java.util.Objects.requireNonNull;

import dev.girolane.model.Mode;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.order.FinancedOrderView;
import dev.girolane.model.order.FinancedOrderView.Applicant;
import dev.girolane.model.order.FinancedOrderView.Decision;
import dev.girolane.model.order.FinancedOrderView.Lease;
import dev.girolane.model.order.FinancedOrderView.Status;
import dev.girolane.model.order.FinancedOrderViewBuilder;
import dev.girolane.model.order.Instalments;
import dev.girolane.model.order.OrderId;
import dev.girolane.model.schedule.ScheduleId;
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

    public enum Change {
        CREATED,
        UPDATED,
        SIGNED,
        OK,
        DONE,
        CANCELLED
    }

    /** @param event what last happened */
    public record Progress(
            Status status,
            long version,
            Change event,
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
                new Progress(Status.PENDING, 1, Change.CREATED, header.createdAt(), null, null, null, null));
    }

    /** The event that announces this version. */
    public EventType eventType() {
        return switch (progress.event()) {
            case CREATED -> EventType.FINANCED_ORDER_CREATED;
            case UPDATED -> EventType.FINANCED_ORDER_UPDATED;
            case SIGNED -> EventType.FINANCED_ORDER_SIGNED;
            case OK -> EventType.FINANCED_ORDER_OK;
            case DONE -> EventType.FINANCED_ORDER_DONE;
            case CANCELLED -> EventType.FINANCED_ORDER_CANCELLED;
        };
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
                new Progress(
                        Status.PENDING, progress.version() + 1, Change.SIGNED, now, progress.lease(), now, null, null));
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
                        Change.UPDATED,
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
        return FinancedOrderViewBuilder.financedOrderView()
                .id(header.id())
                .accountId(header.shop().account())
                .partnerName(cart.partner().name())
                .status(progress.status())
                .version(progress.version())
                .sandbox(header.mode() == Mode.SANDBOX)
                .currency(amounts.currency())
                .totalAmount(amounts.total())
                .vat(amounts.vat())
                .shippingAmount(amounts.shipping())
                .shippingVat(amounts.shippingVat())
                .items(cart.items())
                .createdAt(header.createdAt())
                .updatedAt(progress.updatedAt())
                .lease(progress.lease())
                .applicant(people.applicant())
                .signedBy(people.signedBy())
                .signedAt(progress.signedAt())
                .decision(verdict == null ? null : verdict.decision())
                .shippedAt(shipment == null ? null : shipment.at())
                .scheduleId(shipment == null ? null : shipment.schedule())
                .build();
    }

    private Progress open(@Nullable Lease lease, Instant now) {
        return new Progress(Status.PENDING, progress.version() + 1, Change.UPDATED, now, lease, null, null, null);
    }

    private FinancedOrder becoming(Status status, @Nullable Verdict verdict, @Nullable Shipment shipment, Instant now) {
        return new FinancedOrder(
                header,
                cart,
                people,
                new Progress(
                        status,
                        progress.version() + 1,
                        switch (status) {
                            case PENDING -> Change.UPDATED;
                            case OK -> Change.OK;
                            case DONE -> Change.DONE;
                            case CANCELLED -> Change.CANCELLED;
                        },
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
