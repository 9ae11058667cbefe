package dev.girolane.collections.mandate;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.core.customer.Customer;
import dev.girolane.collections.core.debit.DebitDays;
import dev.girolane.collections.core.debit.Mandate;
import dev.girolane.collections.core.debit.MandateBuilder;
import dev.girolane.collections.core.debit.Presented;
import dev.girolane.model.Mode;
import dev.girolane.model.PostalAddress;
import dev.girolane.model.debit.MandateSpelling;
import dev.girolane.model.debit.MandateStatus;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.Ids;
import dev.girolane.model.id.MandateId;
import dev.girolane.money.CreditorId;
import dev.girolane.money.Iban;
import dev.girolane.web.problem.Problem;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A merchant, and the account that it has been found able to collect into. It drafts that merchant's mandates. */
public record Collecting(Merchant merchant, CollectionAccount account, CreditorId creditorId, int usualNoticeDays) {
    public record Merchant(AccountId accountId, Mode mode, String accountName) {}
    /** Gives a pending mandate or, if it was signed elsewhere, an active one. It refuses what a bank would. */
    StoredMandate draft(MandateId id, MandateCommand request, Customer customer, Instant now) {
        String named = request.reference() == null ? null : checkedReference(request.reference());
        String reference =
                MandateReferences.in(account, merchant.accountId(), named == null ? MandateReferences.random() : named);
        Mandate.Debtor debtor = debtor(request, customer);
        Presented imported = imported(request, requireNonNullElse(named, reference), debtor, DebitDays.today(now));
        Mandate mandate = MandateBuilder.mandate()
                .id(id)
                .account(merchant.accountId())
                .mode(merchant.mode())
                .version(1)
                .customer(customer.id())
                .collectionAccount(account.id())
                .scheme(request.scheme())
                .oneOff(requireNonNullElse(request.oneOff(), false))
                .status(imported == null ? MandateStatus.PENDING : MandateStatus.ACTIVE)
                .reference(reference)
                .noticeDays(requireNonNullElse(request.noticeDays(), usualNoticeDays))
                .createdAt(now)
                .debtor(debtor)
                .signedOn(request.signedOn())
                .lastUsedOn(request.lastUsedOn())
                .usedElsewhereOn(request.lastUsedOn())
                .imported(imported)
                .build();
        return StoredMandateBuilder.storedMandate()
                .mandate(mandate)
                .creditorId(creditorId)
                .merchantName(merchant.accountName())
                .linkSecret(Ids.secret())
                .evidence(List.of())
                .linkEndsAt(imported == null ? now.plus(StoredMandate.LINK_LIFE) : null)
                .successUrl(
                        request.successUrl() == null
                                ? null
                                : URI.create(request.successUrl().strip()))
                .build();
    }

    static String checkedReference(String given) {
        try {
            return MandateSpelling.checkedReference(given);
        } catch (IllegalArgumentException wrong) {
            throw Problem.invalid("reference", requireNonNull(wrong.getMessage()));
        }
    }

    private Mandate.@Nullable Debtor debtor(MandateCommand request, Customer customer) {
        Iban iban = request.iban();
        if (iban == null) {
            if (Stream.of(request.signedOn(), request.holder(), request.bic(), request.address())
                    .anyMatch(Objects::nonNull)) {
                throw Problem.invalid("iban", "is required with signed_on, holder, bic or address");
            }
            return null;
        }
        // A file has room for no more of a customer's name.
        String name = requireNonNullElse(customer.details().name(), "");
        String holder = requireNonNullElse(
                request.holder(), name.substring(0, Math.min(name.length(), MandateRules.LONGEST_HOLDER)));
        PostalAddress address = request.address() == null && MandateRules.needsAddress(iban, account.iban())
                ? customer.details().address()
                : request.address();
        Mandate.Debtor debtor = new Mandate.Debtor(holder.strip(), iban, request.bic(), address);
        MandateRules.refuseAny(MandateRules.faultsOf(debtor, account.iban()));
        return debtor;
    }

    private @Nullable Presented imported(
            MandateCommand request, String reference, Mandate.@Nullable Debtor debtor, LocalDate today) {
        LocalDate signedOn = request.signedOn();
        String formerName = request.previousCreditorName();
        if (signedOn == null || debtor == null) {
            if (Stream.of(request.lastUsedOn(), request.previousCreditorId(), formerName)
                    .anyMatch(Objects::nonNull)) {
                throw Problem.invalid("signed_on", "is required with last_used_on or a previous creditor");
            }
            if (account.address() == null && account.mode() == Mode.LIVE) {
                throw Problem.conflict(
                        "no_creditor_address",
                        "A mandate must show its creditor's address. Give the collection account " + account.id()
                                + " one.");
            }
            return null;
        }
        MandateRules.refuseAny(MandateRules.faultsOf(signedOn, request.lastUsedOn(), today));
        if (requireNonNullElse(request.oneOff(), false) && request.lastUsedOn() != null) {
            throw Problem.invalid("last_used_on", "must be left out of a one-off mandate, which serves once");
        }
        if (formerName != null && !MandateRules.isHolder(formerName)) {
            throw Problem.invalid("previous_creditor_name", "must be a name that can be spelt in Latin letters");
        }
        return new Presented(
                reference,
                debtor.iban(),
                debtor.holder(),
                requireNonNullElse(request.previousCreditorId(), creditorId),
                requireNonNullElse(formerName, account.holder()).strip());
    }
}
