package dev.girolane.collections.mandate;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.core.debit.Mandate;
import dev.girolane.collections.core.debit.MandateBuilder;
import dev.girolane.model.debit.MandateStatus;
import dev.girolane.model.json.Json;
import dev.girolane.money.Bic;
import dev.girolane.money.Iban;
import dev.girolane.web.input.NewAddress;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.problem.Problem;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Size;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

public record MandateChange(
        @Schema(description = "Another account drops the old one's BIC.") @Nullable
        Iban iban,

        @Nullable @Size(max = MandateRules.LONGEST_HOLDER) String holder,
        @Nullable Bic bic,
        @Nullable @Valid NewAddress address,
        @Nullable String reference)
        implements RequestBody {

    /** @param given whether the request has that field, be it null */
    Mandate applyTo(Mandate mandate, CollectionAccount account, Predicate<String> given) {
        if (mandate.status() != MandateStatus.PENDING && !MandateRules.takesAnotherAccount(mandate)) {
            throw Problem.conflict(
                    "mandate_ended",
                    "This mandate is " + Json.name(mandate.status()) + " for good. Ask the payer for a new one.");
        }
        Mandate amended = Stream.of("iban", "holder", "bic", "address").anyMatch(given)
                ? MandateRules.withDebtor(mandate, debtor(mandate.debtor(), account, given))
                : mandate;
        return reference == null
                ? amended
                : MandateBuilder.from(amended)
                        .reference(MandateReferences.in(
                                account, mandate.account(), Collecting.checkedReference(reference)))
                        .build();
    }

    private Mandate.Debtor debtor(Mandate.@Nullable Debtor known, CollectionAccount account, Predicate<String> given) {
        Optional<Mandate.Debtor> old = Optional.ofNullable(known);
        Iban next = Optional.ofNullable(iban)
                .or(() -> old.map(Mandate.Debtor::iban))
                .orElseThrow(() -> Problem.invalid("iban", "is required, since the mandate has none yet"));
        Mandate.Debtor debtor = new Mandate.Debtor(
                Optional.ofNullable(holder)
                        .map(String::strip)
                        .or(() -> old.map(Mandate.Debtor::holder))
                        .orElseThrow(() -> Problem.invalid("holder", "is required, since the mandate has none yet")),
                next,
                given.test("bic")
                        ? bic
                        : old.filter(same -> same.iban().equals(next))
                                .map(Mandate.Debtor::bic)
                                .orElse(null),
                given.test("address")
                        ? NewAddress.toAddress(address)
                        : old.map(Mandate.Debtor::address).orElse(null));
        MandateRules.refuseAny(MandateRules.faultsOf(debtor, account.iban()));
        return debtor;
    }

    @Override
    public String toString() {
        return "MandateChange[hidden]";
    }
}
