package dev.girolane.collections.mandate;

import dev.girolane.collections.core.debit.Mandate;
import dev.girolane.collections.core.debit.MandateBuilder;
import dev.girolane.model.Mode;
import dev.girolane.model.debit.DebitReason;
import dev.girolane.model.debit.MandateStatus;
import dev.girolane.model.debit.MandateView;
import dev.girolane.model.debit.MandateViewBuilder;
import dev.girolane.model.id.Ids;
import dev.girolane.model.id.MandateId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.money.CreditorId;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/**
 * A mandate, with what only its pages and its API need.
 *
 * @param creditorId its collection account's, as that is now
 * @param linkSecret opens the payer's page. The id alone does not, since events and payments show that.
 * @param linkEndsAt until when it can be signed
 * @param firstPayment the payment by bank that is to set it up
 * @param evidence of the signature, and then of each other account that the payer gave. While it is pending, it is of an agreement
 *     at its first payment's checkout.
 */
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
public record StoredMandate(
        Mandate mandate,
        CreditorId creditorId,
        String merchantName,
        String linkSecret,
        List<MandateView.Evidence> evidence,
        @Nullable Instant linkEndsAt,
        @Nullable URI successUrl,
        @Nullable PaymentId firstPayment) {
    public static final Duration LINK_LIFE = Duration.ofDays(30);

    public MandateId id() {
        return mandate.id();
    }

    public MandateStatus status() {
        return mandate.status();
    }

    public String path() {
        return "/mandates/" + id() + "/" + linkSecret;
    }

    public boolean canBeSignedAt(Instant now) {
        return status() == MandateStatus.PENDING && linkEndsAt != null && now.isBefore(linkEndsAt);
    }

    /** Gives the next version, or this one if nothing differs. */
    public StoredMandate with(Mandate next) {
        return next.equals(mandate)
                ? this
                : StoredMandateBuilder.from(this)
                        .mandate(MandateBuilder.from(next)
                                .version(mandate.version() + 1)
                                .build())
                        .build();
    }

    public StoredMandate withEvidence(List<MandateView.Evidence> all) {
        return StoredMandateBuilder.from(this).evidence(all).build();
    }

    /** A link that has ended stays dead, so the mandate then gets another. */
    public StoredMandate withFreshLink(Instant now) {
        return StoredMandateBuilder.from(this)
                .linkSecret(canBeSignedAt(now) ? linkSecret : Ids.secret())
                .linkEndsAt(now.plus(LINK_LIFE))
                .build();
    }

    MandateView withoutPersonalData() {
        String code = mandate.reasonCode();
        return MandateViewBuilder.mandateView()
                .id(id())
                .accountId(mandate.account())
                .version(mandate.version())
                .sandbox(mandate.mode() == Mode.SANDBOX)
                .status(status())
                .customerId(mandate.customer())
                .collectionAccountId(mandate.collectionAccount())
                .creditorId(creditorId.value())
                .scheme(mandate.scheme())
                .oneOff(mandate.oneOff())
                .reference(mandate.reference())
                .noticeDays(mandate.noticeDays())
                .createdAt(mandate.createdAt())
                .signedOn(mandate.signedOn())
                .reasonCode(code)
                .reasonText(code == null ? null : DebitReason.of(code).words())
                .build();
    }

    /**
     * @param url of its page, which acts for the payer, and so is only for those who may change the mandate
     * @param lastCollectedOn the day of its last debit that was taken from the payer's account
     */
    public MandateView view(@Nullable String url, @Nullable LocalDate lastCollectedOn) {
        Optional<Mandate.Debtor> debtor = Optional.ofNullable(mandate.debtor());
        boolean pending = status() == MandateStatus.PENDING;
        boolean signed = mandate.signedOn() != null && debtor.isPresent();
        boolean signedHere = signed && mandate.imported() == null && !evidence.isEmpty();
        return MandateViewBuilder.from(withoutPersonalData())
                .lastUsedOn(lastCollectedOn)
                .expiresOn(mandate.expiresOn())
                .holder(debtor.map(Mandate.Debtor::holder).orElse(null))
                .iban(debtor.map(Mandate.Debtor::iban).orElse(null))
                .bic(debtor.map(Mandate.Debtor::bic).orElse(null))
                .address(debtor.map(Mandate.Debtor::address).orElse(null))
                .approvalUrl(pending ? url : null)
                .approvalExpiresAt(pending ? linkEndsAt : null)
                .manageUrl(signed ? url : null)
                .evidence(signedHere ? evidence.get(0) : null)
                .amendments(signed ? evidence.subList(signedHere ? 1 : 0, evidence.size()) : List.of())
                .build();
    }

    @Override
    public String toString() {
        return "StoredMandate[" + id() + "]";
    }
}
