package dev.girolane.identity.account;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.AccountTerms;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.AccountView;
import dev.girolane.model.account.AccountViewBuilder;
import dev.girolane.model.account.FeePlanId;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

@Entity
public class Account {
    private static final int DEFAULT_RATE_LIMIT = 200;

    @Id
    private String id;

    private long number;
    private long version;

    @Enumerated(EnumType.STRING)
    private AccountType type;

    private String name;
    private @Nullable String resellerId;

    @Enumerated(EnumType.STRING)
    private AccountStatus status;

    @Enumerated(EnumType.STRING)
    private KybStatus kybStatus;

    /** Whether it was approved at some time before its last change. */
    private boolean approvedBefore;

    private int rateLimit;
    private Instant createdAt;
    private @Nullable String feePlanId;

    @Enumerated(EnumType.STRING)
    private AccountTerms.PayoutSchedule payoutSchedule;
    /** As JSON. */
    private String reserves;

    @Enumerated(EnumType.STRING)
    private AccountTerms.FundsDestination fundsDestination;

    private boolean partnerCheckout;

    /** Whether it set up this installation for itself. */
    private boolean company;

    private @Nullable Integer applicationFeeCapBasisPoints;

    protected Account() {}

    Account(AccountType type, long number, String name, @Nullable AccountId reseller, Instant now) {
        this.id = AccountId.next(now).value();
        this.number = number;
        this.version = 1;
        this.type = type;
        this.name = name;
        this.resellerId = reseller == null ? null : reseller.value();
        this.status = AccountStatus.ACTIVE;
        this.kybStatus = type == AccountType.OPERATOR ? KybStatus.APPROVED : KybStatus.PENDING;
        this.rateLimit = DEFAULT_RATE_LIMIT;
        this.createdAt = now;
        this.payoutSchedule = AccountTerms.PayoutSchedule.MANUAL;
        this.reserves = "[]";
        this.fundsDestination = AccountTerms.FundsDestination.PLATFORM;
    }

    static Account ofCompany(long number, String name, Instant now) {
        Account account = new Account(AccountType.MERCHANT, number, name, null, now);
        account.company = true;
        account.kybStatus = KybStatus.APPROVED;
        return account;
    }

    public boolean isCompany() {
        return company;
    }

    public AccountId id() {
        return new AccountId(id);
    }

    public boolean wasEverApproved() {
        return approvedBefore || kybStatus == KybStatus.APPROVED;
    }

    /** An account sees itself, a reseller its merchants too, and the operator all. */
    public boolean isVisibleTo(AccountId viewer, AccountType viewerType) {
        return viewerType == AccountType.OPERATOR
                || viewer.value().equals(id)
                || viewer.value().equals(resellerId);
    }

    /** Answers the type of the event, or nothing if the change changes nothing. */
    Optional<EventType> apply(AccountChange change, boolean liftsFeeCap) {
        AccountView before = view();
        approvedBefore = wasEverApproved();
        name = requireNonNullElse(change.name(), name).strip();
        status = requireNonNullElse(change.status(), status);
        kybStatus = requireNonNullElse(change.kybStatus(), kybStatus);
        rateLimit = requireNonNullElse(change.rateLimit(), rateLimit);
        feePlanId = Objects.toString(change.feePlanId(), feePlanId);
        payoutSchedule = requireNonNullElse(change.payoutSchedule(), payoutSchedule);
        reserves = change.reserves() == null ? reserves : Json.write(change.reserves());
        fundsDestination = requireNonNullElse(change.fundsDestination(), fundsDestination);
        partnerCheckout = requireNonNullElse(change.partnerCheckout(), partnerCheckout);
        if (liftsFeeCap || change.applicationFeeCapBasisPoints() != null) {
            applicationFeeCapBasisPoints = change.applicationFeeCapBasisPoints();
        }
        if (view().equals(before)) {
            return Optional.empty();
        }
        version++;
        if (status == before.status()) {
            return Optional.of(EventType.ACCOUNT_UPDATED);
        }
        return Optional.of(
                switch (status) {
                    case ACTIVE -> EventType.ACCOUNT_ACTIVE;
                    case SUSPENDED -> EventType.ACCOUNT_SUSPENDED;
                });
    }

    /** Answers whether it had one. */
    boolean removeFeePlan() {
        boolean had = feePlanId != null;
        feePlanId = null;
        return had;
    }

    /** Answers whether that is a change. Null puts it directly under the operator. */
    boolean moveUnder(@Nullable AccountId reseller) {
        String before = resellerId;
        resellerId = reseller == null ? null : reseller.value();
        return !Objects.equals(before, resellerId);
    }

    void nextVersion() {
        version++;
    }

    public AccountView view() {
        return AccountViewBuilder.accountView()
                .id(id())
                .number(number)
                .version(version)
                .type(type)
                .name(name)
                .status(status)
                .kybStatus(kybStatus)
                .rateLimit(rateLimit)
                .createdAt(createdAt)
                .payoutSchedule(payoutSchedule)
                .reserves(List.of(Json.read(reserves, AccountView.Reserve[].class)))
                .fundsDestination(fundsDestination)
                .partnerCheckout(partnerCheckout)
                .resellerId(resellerId == null ? null : new AccountId(resellerId))
                .feePlanId(feePlanId == null ? null : new FeePlanId(feePlanId))
                .applicationFeeCapBasisPoints(applicationFeeCapBasisPoints)
                .build();
    }
}
