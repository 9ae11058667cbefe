package dev.girolane.collections.mandate;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.core.debit.DebitDays;
import dev.girolane.collections.core.debit.Mandate;
import dev.girolane.collections.core.debit.MandateBuilder;
import dev.girolane.model.debit.DebitReason;
import dev.girolane.model.debit.MandateSpelling;
import dev.girolane.model.debit.MandateStatus;
import dev.girolane.money.Iban;
import dev.girolane.money.SepaText;
import dev.girolane.money.TransferScheme;
import dev.girolane.runtime.ProblemBody.FieldError;
import dev.girolane.web.problem.Problem;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Currency;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a mandate needs, and how it can change. */
public final class MandateRules {
    public static final int LONGEST_HOLDER = MandateSpelling.LONGEST_HOLDER;
    static final Currency EURO = Currency.getInstance("EUR");

    /** Mandates from before SEPA were carried over with their dates, so this only catches a slip. */
    private static final LocalDate EARLIEST_SIGNATURE = LocalDate.of(1950, 1, 1);

    private static final Set<DebitReason> NOT_THE_ACCOUNTS =
            EnumSet.of(DebitReason.NO_MANDATE, DebitReason.PAYER_DECEASED);

    private MandateRules() {}

    public static boolean isHolder(String name) {
        return name.length() <= LONGEST_HOLDER
                && name.chars().noneMatch(Character::isISOControl)
                && SepaText.of(name, LONGEST_HOLDER).chars().anyMatch(Character::isLetterOrDigit);
    }

    public static boolean isInSepa(Iban payer) {
        return TransferScheme.of(EURO, payer, payer) == TransferScheme.SEPA;
    }

    public static boolean needsAddress(Iban payer, Iban creditor) {
        return !TransferScheme.isInEea(payer) || !TransferScheme.isInEea(creditor);
    }

    /** Why a bank would refuse a debit of that account. */
    public static List<FieldError> faultsOf(Mandate.Debtor debtor, Iban creditor) {
        List<FieldError> faults = new ArrayList<>();
        if (!isHolder(debtor.holder())) {
            faults.add(new FieldError(
                    "holder",
                    "must be one line of at most " + LONGEST_HOLDER
                            + " characters that can be spelt in Latin letters"));
        }
        if (!isInSepa(debtor.iban())) {
            faults.add(new FieldError("iban", "must be of an account in the SEPA area"));
        } else if (debtor.iban().equals(creditor)) {
            faults.add(new FieldError("iban", "must be the payer's account, and not the one that collects"));
        } else if (needsAddress(debtor.iban(), creditor)) {
            String required = "is required when either bank is outside the European Economic Area";
            if (debtor.address() == null) {
                faults.add(new FieldError("address", required));
            }
            if (debtor.bic() == null) {
                faults.add(new FieldError("bic", required));
            }
        }
        return faults;
    }

    /** For a mandate that was signed elsewhere. Its last debit may be one that a bank already has, and that is still to come. */
    static List<FieldError> faultsOf(LocalDate signedOn, @Nullable LocalDate lastUsedOn, LocalDate today) {
        if (signedOn.isAfter(today) || signedOn.isBefore(EARLIEST_SIGNATURE)) {
            return List.of(new FieldError("signed_on", "must not be in the future, or before 1950"));
        }
        if (lastUsedOn != null
                && (lastUsedOn.isBefore(signedOn) || lastUsedOn.isAfter(today.plusDays(DebitDays.MOST_DAYS_AHEAD)))) {
            return List.of(new FieldError(
                    "last_used_on",
                    "must not be before the signature, or more than " + DebitDays.MOST_DAYS_AHEAD + " days ahead"));
        }
        if (today.isAfter(requireNonNullElse(lastUsedOn, signedOn).plusMonths(Mandate.MONTHS_UNUSED))) {
            return List.of(
                    lastUsedOn == null
                            ? new FieldError(
                                    "signed_on",
                                    "is more than 36 months ago. Give the day of its last debit too, or ask for a new mandate")
                            : new FieldError(
                                    "last_used_on",
                                    "is more than 36 months ago, so the mandate has lapsed. Ask for a new one"));
        }
        return List.of();
    }

    static void refuseAny(List<FieldError> faults) {
        if (!faults.isEmpty()) {
            throw Problem.invalid(faults);
        }
    }

    public static Mandate signed(Mandate mandate, Mandate.Debtor debtor, Instant at) {
        return MandateBuilder.from(mandate)
                .status(MandateStatus.ACTIVE)
                .debtor(debtor)
                .signedOn(DebitDays.today(at))
                .build();
    }

    /** Whether another account would be debited. No account mends a mandate that the payer denies. */
    public static boolean takesAnotherAccount(Mandate mandate) {
        return mandate.status() == MandateStatus.ACTIVE
                || (mandate.status() == MandateStatus.BLOCKED
                        && !NOT_THE_ACCOUNTS.contains(DebitReason.of(mandate.reasonCode())));
    }

    public static Mandate withDebtor(Mandate mandate, Mandate.Debtor debtor) {
        boolean mended = takesAnotherAccount(mandate) && !isOf(mandate, debtor.iban());
        return MandateBuilder.from(mandate)
                .debtor(debtor)
                .status(mended ? MandateStatus.ACTIVE : mandate.status())
                .reasonCode(mended ? null : mandate.reasonCode())
                .build();
    }

    public static Mandate cancelled(Mandate mandate) {
        return mandate.hasEnded()
                ? mandate
                : MandateBuilder.from(mandate).status(MandateStatus.CANCELLED).build();
    }

    static Mandate expired(Mandate mandate) {
        return mandate.hasEnded()
                ? mandate
                : MandateBuilder.from(mandate).status(MandateStatus.EXPIRED).build();
    }

    /** @param debited the account of the debit that came back, which says nothing of one that has taken its place */
    static Mandate afterReturn(Mandate mandate, Iban debited, @Nullable String code) {
        DebitReason reason = DebitReason.of(code);
        boolean isNews = mandate.status() == MandateStatus.ACTIVE
                || (takesAnotherAccount(mandate) && NOT_THE_ACCOUNTS.contains(reason));
        return reason.blocksMandate() && isNews && isOf(mandate, debited)
                ? MandateBuilder.from(mandate)
                        .status(MandateStatus.BLOCKED)
                        .reasonCode(code)
                        .build()
                : mandate;
    }

    static Mandate unblocked(Mandate mandate, String mistakenCode) {
        return mandate.status() == MandateStatus.BLOCKED && mistakenCode.equals(mandate.reasonCode())
                ? MandateBuilder.from(mandate)
                        .status(MandateStatus.ACTIVE)
                        .reasonCode(null)
                        .build()
                : mandate;
    }

    private static boolean isOf(Mandate mandate, Iban iban) {
        return mandate.debtor() != null && mandate.debtor().iban().equals(iban);
    }
}
